/** The bench that `verify` runs, under a host in Verilog that takes cases and their answers from a file. */

import type { Design } from '../design/generate.js';
import { at } from '../hdl/index.js';
import { render } from '../support/templates.js';
import { integerIn } from '../support/values.js';
import { BATCH_SIZE, type Bench, benchFor, FAULTS, fieldText, type Layout } from '../verify/bench.js';
import { behindDriver } from '../verify/bus-driver.js';
import { batchesOf, seedOf } from '../verify/cases.js';
import { defaultCount } from '../verify/default-count.js';
import { oracleFor } from '../verify/oracles/index.js';
import type { Oracle } from '../verify/oracles/oracle.js';
import { packWord, transfersIn } from '../verify/words.js';
import { namesFor } from './names.js';

export interface BundleOptions {
  /** Cases in the vector file: 1,000 by default. */
  readonly count?: number | string;
  /** For the cases, stalls and resets: 1 by default. */
  readonly seed?: number | string;
  /** Stimulus and answers of the caller's own, in place of the unit's. */
  readonly oracle?: Oracle;
}

export const DEFAULT_VECTORS = 1000;
/** The file is made in memory. */
const MAX_VECTORS = 1_000_000;

function columnsOf(word: string, { fields }: Layout): string {
  return fields.map((field) => fieldText(word, field)).join(' ');
}

/** The unit has a file of its own, so this bench's files hold only what goes around it. */
export function benchAround(design: Design): Bench {
  const around = { ...design, verilog: '' };
  return benchFor(design.config.bus ? behindDriver(around) : around);
}

export function testBench(design: Design, options: BundleOptions): { verilog: string; vectors: string } {
  const count = integerIn('--count', options.count ?? Math.min(DEFAULT_VECTORS, defaultCount(design)), 1, MAX_VECTORS);
  const source = { given: [], count, seed: seedOf(options.seed), oracle: options.oracle ?? oracleFor(design.config) };
  const bench = benchAround(design);
  const { inputs, outputs, capacity, countBits } = bench;
  const { last } = inputs;
  const columns = [...inputs.fields, ...outputs.fields];

  const lines = [`// ${columns.map(({ port }) => port).join(' ')}`];
  let firstSeed: number | undefined;
  let mostResults = 0;
  for (const { seed, stimuli, expected } of batchesOf(source, design, bench)) {
    firstSeed ??= seed;
    let index = 0;
    // A transfer that ends no packet has no result, and gets zeros in its place.
    for (const word of stimuli) {
      const results =
        !last || fieldText(word, last) === '1' ? transfersIn(at(expected, index++)) : [packWord(outputs, () => 0)];
      // So do the inputs, beside a table's further results.
      for (const [place, result] of results.entries())
        lines.push(
          `${columnsOf(place === 0 ? word : packWord(inputs, () => 0), inputs)} ${columnsOf(result, outputs)}`,
        );
    }
    mostResults = Math.max(mostResults, expected.flatMap(transfersIn).length);
  }
  const names = namesFor(design.manifest);
  const verilog = render('bundle/test-bench.v', {
    ...{ names, count, inputs, outputs, columns, countBits },
    module: design.manifest.module,
    top: names.benchTop,
    bench: bench.top,
    checker: Object.values(bench.files).join('\n').trim(),
    seed: firstSeed,
    batchSize: Math.min(BATCH_SIZE, count),
    capacity: last ? capacity : Math.min(capacity, count),
    // With room for results that a user adds.
    tablesOut: outputs.place && { results: 2 * mostResults + BATCH_SIZE },
    packetsIn: last !== undefined,
    faults: FAULTS,
    unknownHandshake: FAULTS.length - 1,
  });
  return { verilog, vectors: `${lines.join('\n')}\n` };
}
