import { bcdMultiplier } from '../../support/multipliers.js';
import { designTable, gateTable, inGates, releaseOf } from '../design-table.js';
import { paretoPlot } from '../plot.js';

/** The published delay and area, relative to `signed-digit`. */
const PUBLISHED = {
  xs3: ['0.96', '0.89'],
  'signed-digit': ['1', '1'],
  radix5: ['1.11', '1.02'],
  radix10: ['1.12', '0.89'],
  'double-bcd': ['1.24', '1.60'],
  'booth-radix5': ['1.27', '1.17'],
  'booth-radix4': ['1.35', '1.17'],
  sequential: ['6.5', '0.18'],
};
const CORES = [...Object.keys(PUBLISHED), 'thousands', 'carry-chain'].map((arch) => bcdMultiplier(arch, 16, 8));
// The sequential multiplier keeps its registers, and its depth is that of one cycle.
const IN_GATES = CORES.map((point) => (point.arch === 'sequential' ? { ...point, gates: true } : inGates(point)));

export default {
  'bcd-multipliers': designTable(CORES.map((point) => ({ ...point, route: false }))),
  // Only `thousands` could use DSP blocks.
  'bcd-multiplier-rates': designTable(
    CORES.map((point) => ({ ...point, device: 'ecp5-85k', ...(point.arch === 'thousands' && { dsp: 'off' }) })),
  ),
  'bcd-multiplier-gates': gateTable(IN_GATES, {
    'Published delay': ({ of }) => PUBLISHED[of.arch]?.[0] ?? '',
    'Published area': ({ of }) => PUBLISHED[of.arch]?.[1] ?? '',
  }),
  'multipliers.svg': {
    requests: IN_GATES.filter(({ arch }) => arch !== 'sequential'),
    write: (rows) =>
      paretoPlot(
        rows.map(({ of, gates, depth }) => ({ label: of.arch, area: gates, speed: depth })),
        {
          title: `Combinational 16-digit BCD multipliers${releaseOf(rows)}`,
          areaAxis: 'Gates',
          speedAxis: 'Gate depth',
          isHigherBetter: false,
        },
      ),
  },
};
