/** A program, script or design that was written against a release keeps working. */
import { expect, test } from 'vitest';
import { recorded, recordedDesigns } from './recorded.js';
import { commandFlags, exportedNames, namesAndCodes, portsAndCodes } from './surface.js';

test.for([
  ['exports', exportedNames],
  ['flags', commandFlags],
  ['codes', namesAndCodes],
] as const)('the released %s are all there', async ([name, today]) => {
  const present = new Set(await today());
  expect(recorded(name).length).toBeGreaterThan(50);
  expect(recorded(name).filter((line) => !present.has(line))).toEqual([]);
});

test('the smallest released design of each architecture has the ports and codes that it had', () => {
  const seen = new Set();
  for (const { options, ports } of recordedDesigns()) {
    const kind = JSON.stringify({ ...options, format: undefined, digits: undefined });
    if (!seen.has(kind)) expect(portsAndCodes(options), JSON.stringify(options)).toBe(ports);
    seen.add(kind);
  }
  expect(seen.size).toBeGreaterThan(50);
});
