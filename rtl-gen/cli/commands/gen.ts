import type { Command } from 'commander';
import { type BundleOptions, writeBundle } from '../../bundle/index.js';
import { DEFAULT_VECTORS } from '../../bundle/test-bench.js';
import { generate } from '../../design/generate.js';
import { latencyText } from '../../design/manifest.js';
import { writeDesign } from '../../design/write.js';
import { UsageError } from '../../support/errors.js';
import { designCommand, designOptionsOf } from '../design-options.js';
import { printResult } from '../output.js';

interface GenFlags extends BundleOptions {
  readonly bundle?: boolean;
  readonly out: string;
  readonly json?: boolean;
}

export function addGenCommand(program: Command): void {
  designCommand(program, 'gen', 'write a unit as Verilog, with its manifest')
    .option('--bundle', 'also write a self-checking test bench, its vectors, an instance and a FuseSoC core')
    .option('--count <n>', `with --bundle, the number of vectors (default: ${DEFAULT_VECTORS})`)
    .option('--seed <n>', 'with --bundle, for vectors, stalls and resets (default: 1)')
    .option('--out <dir>', 'where to write', 'out')
    .option('--json', 'print JSON')
    .action(async (_unit: string, { bundle, count, seed, out, json }: GenFlags, command: Command) => {
      if (!bundle && (count ?? seed) !== undefined)
        throw new UsageError(`--${count === undefined ? 'seed' : 'count'} needs --bundle`);
      const design = generate(designOptionsOf(command));
      const { manifest, estimatedMHz, config } = design;
      const files = await (bundle ? writeBundle(design, out, { count, seed }) : writeDesign(design, out));
      printResult(json, { ...manifest, files }, () => [
        `${manifest.module}: ${manifest.arch}, latency ${latencyText(manifest.latency)}, an estimated ${Math.round(estimatedMHz)} MHz on ${config.device.name}`,
        ...files.map((file) => `  ${file}`),
      ]);
    });
}
