/** A design with all that someone without declet needs to check it and use it. */

import type { Design } from '../design/generate.js';
import { designFiles, type WriteOptions } from '../design/write.js';
import { writeFiles } from '../support/files.js';
import { coreFile } from './core-file.js';
import { instanceSnippet } from './instance.js';
import { litexModule } from './litex.js';
import { namesFor } from './names.js';
import { type BundleOptions, testBench } from './test-bench.js';
import { vhdlPackage } from './vhdl.js';

export type { BundleOptions };

/**
 * Writes the files of `writeDesign`, a test bench, its vectors, an instance, a FuseSoC core, a VHDL component and, for
 * Wishbone, a LiteX module. Returns their paths.
 */
export async function writeBundle(
  design: Design,
  directory: string,
  options: BundleOptions & WriteOptions = {},
): Promise<string[]> {
  const names = namesFor(design.manifest);
  const { verilog, vectors } = testBench(design, options);
  const litex = litexModule(design);
  return writeFiles(directory, {
    ...designFiles(design, options),
    [names.bench]: verilog,
    [names.vectors]: vectors,
    [names.instance]: instanceSnippet(design),
    [names.core]: coreFile(design.manifest),
    [names.vhdl]: vhdlPackage(design.manifest),
    ...(litex && { [names.litex]: litex }),
  });
}
