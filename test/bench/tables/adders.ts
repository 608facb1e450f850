import { change, designTable, gateTable, inGates, inText, markOf, noteOn } from '../design-table.js';
import { table } from '../markdown.js';
import { paretoPlot } from '../plot.js';

/** Combinational, as the papers measured them. */
const float = (unit, arch) => ({ unit, format: 'decimal64', arch, stages: 0 });
const FLOATS = [
  ...['carry-chain', 'injection', 'merged-direct', 'merged-injection'].map((arch) => float('add', arch)),
  ...['carry-chain', 'injection'].map((arch) => float('alu', arch)),
];

/** A published claim against `add --arch injection`, and the design that it is about. */
const CLAIMS = [
  ['multifunction unit', '+10% area, +3% delay', float('alu', 'injection')],
  ['merged rounding, direct', '−20% area, −14% delay', float('add', 'merged-direct')],
  ['merged rounding, injected', 'the same', float('add', 'merged-injection')],
];

function claims([base, baseGates, ...rows]) {
  const cells = CLAIMS.map(([name, claim], index) => {
    const [fpga, gates] = rows.slice(2 * index);
    return [
      name + markOf(base, baseGates, fpga, gates),
      claim,
      ...['gates', 'depth'].map((figure) => change(gates[figure], baseGates[figure])),
      change(fpga.luts, base.luts),
      change(base.mhz, fpga.mhz),
    ];
  });
  return table(['Against `injection`', 'Published', 'Gates', 'Gate depth', 'LUT4', 'FPGA delay'], cells) + noteOn(rows);
}

const core = (arch, option?) => ({ unit: 'bcd-add', digits: 16, arch, ...(option && { [option]: true }), stages: 0 });
const CORES = [
  core('carry-chain'),
  ...['kogge-stone', 'ladner-fischer', 'quaternary'].flatMap((arch) => [core(arch), core(arch, 'ling')]),
  ...['binary', 'sign-magnitude', 'checker'].map((option) => core('quaternary', option)),
  core('signed-digit'),
];

const PLOTTED = [
  ...[0, 2, 4, 10].map((stages) => ({ stages })),
  ...[0, 4].map((stages) => ({ arch: 'injection', stages })),
].map((point) => ({ unit: 'add', format: 'decimal32', ...point }));

export default {
  'float-adders': designTable(FLOATS),
  'float-adder-gates': gateTable(FLOATS.map(inGates)),
  'adder-claims': {
    requests: [float('add', 'injection'), ...CLAIMS.map(([, , point]) => point)].flatMap((point) => [
      point,
      inGates(point),
    ]),
    write: claims,
  },
  'bid-adders': designTable(
    ['carry-chain', 'reciprocal'].map((arch) => ({
      unit: 'add',
      format: 'decimal64-bid',
      arch,
      device: 'ecp5-85k',
      route: false,
    })),
  ),
  'bcd-adders': designTable(CORES),
  'bcd-adder-gates': gateTable(CORES.map(inGates)),
  'chain-against-tree': inText([core('carry-chain'), core('quaternary')], (chain, tree) => {
    const share = (figure) => `${Math.round((100 * chain[figure]) / tree[figure])}%`;
    return `${share('mhz')} of its rate in ${share('luts')} of its area`;
  }),
  'adders.svg': {
    requests: PLOTTED,
    write: (rows) =>
      paretoPlot(
        rows.map(({ options, luts, ffs, mhz }) => ({
          series: options.arch,
          label: String(options.stages),
          area: luts + ffs,
          speed: mhz,
        })),
        {
          title: 'decimal32 adders, marked with their stages',
          areaAxis: 'LUT4 + flip-flops',
          speedAxis: 'MHz on iCE40 HX8K',
        },
      ),
  },
};
