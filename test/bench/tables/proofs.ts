/** Which results are proved, and how long that takes. `make bench ONLY=proof-times` records the times again. */
import assert from 'node:assert/strict';
import { cpus } from 'node:os';
import { generate } from '../../../rtl-gen/index.js';
import { allRight, EXHAUSTED, hostWith, run } from '../../regress/exhaust/runs.js';
import { PROOFS, SIZES } from '../../regress/proved.js';
import { count } from '../design-table.js';
import { table } from '../markdown.js';

/** Each row's title, and what its proof assumes. */
const ROWS = {
  add: ['`add`'],
  alu: ['`alu`'],
  fpu: [
    '`fpu`: `nextUp`, `nextDown`, `scaleB`, `logB`, `quantum`, `isCanonical`, `compareTotalMag` and the sign operations',
  ],
  'fpu-fused': ['the same with `fma`, whose datapath they then share', 'the product, for `fma`'],
  mul: ['`mul`', 'the product'],
  fma: ['`fma`', 'the product'],
  'product-rounding': ['normalise, round and pack, as in `mul`', 'valid inputs'],
  'fused-rounding': ['the same, as in `fma` and the `fpu`', 'valid inputs'],
  'to-bid': ['`convert` from DPD to BID'],
  'from-bid': ['`convert` from BID to DPD'],
  'sqrt-restoring': ['`sqrt`'],
  'sqrt-pipelined': ['`sqrt --arch pipelined`'],
};

async function secondsToExhaust({ options, cases, count: total }) {
  const start = performance.now();
  assert.equal(await run(generate(options), hostWith(cases), total), allRight(total));
  return (performance.now() - start) / 1000;
}

/** A request for each cell, so that an interrupted run keeps those that it has finished. */
const timed = (proof: string, format: string, seconds: () => Promise<number>) => ({
  other: 'proof-times',
  proof,
  format,
  take: async () => ({ values: { seconds: Math.round(await seconds()) }, tools: { cpu: cpus()[0].model } }),
});

export default {
  'proof-times': {
    requests: [
      ...Object.entries(PROOFS).flatMap(([name, proof]) =>
        proof.formats.map((format) => timed(name, format, () => proof.run(format))),
      ),
      ...Object.entries(EXHAUSTED).map(([name, each]) => timed(name, 'decimal32', () => secondsToExhaust(each))),
    ],
    write: (rows) => {
      const cell = (name, format) => {
        const found = rows.find(({ of }) => of.proof === name && of.format === format);
        return found ? `${name in PROOFS ? 'proved' : 'exhausted'}, ${count(found.values.seconds)} s` : 'tested';
      };
      const cells = Object.keys({ ...PROOFS, ...EXHAUSTED }).map((name) => {
        const [title, assumes = ''] = ROWS[name];
        return [title, ...SIZES.map((format) => cell(name, format)), assumes];
      });
      return table(
        ['Unit', ...SIZES, 'Assumes'],
        [...cells, ['`div`, and all else', ...SIZES.map(() => 'tested'), '']],
      );
    },
  },
};
