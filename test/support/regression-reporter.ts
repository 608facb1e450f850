/** Prints the table that ends `make regress`, and keeps it beside the JUnit file. */
import { basename } from 'node:path';
import type { Reporter, TestModule } from 'vitest/node';
import { writeFiles } from '../../rtl-gen/support/files.js';
import { heading, row } from '../bench/markdown.js';

const COLUMNS = ['Verilator', 'Vectors', 'Icarus', 'Linted', 'Other tests', 'Failed', 'Not run'];

export function summaryTable(results: { state: string; row: string; column: string; count: number }[]) {
  const totals = (name: string, some: typeof results) => {
    const countIn = (wanted: string) =>
      some.reduce((sum, { state, column, count }) => {
        if (state === 'passed') return sum + (column === wanted ? count : 0);
        return sum + Number(wanted === (state === 'failed' ? 'Failed' : 'Not run'));
      }, 0);
    return row(name, ...COLUMNS.map((column) => (countIn(column) || '').toLocaleString('en')));
  };
  const names = [...new Set(results.map((result) => result.row))].sort();
  const rows = names.map((name) =>
    totals(
      name,
      results.filter((result) => result.row === name),
    ),
  );
  return `${[heading('Architecture', ...COLUMNS), ...rows, totals('All', results)].join('\n')}\n`;
}

export default class RegressionReporter implements Reporter {
  async onTestRunEnd(modules: readonly TestModule[]) {
    const results = modules.flatMap((module) => {
      const other = { row: basename(module.moduleId, '.regress.ts'), column: 'Other tests', count: 1 };
      const tests = [...module.children.allTests()].map((test) => ({ ...other, ...test.meta(), ...test.result() }));
      // A file that cannot be loaded has no tests to fail.
      return module.errors().length > 0 ? [...tests, { ...other, state: 'failed' }] : tests;
    });
    const table = summaryTable(results);
    console.log(table);
    await writeFiles('out/regress', { 'summary.md': table });
  }
}
