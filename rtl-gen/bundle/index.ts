/** A design with all that someone without declet needs to check it and use it. */

import type { WriteOptions } from '../design/files.js';
import type { Design } from '../design/generate.js';
import { writeFiles } from '../support/files.js';
import { bundleFiles } from './files.js';
import type { BundleOptions } from './test-bench.js';

export type { BundleOptions };

/**
 * Writes the files of `writeDesign`, a test bench, its vectors, an instance, a clock constraint, a file list, and what
 * FuseSoC, VHDL, Amaranth, cocotb and LiteX need. Returns their paths.
 */
export async function writeBundle(
  design: Design,
  directory: string,
  options: BundleOptions & WriteOptions = {},
): Promise<string[]> {
  return writeFiles(directory, await bundleFiles(design, options));
}
