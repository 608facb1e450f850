/** The claims page: a table for each paper, the plots, and the measurements behind them. */
import { readingsOf, requestsOf } from '../claims/claim.js';
import { CURVES, PAPERS } from '../claims/papers.js';
import { columnsOf, verdictOf } from '../claims/verdict.js';
import { COLUMNS, count, designTable, gateTable, raw } from '../design-table.js';
import { table } from '../markdown.js';
import { keyOf } from '../measurements.js';
import { agreementPlot, curvePlot } from '../plot.js';

/** A figure that gets each claim with its readings. */
function ofClaims(claims, write) {
  return {
    requests: claims.flatMap(requestsOf),
    write: (rows) => {
      const rest = [...rows];
      return write(claims.map((claim) => [claim, readingsOf(claim, rest.splice(0, requestsOf(claim).length))]));
    },
  };
}

const paperTable = (claims) =>
  ofClaims(claims, (all) =>
    table(
      ['Claim', 'Published', 'Ours in cells', 'Ours on the FPGA', 'Verdict'],
      all.map(([claim, readings]) => columnsOf(claim, readings)),
    ),
  );

const CLAIMS = Object.values(PAPERS).flat();

/** Each design once, and routed if anything asks for that. */
const POINTS = CLAIMS.flatMap(requestsOf).filter(({ other }) => !other);
const DESIGNS = [...new Set(POINTS.map(keyOf))].sort().map((key) => {
  const alike = POINTS.filter((point) => keyOf(point) === key);
  return alike.find(({ route }) => route !== false) ?? alike[0];
});
const IN_CELLS = DESIGNS.filter(({ gates }) => gates);
const ON_FPGA = DESIGNS.filter(({ gates, lut6 }) => !gates && !lut6);

const ratioPlot = (metrics, title) =>
  ofClaims(
    CLAIMS.filter(
      ({ against, published, metric }) => against && typeof published === 'number' && metrics.includes(metric),
    ),
    (all) =>
      agreementPlot(
        all.map(([{ label, published }, { cells, fpga }]) => ({
          label,
          published,
          ...cells,
          cells: cells.best,
          fpga: fpga?.best,
        })),
        title,
      ),
  );

function curves(subjects, title) {
  const dotsOf = ({ byScript }) => Object.values(byScript).map(([area, ns]) => ({ area, ns }));
  return {
    requests: Object.values(subjects).map(({ cells }) => cells),
    write: (rows) =>
      curvePlot(Object.fromEntries(Object.keys(subjects).map((name, index) => [name, dotsOf(rows[index])])), title),
  };
}

export default {
  ...Object.fromEntries(Object.entries(PAPERS).map(([name, claims]) => [`claims-${name}`, paperTable(claims)])),
  'claims-tally': ofClaims(CLAIMS, (all) => {
    const among = (verdict) => all.filter(([claim, readings]) => verdictOf(claim, readings) === verdict).length;
    return `Of ${all.length} claims, ${among('holds')} hold, ${among('depends')} depend on the flow, ${among('fails')} do not hold, and ${among('departs')} are not tested as published`;
  }),
  'claims-in-cells': raw({
    requests: IN_CELLS,
    write: (rows) =>
      table(
        ['NAND2 and ns', ...Object.keys(rows[0].byScript)],
        rows.map(({ of: { device, dsp, gates, ...design }, byScript }) => [
          keyOf(design),
          ...Object.values(byScript).map(([area, ns]) => `${count(area)}, ${ns.toFixed(2)}`),
        ]),
      ),
  }),
  // The dividers' papers give their clock periods in FO4.
  'claims-in-gates': raw(
    gateTable(
      ['split-digit', 'table-free', 'radix100'].map((arch) => ({
        unit: 'bcd-quotient',
        arch,
        digits: 16,
        device: 'ecp5-85k',
        gates: true,
      })),
      { Latency: COLUMNS.Latency },
    ),
  ),
  'claims-routed': raw(
    designTable(
      ON_FPGA.filter(({ route }) => route !== false),
      {
        ns: ({ latency, mhz, options }) =>
          count(Math.round((1000 * (options.stages === undefined ? latency.max : Math.max(options.stages, 1))) / mhz)),
      },
    ),
  ),
  'claims-area-only': raw(designTable(ON_FPGA.filter(({ route }) => route === false))),
  'claims-area.svg': ratioPlot(['area'], 'Area against the baseline'),
  'claims-delay.svg': ratioPlot(['delay', 'time'], 'Delay or time against the baseline'),
  'curves-adders.svg': curves(CURVES.adders, 'Adders of 16 digits, in standard cells'),
  'curves-multipliers.svg': curves(CURVES.multipliers, 'Multipliers of 16 digits, in standard cells'),
};
