/** The units of packets, alone and against loops on Intel's library. */

import { commandLine } from '../../../rtl-gen/design/manifest.js';
import { count, designTable } from '../design-table.js';
import { OPERANDS, whereItRan } from '../intel.js';
import { INTEL_PACKETS } from '../intel-packets.js';
import { table } from '../markdown.js';

export const PACKET_UNITS = [
  { unit: 'sum' },
  { unit: 'dot' },
  { unit: 'parse' },
  { unit: 'parse', lanes: 8 },
  { unit: 'parse', lanes: 8, freq: 250, registered: true },
  { unit: 'print' },
].map((options) => ({ ...options, format: 'decimal64', device: 'ecp5-85k' }));

/** As in intel-packets.c. Full-length exponents run from -8 to 7, which meets this many bins. */
const TOTALS = [
  { operands: 'full', title: 'long operands', terms: 32_768, bins: { sum: 3, dot: 5 } },
  { operands: 'short', title: 'short operands', terms: 32_768 },
  { operands: 'columns', title: 'short operands', terms: 8 },
];

/** From a packet's last term to the next one's first. The manifest has that for all bins, and each takes two cycles. */
const gapOf = ({ interval, latency }, bins = 1) => interval - (latency.max - latency.min) + 2 * (bins - 1);

const labelOf = ({ format, device, ...options }) => commandLine('gen', options).replace('declet gen ', '');

function againstIntel([{ values, tools }, sum, dot, ...parsers]) {
  const totals = [sum, dot].flatMap((row) =>
    TOTALS.map(({ operands, title, terms, bins }) => {
      const cycles = terms - 1 + gapOf(row, bins?.[row.of.unit]);
      return [row, operands, `${count(terms)} terms, ${title}`, cycles / terms];
    }),
  );
  const texts = parsers.flatMap((row) =>
    ['full', 'short'].map((operands) => {
      const length = values[`characters ${operands}`];
      const cycles = row.of.lanes ? values[`transfers ${operands}`] : length;
      return [row, operands, `${length.toFixed(1)} characters, ${OPERANDS[operands]}`, cycles];
    }),
  );
  const rows = [...totals, ...texts].map(([{ of, mhz }, operands, title, cycles]) => {
    const [ours, theirs] = [mhz / cycles, values[`${of.unit} ${operands}`]];
    const ratio = (ours / theirs).toPrecision(2);
    return [`\`${labelOf(of)}\``, title, ours.toFixed(1), theirs.toFixed(1), `${ratio}×`];
  });
  return `${table(['Unit', 'A packet', 'Ours', 'Intel', 'Speed-up'], rows)}\n\n${whereItRan(tools)}`;
}

export default {
  'packet-units': designTable(PACKET_UNITS),
  'packets-intel': { requests: [INTEL_PACKETS, ...PACKET_UNITS.slice(0, -1)], write: againstIntel },
};
