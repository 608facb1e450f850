/** Lets the one test bench check a unit that is behind a bus. */

import { LAST_FLAGS_SHIFT, MODE_SHIFT, OFFSETS, WORD_BITS } from '../design/bus/registers.js';
import { type Design, withoutBus } from '../design/generate.js';
import { dataPorts } from '../design/manifest.js';
import { render } from '../support/templates.js';

const MOST_CYCLES_PER_ACCESS = 4;

/** The design with a bus master around it, which has the ports of the unit without the bus. */
export function behindDriver(design: Design): Design {
  const { config, manifest } = design;
  const streamed = withoutBus(design);
  const wordsOf = ({ name, width }: { name: string; width: number }): number[] =>
    Array.from({ length: width / WORD_BITS }, (_, word) => OFFSETS[name.replace(/^(in|out)_/, '') as 'a'] + 4 * word);
  const inputs = dataPorts(streamed, 'input');
  const operands = inputs.filter(({ name }) => /^in_[abc]$/.test(name));
  const result = dataPorts(streamed, 'output').slice(0, 1);
  const writes = [...operands.flatMap(wordsOf), OFFSETS.control];
  const reads = [...result.flatMap(wordsOf), OFFSETS.status];
  const driver = render('verify/bus-driver.v', {
    ...{
      module: manifest.module,
      ports: streamed.ports,
      writes,
      reads,
      modeShift: MODE_SHIFT,
      lastFlagsShift: LAST_FLAGS_SHIFT,
    },
    offsets: [...writes, ...reads].reverse(),
    operands: operands.map(({ name }) => name).reverse(),
    resultBits: result[0]?.width,
    hasOp: inputs.some(({ name }) => name === 'in_op'),
    hasMode: inputs.some(({ name }) => name === 'in_rm'),
    wishbone: config.bus === 'wishbone',
    resetLow: config.reset.endsWith('low'),
  });
  const max = manifest.latency.max + MOST_CYCLES_PER_ACCESS * (writes.length + reads.length);
  const timing = { latency: { min: manifest.latency.min + 1, max }, interval: max + 1 };
  return {
    ...design,
    verilog: design.verilog + driver,
    manifest: { ...streamed, ...timing, module: `${manifest.module}__driver` },
  };
}
