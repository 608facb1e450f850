import type { Command } from 'commander';
import { generate, writeDesign } from '../../units/generate.js';
import { latencyText } from '../../units/manifest.js';
import { designCommand, designOptionsOf } from '../design-options.js';
import { printResult } from '../output.js';

export function addGenCommand(program: Command): void {
  designCommand(program, 'gen', 'write a unit as Verilog, with its manifest')
    .option('--out <dir>', 'where to write', 'out')
    .option('--json', 'print JSON')
    .action(async (_unit: string, { out, json }: { out: string; json?: boolean }, command: Command) => {
      const design = generate(designOptionsOf(command));
      const { manifest, estimatedMHz, config } = design;
      const files = await writeDesign(design, out);
      printResult(json, { ...manifest, files }, () => [
        `${manifest.module}: ${manifest.arch}, latency ${latencyText(manifest.latency)}, an estimated ${Math.round(estimatedMHz)} MHz on ${config.device.name}`,
        ...files.map((file) => `  ${file}`),
      ]);
    });
}
