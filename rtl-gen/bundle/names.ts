/** What a bundle's parts are called. No module's name has a dot, so no two bundles have a file name in common. */
import type { Manifest } from '../design/manifest.js';

export type BundleNames = Readonly<
  Record<'unit' | 'bench' | 'vectors' | 'instance' | 'core' | 'vhdl' | 'litex' | 'benchTop', string>
>;

export function namesFor({ module }: Manifest): BundleNames {
  return {
    unit: `${module}.v`,
    bench: `${module}.tb.v`,
    vectors: `${module}.vectors.txt`,
    // Not `.v`: it is no module, and would break a script that compiles `*.v`.
    instance: `${module}.instance.vh`,
    core: `${module}.core`,
    vhdl: `${module}.vhd`,
    // Python cannot import a name with a dot.
    litex: `${module}_litex.py`,
    benchTop: `${module}__tb`,
  };
}
