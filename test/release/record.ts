/** Adds what is new to the record, for a release: `npx tsx test/release/record.ts`. It never drops or changes a line. */
import { appendFileSync } from 'node:fs';
import { RECORD, recorded } from './recorded.js';
import { commandFlags, everyDesign, exportedNames, namesAndCodes, portsAndCodes } from './surface.js';

const ports = everyDesign().map((options) => `${JSON.stringify(options)}\t${portsAndCodes(options)}`);
const surface = { exports: exportedNames(), flags: await commandFlags(), codes: namesAndCodes(), ports };
for (const name of ['exports', 'flags', 'codes', 'ports'] as const) {
  const known = new Set(recorded(name));
  const added = surface[name].filter((line) => !known.has(line));
  appendFileSync(`${RECORD}/${name}.txt`, added.map((line) => `${line}\n`).join(''));
  console.log(`${name}: ${added.length} added`);
}
