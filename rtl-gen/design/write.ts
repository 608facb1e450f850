/** A design's files. Unlike the rest of this folder, this needs Node. */
import { writeFiles } from '../support/files.js';
import type { Design } from './generate.js';
import { cHeader } from './header/index.js';

export function designFiles(design: Design): Record<string, string> {
  const { verilog, manifest, config } = design;
  return {
    [`${manifest.module}.v`]: verilog,
    [`${manifest.module}.json`]: `${JSON.stringify(manifest, null, 2)}\n`,
    ...(config.bus && { [`${manifest.module}.h`]: cHeader(design) }),
  };
}

/** Writes `MODULE.v`, `MODULE.json` and, with a bus, `MODULE.h`, and returns their paths. */
export function writeDesign(design: Design, directory: string): Promise<string[]> {
  return writeFiles(directory, designFiles(design));
}
