/** The text of each file of a bundle. */

import { designFiles, type WriteOptions } from '../design/files.js';
import type { Design } from '../design/generate.js';
import { seedOf } from '../verify/cases.js';
import { clockConstraint } from './clock-constraint.js';
import { coreFile } from './core-file.js';
import { instanceSnippet } from './instance.js';
import { litexModule } from './litex.js';
import { namesFor } from './names.js';
import { amaranthComponent, cocotbTest } from './python.js';
import { exampleRows } from './rows.js';
import { type BundleOptions, testBench } from './test-bench.js';
import { vhdlPackage } from './vhdl.js';

/**
 * The files of `writeDesign`, a test bench, its vectors, an instance, a clock constraint, a file list, and what
 * FuseSoC, VHDL, Amaranth, cocotb and LiteX need.
 */
export async function bundleFiles(
  design: Design,
  options: BundleOptions & WriteOptions = {},
): Promise<Record<string, string>> {
  const names = namesFor(design.manifest);
  const { verilog, vectors } = testBench(design, options);
  const litex = litexModule(design);
  // The cocotb test has the model's answers, which an oracle of the caller's own replaces.
  const cocotb = options.oracle ? undefined : cocotbTest(design);
  return {
    ...designFiles(design, options),
    [names.bench]: verilog,
    [names.vectors]: vectors,
    [names.instance]: instanceSnippet(design),
    [names.core]: coreFile(design.manifest),
    [names.vhdl]: vhdlPackage(design.manifest),
    [names.clock]: clockConstraint(design),
    [names.fileList]: `${names.unit}\n`,
    [names.amaranth]: amaranthComponent(design),
    ...(cocotb && { [names.cocotb]: cocotb, [names.rows]: await exampleRows(design, seedOf(options.seed)) }),
    ...(litex && { [names.litex]: litex }),
  };
}
