import { ROUTED } from '../defaults.js';
import { areaAndSpeed, measure } from '../measure.js';

/** The most LUT4 that the default `alu` may take, as a multiple of the default adder's. */
const MAX_ALU_RATIO = 1.35;
const AREA = { format: 'decimal64', route: false };

export default async function* () {
  const adder = await measure({ ...AREA, unit: 'add', stages: 10 });
  yield* areaAndSpeed([
    ...ROUTED,
    { unit: 'add', format: 'decimal32', stages: 10, maxLuts: 1100 },
    { unit: 'add', format: 'decimal128', stages: 10, maxLuts: 4800 },
    { ...AREA, unit: 'alu', stages: 10, maxLuts: Math.floor(MAX_ALU_RATIO * adder.luts) },
    { ...AREA, unit: 'mul', stages: 8, maxLuts: 9800 },
    { ...AREA, unit: 'mul', arch: 'iterative' },
    { ...AREA, unit: 'fma', stages: 12, maxLuts: 16_000 },
  ]);
}
