/** Measures designs in the standard cells of Debian's `qflow-tech-osu018`. */
import { readFileSync } from 'node:fs';
import { cellRecipe, measureCells } from '../../rtl-gen/flow/cells/index.js';
import { type Library, libraryOf } from '../../rtl-gen/flow/cells/library.js';
import { findOpenSta, timeNetlist } from '../../rtl-gen/flow/cells/timing.js';
import { toolVersions } from '../../rtl-gen/flow/plan.js';
import type { Design } from '../../rtl-gen/index.js';
import { sha256 } from '../../rtl-gen/support/digest.js';
import { OSU018 } from '../support/liberty.js';
import type { Other } from './measurements.js';

let read: Library | undefined;
const library = () => {
  read ??= libraryOf(readFileSync(OSU018, 'utf8'), OSU018);
  return read;
};

export const libraryRecipe = (design: Design) => cellRecipe(design, library()) + sha256(library().text);

/** ABC's own delays leave out the flip-flops, and must not be mixed with OpenSTA's. */
async function openSta() {
  const tool = await findOpenSta();
  if (!tool) throw new Error('figures in standard cells need OpenSTA: apt install opensta');
  return tool;
}

export async function cellFigures(design: Design) {
  await openSta();
  const { scripts, nand2Area, ffs, tools } = await measureCells(design, library());
  const byScript = scripts.map(({ script, area, delayNs }) => [script, [Math.round(area / nand2Area), delayNs]]);
  return { byScript: Object.fromEntries(byScript), ffs, tools };
}

/** A chain of the smallest inverters, each of which drives the next and three idle ones. */
function inverterChain(length: number) {
  const { name, inputs, outputs } = library().driver;
  const [[from], [to]] = [inputs.keys(), outputs.keys()];
  const stages = Array.from({ length }, (_, stage) =>
    [`n${stage + 1}`, '', '', ''].map(
      (net, copy) => `${name} g${stage}_${copy} (.${from}(n${stage}), .${to}(${net}));`,
    ),
  );
  return [`module chain (n0, n${length});`, 'input n0;', `output n${length};`, ...stages.flat(), 'endmodule\n'].join(
    '\n',
  );
}

/** The library's FO4 delay. Two chains differ by as many rising stages as falling ones, and not in their ends. */
export const FO4: Other = {
  other: 'fo4',
  take: async () => {
    const tool = await openSta();
    const delayOf = async (length: number) =>
      (await timeNetlist({ verilog: inverterChain(length), module: 'chain' }, library(), tool, {})).delayNs;
    const ns = ((await delayOf(20)) - (await delayOf(10))) / 10;
    return { values: { ns: Number(ns.toFixed(4)) }, tools: toolVersions(tool) };
  },
};
