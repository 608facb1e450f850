/** The programs that flows run, each with the version that goes into cache keys and results. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { extname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { execa } from 'execa';
import which from 'which';
import { UsageError } from '../support/errors.js';
import { packagePath } from '../support/files.js';

export interface Tool {
  readonly name: string;
  readonly version: string;
  /** The program, and the arguments that always come first. */
  readonly command: readonly [string, ...string[]];
}

/** The command that runs one of our own modules in a new process, from compiled code or from source. */
export function nodeScript(moduleUrl: string, name: string): [string, ...string[]] {
  const extension = extname(fileURLToPath(moduleUrl));
  const loader = extension === '.ts' ? ['--import', pathToFileURL(createRequire(moduleUrl).resolve('tsx')).href] : [];
  return [process.execPath, ...loader, fileURLToPath(new URL(name + extension, moduleUrl))];
}

/** A tool from one of the YoWASP packages, whose versions package.json pins exactly. */
export function bundledTool(packageName: string, name: string): Tool {
  const { dependencies } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as {
    dependencies: Record<string, string>;
  };
  return {
    name,
    version: `${packageName} ${dependencies[packageName]}`,
    command: [...nodeScript(import.meta.url, 'wasm-worker'), packageName, name],
  };
}

export function bundledYosys(): Tool {
  return bundledTool('@yowasp/yosys', 'yosys');
}

export function isOnPath(name: string): boolean {
  return which.sync(name, { nothrow: true }) !== null;
}

/** A tool from PATH. `remedy` tells a user who lacks it what to do. */
export async function nativeTool(name: string, versionFlag: string, remedy: string): Promise<Tool> {
  const path = await which(name, { nothrow: true });
  if (!path) throw new UsageError(`${name} is not on PATH; ${remedy}`);
  const { all } = await execa(path, [versionFlag], { all: true, reject: false, stdin: 'ignore' });
  return { name, version: all?.trim().split('\n')[0] ?? '', command: [path] };
}
