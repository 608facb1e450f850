/** A design's size and depth in generic gates, for comparing with results that were published for standard cells. */

import type { Design } from '../design/generate.js';
import { DesignError } from '../support/errors.js';
import { type RunOptions, runPlan } from './plan.js';
import { cellCounter, yosysStep } from './yosys.js';

export interface GateCount {
  /** Two-input gates, 2:1 multiplexers and inverters, each counted as one. */
  readonly gates: number;
  readonly ffs: number;
  /** Gates on the longest path between ports and flip-flops. */
  readonly depth: number;
}

/** Maps for least depth and restructures nothing, because what is being compared is the structure. */
const ABC_SCRIPT = '+strash;map;topo';

export async function countGates({ verilog, manifest }: Design, options: RunOptions = {}): Promise<GateCount> {
  const script = [
    'read_verilog unit.v',
    `synth -flatten -noabc -top ${manifest.module}`,
    `abc -g AND,NAND,OR,NOR,XOR,XNOR,ANDNOT,ORNOT,MUX -script ${ABC_SCRIPT}`,
    'opt_clean',
    'tee -q -o cells.json stat -json',
    'tee -q -o path.txt ltp -noff',
  ];
  const steps = [yosysStep('Mapping to gates', script, 'output.txt')];
  const products = await runPlan(
    { files: { 'unit.v': verilog }, steps, products: ['cells.json', 'path.txt'] },
    options,
  );
  const count = cellCounter(await products.text('cells.json'));
  const depth = /\(length=(\d+)\)/.exec(await products.text('path.txt'))?.[1];
  if (depth === undefined) throw new DesignError(`Yosys found no path through ${manifest.module}`);
  const ffs = count(/DFF/);
  return { gates: count(/^\$_/) - ffs, ffs, depth: Number(depth) };
}
