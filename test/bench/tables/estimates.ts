import { change, designTable, raw } from '../design-table.js';
import { isHeldOut, ratiosOf } from '../fit.js';
import { ROUTED } from '../fit-designs.js';
import { table } from '../markdown.js';
import { keyOf } from '../measurements.js';
import { PACKET_UNITS } from './packets.js';
import { QUERIES } from './queries.js';
import { TUNED, WIDEST, WITH_PRIMITIVES } from './speed.js';

const HELD_OUT = ROUTED.filter((_, index) => isHeldOut(index)).map(keyOf);

/** The designs whose estimates a test holds to their measurements. */
export const CHECKED = {
  'used for the fit': ROUTED.filter((_, index) => !isHeldOut(index)),
  'with `--primitives`, used for the fit': WITH_PRIMITIVES,
  'other units and cores': [...ROUTED.filter((_, index) => isHeldOut(index)), ...TUNED],
  decimal128: WIDEST,
  queries: QUERIES,
  'totals and text': PACKET_UNITS,
};

function errors(title, rows) {
  const range = (figure) => {
    const ratios = rows.map((row) => ratiosOf(row)[figure]);
    return `${change(Math.min(...ratios), 1)} to ${change(Math.max(...ratios), 1)}`;
  };
  return [title, rows.length, range('mhz'), range('luts')];
}

export default {
  'estimate-errors': {
    requests: Object.values(CHECKED).flat(),
    write: (rows) => {
      const byKey = new Map(rows.map((row) => [keyOf(row.of), row]));
      return table(
        ['Designs', 'Number', 'Estimated MHz, against routed', 'Estimated LUT4, against synthesised'],
        Object.entries(CHECKED).map(([title, points]) =>
          errors(
            title,
            points.map((point) => byKey.get(keyOf(point))),
          ),
        ),
      );
    },
  },
  'estimate-designs': raw(
    designTable(ROUTED, {
      'Estimated MHz': (row) => change(ratiosOf(row).mhz, 1),
      'Estimated LUT4': (row) => change(ratiosOf(row).luts, 1),
      'Held out': ({ of }) => (HELD_OUT.includes(keyOf(of)) ? 'yes' : ''),
    }),
  ),
};
