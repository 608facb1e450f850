/**
 * Runs one bundled WebAssembly tool on the files in the working folder, as a native program would:
 * `wasm-worker PACKAGE COMMAND ARGUMENT...`. A run is one long synchronous call, so it gets a process of its own.
 */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import type { Command, Exit, OutputStream, Tree } from '@yowasp/yosys';

// By default V8 optimises much code that a tool runs only briefly, which takes two fifths of a short run's CPU time.
setFlagsFromString('--wasm-tiering-budget=40000000');

const [packageName = '', commandName = '', ...args] = process.argv.slice(2);
const { commands } = (await import(packageName)) as { commands: Record<string, Command> };
const inputs: Tree = Object.fromEntries(
  readdirSync('.', { withFileTypes: true }).flatMap((entry) =>
    entry.isFile() ? [[entry.name, readFileSync(entry.name)]] : [],
  ),
);

/** The bytes are copied because the tool reuses its buffer, and a full pipe makes the write wait. */
function printer(stream: NodeJS.WriteStream): OutputStream {
  return (bytes) => {
    if (bytes) stream.write(bytes.slice());
  };
}

let outputs: Tree | undefined;
try {
  outputs = await commands[commandName]?.(args, inputs, {
    stdout: printer(process.stdout),
    stderr: printer(process.stderr),
    decodeASCII: false,
  });
} catch (error) {
  const { code, files } = error as Exit;
  if (!files) throw error;
  outputs = files;
  process.exitCode = code;
}
for (const [name, content] of Object.entries(outputs ?? {})) {
  if (!(name in inputs) && (content instanceof Uint8Array || typeof content === 'string')) writeFileSync(name, content);
}
