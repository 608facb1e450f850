/** The checks that `make regress` makes of every architecture at every size. */
import { describe, test } from 'vitest';
import { generate } from '../../rtl-gen/index.js';
import { expectPassesVectors, hasVectors } from './conformance.js';
import { needsSimulator } from './environment.js';
import { expectVerified } from './hardware.js';
import { expectLintClean, LINTERS } from './lint.js';
import { entriesOf, sizesOf } from './matrix.js';

const ICARUS_CASES = 200;

/** A design takes seconds to generate and much memory to keep, so only the last one is kept. */
let last: { options: object; design: object };
function designOf(options: object) {
  if (last?.options !== options) last = { options, design: generate(options) };
  return last.design;
}

/** A test that fills a column of the summary with the number that `check` gives. */
function column(name: string, row: string, check) {
  test(name, async (context) => {
    Object.assign(context.task.meta, { row, column: name });
    context.task.meta.count = await check(context);
  });
}

/**
 * Icarus and the linters get the design with its default options, which is what users get. Verilator gets it with
 * those that `deep` gives beside its `count`: mostly fewer stages, or DSP products, which compile sooner.
 */
export function regressDesign(options: object, deep: { count: number }) {
  const { unit, arch, ...size } = options;
  const { count, ...more } = deep;
  const [row, deepOptions] = [`${unit} ${arch}`, { ...options, ...more }];
  describe(`${row} ${Object.values(size).join(' ')}`, () => {
    column('Verilator', row, async (context) => {
      needsSimulator(context, 'verilator');
      return (await expectVerified(designOf(deepOptions), { sim: 'verilator', count })).passed;
    });
    if (hasVectors(options))
      column('Vectors', row, (context) => expectPassesVectors(context, designOf(deepOptions), 'verilator'));
    column('Icarus', row, async (context) => {
      needsSimulator(context, 'icarus');
      return (await expectVerified(designOf(options), { sim: 'icarus', count: ICARUS_CASES })).passed;
    });
    column('Linted', row, async (context) => {
      await expectLintClean(context, designOf(options).verilog, LINTERS);
      return 1;
    });
  });
}

/** `deep` is asked with the architecture and its size: `digits`, or `format` with `width` and `isBid`. */
export function regressUnit(unit: string, deep: (design) => { count: number }) {
  for (const entry of entriesOf(unit)) {
    for (const size of sizesOf(entry)) {
      const options = { unit, arch: entry.arch, ...size };
      const { format = '' } = size;
      regressDesign(options, deep({ ...options, width: Number(/\d+/.exec(format)), isBid: format.endsWith('-bid') }));
    }
  }
}
