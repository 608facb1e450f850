import { expect, test } from 'vitest';
import { generate } from '../../rtl-gen/index.js';
import { expectVerified } from '../support/hardware.js';

const blocksOf = (options) => generate({ ...options, stages: 0 }).estimatedArea.dsps;

test.for([
  ['add', 'decimal64-bid', 0],
  ['mul', 'decimal32-bid', 4],
  ['mul', 'decimal64-bid', 25],
])('on an ecp5-25k, %s %s takes no more than the %i DSP blocks of release 0.1', ([unit, format, released]) => {
  expect(blocksOf({ unit, format, device: 'ecp5-25k' })).toBeLessThanOrEqual(released);
});

test('a larger device lends its blocks to BID, unless they are off', () => {
  const adder = { unit: 'add', format: 'decimal32-bid', device: 'ecp5-45k' };
  expect([blocksOf(adder) > 0, blocksOf({ ...adder, dsp: false })]).toEqual([true, 0]);
});

test.for([
  { unit: 'fma', format: 'decimal32-bid' },
  { unit: 'add', arch: 'carry-chain', format: 'decimal64-bid' },
])('$unit $format matches the model with its converters on DSP blocks', async (options) => {
  await expectVerified({ ...options, device: 'ecp5-85k', stages: 2 }, { count: 100 });
});
