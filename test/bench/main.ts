/** Prints the tables in `tables/`, or those whose names are given. */
import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { chooseName } from '../../rtl-gen/support/values.js';

const all = readdirSync(new URL('tables', import.meta.url)).map((file) => basename(file, '.ts'));
const asked = process.argv.slice(2).map((name) => chooseName('table', name, all));
for (const name of asked.length > 0 ? asked : all) {
  console.log(`\n## ${name}\n`);
  const { default: table } = await import(`./tables/${name}.ts`);
  for await (const line of table()) console.log(line);
}
