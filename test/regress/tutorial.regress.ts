import { test } from 'vitest';
import { scratch } from '../support/environment.js';
import { follow, STEPS } from '../support/tutorial.js';

test("the tutorial's build prints what it shows", async () => {
  const slow = STEPS.filter(({ isSlow }) => isSlow);
  await follow(slow, scratch());
});
