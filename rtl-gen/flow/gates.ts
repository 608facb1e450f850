/** A design's area and delay in standard cells, and its area in LUT6s: the units in which papers give theirs. */

import { readFileSync } from 'node:fs';
import { type Design, inPlainRegisters } from '../design/generate.js';
import { DesignError } from '../support/errors.js';
import { packagePath } from '../support/files.js';
import type { Area } from '../targets/family.js';
import { type RunOptions, runPlan } from './plan.js';
import { bundledYosys, chosenYosys } from './tools.js';
import { cellCounter, readWithModels, yosysStep } from './yosys.js';

export interface GateCount {
  /** The area of the gates and flip-flops, in two-input NANDs. */
  readonly nand2: number;
  readonly ffs: number;
  /** The longest path between ports and flip-flops, in delays of an inverter that drives four. */
  readonly fo4: number;
}

/** The delay is that of Vázquez's latch, and the area is half as much again as that latch's. */
const FLIP_FLOP = { nand2: 6, fo4: 3 } as const;

/**
 * `dc2 -l` factors two-level tables and balances chains of one operator, but never lengthens the longest path, so a prefix
 * tree stays one. `&nf` may then exceed the least delay by a tenth, which saves most of the gates that it would duplicate.
 */
const ABC_SCRIPT = '+strash;dc2,-l;&get,-n;&nf,-R,10;&put;print_stats';

/** Reduces `unit.v` to simple gates and flip-flops. */
export function gateLevelScript({ verilog, manifest: { module, latency } }: Design): string[] {
  return [
    readWithModels({ 'unit.v': verilog }),
    `hierarchy -top ${module}`,
    ...['proc', 'opt_expr', 'wreduce', 'alumacc', 'memory -nordff'],
    // Standard cells have no carry chain, so every `+` and comparison becomes the same kind of prefix tree.
    'techmap -map +/choices/sklansky.v -map +/techmap.v',
    'flatten',
    // Constant flip-flops go, and an enable becomes the multiplexer that it is.
    ...(latency.max > 0 ? ['opt -fast', 'dffunmap'] : []),
    'opt_clean -purge',
  ];
}

function gateScript(design: Design): string[] {
  return [
    ...gateLevelScript(design),
    'tee -q -o cells.json stat -json',
    `tee -q -o mapped.txt abc -genlib gates.genlib -script ${ABC_SCRIPT}`,
  ];
}

const library = (): string => readFileSync(packagePath('templates', 'flow', 'gates.genlib'), 'utf8');

/** Everything besides the design and Yosys that a count depends on. */
export function gateRecipe(design: Design): string {
  return JSON.stringify([gateScript(design), library().replace(/#.*\n/g, ''), FLIP_FLOP]);
}

/** Always with the bundled Yosys, since other versions' ABC gives other figures. */
export async function countGates(design: Design, options: RunOptions = {}): Promise<GateCount> {
  const { verilog, manifest } = inPlainRegisters(design);
  const files = { 'unit.v': verilog, 'gates.genlib': library() };
  const steps = [yosysStep('Mapping to gates', gateScript(design), 'output.txt', bundledYosys())];
  const products = await runPlan({ files, steps, products: ['cells.json', 'mapped.txt'] }, options);
  const [, area, delay] = /area *= *([\d.]+) +delay *= *([\d.]+)/.exec(await products.text('mapped.txt')) ?? [];
  if (delay === undefined) throw new DesignError(`ABC found no logic in ${manifest.module}`);
  const ffs = cellCounter(await products.text('cells.json'))(/DFF/);
  const fo4 = Number(delay) + (ffs > 0 ? FLIP_FLOP.fo4 : 0);
  return { nand2: Math.round(Number(area) + ffs * FLIP_FLOP.nand2), ffs, fo4: Math.round(10 * fo4) / 10 };
}

/** The area after `synth_xilinx`, for the 7 series. `luts` are of up to six inputs, and wide multiplexers come free. */
export async function countLut6(design: Design, options: RunOptions = {}): Promise<Area> {
  const { verilog, manifest, config } = inPlainRegisters(design);
  const script = [
    readWithModels({ 'unit.v': verilog }),
    `synth_xilinx -family xc7 -flatten -noiopad -noclkbuf${config.dsp ? '' : ' -nodsp'} -top ${manifest.module}`,
    'tee -q -o cells.json stat -json',
  ];
  const steps = [yosysStep('Synthesising for LUT6s', script, 'output.txt', await chosenYosys(options))];
  const products = await runPlan({ files: { 'unit.v': verilog }, steps, products: ['cells.json'] }, options);
  const count = cellCounter(await products.text('cells.json'));
  return {
    // An inverter and a shift register take a LUT each.
    luts: count(/^(LUT[1-6]|INV|SRL\w+)$/),
    ffs: count(/^FD[CPRS]E/),
    carries: 4 * count(/^CARRY4$/),
    dsps: count(/^DSP48E1$/),
    brams: count(/^RAMB18E1$/) + 2 * count(/^RAMB36E1$/),
  };
}
