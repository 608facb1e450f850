import { areaAndSpeed, measure } from '../measure.js';

/** The most LUT4 that the default unit may take, as a multiple of the default adder's. */
const MAX_RATIO = 1.35;

export default async function* () {
  const point = { format: 'decimal64', stages: 10 };
  const adder = await measure({ unit: 'add', ...point, route: false });
  yield* areaAndSpeed([{ unit: 'alu', ...point, route: false, maxLuts: Math.floor(MAX_RATIO * adder.luts) }]);
}
