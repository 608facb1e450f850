import { expect, test } from 'vitest';
import { recordedDesigns } from '../release/recorded.js';
import { portsAndCodes } from '../release/surface.js';

test('every released design has the ports and codes that it had', () => {
  for (const { options, ports } of recordedDesigns())
    expect(portsAndCodes(options), JSON.stringify(options)).toBe(ports);
});
