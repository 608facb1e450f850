import { heading, row } from '../markdown.js';
import { measure } from '../measure.js';

/** Berkeley HardFloat behind IEEE ports, in LUT4 by the same flow. Its adders and multiplier are combinational. */
const HARDFLOAT = [
  [{ unit: 'add', format: 'decimal32', stages: 0 }, 1327],
  [{ unit: 'add', format: 'decimal64', stages: 0 }, 2985],
  [{ unit: 'add', format: 'decimal128', stages: 0 }, 6766],
  [{ unit: 'mul', format: 'decimal64', stages: 0 }, 9856],
  [{ unit: 'div', format: 'decimal64' }, 2593],
];

export default async function* () {
  yield heading('Unit', 'Format', 'LUT4', 'HardFloat', 'Ratio');
  for (const [point, theirs] of HARDFLOAT) {
    const { luts } = await measure({ ...point, route: false });
    yield row(point.unit, point.format, luts, theirs, (luts / theirs).toFixed(2));
  }
}
