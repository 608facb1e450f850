import { describe, test } from 'vitest';
import { expectVerified } from '../support/hardware.js';

const KINDS = {
  sizes: ['decimal128 decimal32', 'decimal64 decimal32-bid', 'decimal128-bid decimal64', 'decimal32 decimal128'],
  encodings: ['decimal32 decimal32-bid', 'decimal64-bid decimal64', 'decimal128 decimal128-bid'],
  'into radix 1000': ['decimal32 dfp128-two', 'decimal64 dfp64', 'decimal128 dfp128-pow2', 'decimal128 dfp32'],
  'out of radix 1000': ['dfp32-two decimal128', 'dfp64 decimal64', 'dfp128 decimal32'],
  'to integers': ['decimal32 uint64', 'decimal64 int64', 'decimal64-bid uint32', 'decimal128 int32'],
  'from integers': ['int32 decimal32', 'uint32 decimal64-bid', 'int64 decimal128', 'uint64 decimal64'],
  'radix 1000 only': ['dfp128 dfp64-two', 'int64 dfp64', 'dfp64 int64'],
};

describe.for(Object.entries(KINDS))('%s', ([, pairs]) => {
  test.for(pairs)('%s', async (pair) => {
    const [format, to] = pair.split(' ');
    await expectVerified({ unit: 'convert', format, to, stages: 1 }, { sim: 'verilator', count: 50_000 });
  });
});
