/** A design's files. Unlike the rest of this folder, this needs Node. */
import { writeFiles } from '../support/files.js';
import { diagram } from './diagram.js';
import type { Design } from './generate.js';
import { cHeader } from './header/index.js';
import { manifestText } from './manifest.js';

export interface WriteOptions {
  /** Also write `MODULE.svg`, a drawing of the stages. */
  readonly diagram?: boolean;
}

export function designFiles(design: Design, options: WriteOptions = {}): Record<string, string> {
  const { verilog, manifest, config } = design;
  return {
    [`${manifest.module}.v`]: verilog,
    [`${manifest.module}.json`]: manifestText(manifest),
    ...(config.bus && { [`${manifest.module}.h`]: cHeader(design) }),
    ...(options.diagram && { [`${manifest.module}.svg`]: diagram(design) }),
  };
}

/** Writes `MODULE.v`, `MODULE.json` and, with a bus, `MODULE.h`, and returns their paths. */
export function writeDesign(design: Design, directory: string, options: WriteOptions = {}): Promise<string[]> {
  return writeFiles(directory, designFiles(design, options));
}
