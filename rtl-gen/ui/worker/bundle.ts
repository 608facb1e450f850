/** All that `gen --bundle` writes, as one ZIP file. */
import { strToU8, zipSync } from 'fflate';
import { bundleFiles } from '../../bundle/files.js';
import { generate } from '../../design/generate.js';
import type { DesignOptions } from '../../design/options/config.js';

export interface Archive {
  readonly name: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** `options` are a manifest's, as are those of the command that the page shows. */
export async function bundle(options: DesignOptions): Promise<Archive> {
  const design = generate(options);
  const files = Object.entries(await bundleFiles(design)).map(([name, text]) => [name, strToU8(text)]);
  return { name: `${design.manifest.module}.zip`, bytes: zipSync(Object.fromEntries(files)) };
}
