import { describe, expect, test } from 'vitest';
import { cycleCounts, expectQuotients, expectSurvivesResetsAndStalls } from '../support/dividers.js';

describe.for(['restoring'])('div --arch %s', (arch) => {
  const options = { unit: 'div', arch, format: 'decimal32' };

  test('gets the counter-examples right', () => expectQuotients(options));

  test('survives a reset in any cycle, and a stall', (context) => expectSurvivesResetsAndStalls(context, options));

  test('has a shell of at most 6 cycles', () => {
    expect(cycleCounts(options).shell).toBeLessThanOrEqual(6);
  });
});
