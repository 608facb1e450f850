/** The headline claims of each paper. A published ratio is written as the paper's own two figures. */
import type { Claim, Metric, Subject } from './claim.js';
import {
  at34,
  bcdAdder,
  combinational,
  fourierCore,
  inBid,
  iterative,
  multiplier,
  part,
  quotient,
  rounder,
  tree,
  wideAdder,
} from './subjects.js';

const nameOf = ({ cells: { unit, arch } }: Subject) => (unit === 'alu' ? unit : arch);
const WORDS = { area: 'Area', delay: 'Delay', time: 'Time' };

/** One claim for each metric that has a figure. */
function compared(
  what: string,
  of: Subject,
  against: Subject,
  figures: Partial<Record<Metric, Claim['published']>>,
  label = `${nameOf(of)} / ${nameOf(against)}`,
): Claim[] {
  return Object.entries(figures).map(([metric, published]) => ({
    says: `${WORDS[metric]} of ${what}`,
    metric,
    of,
    against,
    published,
    label,
  }));
}

/** Claims that the dissertation makes at both sizes. Each metric has its ratios at 16 and 34 digits. */
function atBothSizes(what: string, of: Subject, against: Subject, label: string, figures: Record<string, number[]>) {
  const at = (size: number) => Object.fromEntries(Object.entries(figures).map(([metric, two]) => [metric, two[size]]));
  return [
    ...compared(what, of, against, at(0), label),
    ...compared(`${what}, at 34 digits`, at34(of), at34(against), at(1), `${label}, 34`),
  ];
}

const alone = (says: string, metric: Metric, of: Subject, published: number): Claim => ({
  says,
  metric,
  of,
  published,
});
const forFpga = (claim: Claim): Claim => ({ ...claim, isForFpga: true });

/** `pick` gets the lists of `takeCycles`, in which 1 is the place of decimal64. */
const simulated = (says: string, published: number, pick): Claim => ({
  says,
  metric: 'cycles',
  published,
  cycles: ({ values }) => pick(values),
});

const quaternary = bcdAdder('quaternary');
const signMagnitude = bcdAdder('quaternary', { 'sign-magnitude': true });
const [injection, splitDigit] = [combinational('add', 'injection'), quotient('split-digit')];
const [radix10, radix5, signedDigit, xs3] = ['radix10', 'radix5', 'signed-digit', 'xs3'].map((arch) =>
  multiplier(arch),
);
const [dualRadix, bidAdder, engine] = [
  inBid('div', 'dual-radix'),
  inBid('add', 'reciprocal'),
  iterative('engine', 'unified'),
];

/** Vázquez gives his trees without their final adder, which Table 7.4 has for 32 digits. Ours has 18. */
const withAdder = (delay: number, area: number) => ({
  delay: delay + 4.2 + 14.1,
  area: area + ((1050 + 3700) * 18) / 32,
});
const TREES = {
  basic: withAdder(34, 13_600),
  area: withAdder(32, 12_200),
  delay: withAdder(30.5, 13_400),
  mixed: withAdder(31, 12_600),
};
const treeClaim = (arch: string, metric: 'area' | 'delay') =>
  compared(
    `the \`${arch}\` tree against \`basic\`, for 16 operands`,
    tree(arch),
    tree('basic'),
    { [metric]: TREES[arch][metric] / TREES.basic[metric] },
    `${arch} tree`,
  );

export const PAPERS: Record<string, Claim[]> = {
  mudawar: compared(
    'the `dfp128-pow2` adder against our `decimal128` one',
    wideAdder('dfp128-pow2', 'skewed'),
    wideAdder('decimal128', 'carry-chain'),
    { area: 'less' },
  ),
  'vazquez-adders': [
    ...atBothSizes(
      '`kogge-stone` against `always-six`',
      bcdAdder('kogge-stone'),
      bcdAdder('always-six'),
      'kogge-stone / always-six',
      {
        delay: [16.9 / 18.7, 19.3 / 21.1],
        area: [2400 / 2200, 5630 / 5150],
      },
    ),
    ...atBothSizes(
      '`quaternary --ling` against `direct`',
      bcdAdder('quaternary', { ling: true }),
      bcdAdder('direct'),
      'quaternary / direct',
      {
        delay: [15.6 / 16.6, 17.8 / 18.9],
        area: [2260 / 2050, 4950 / 4570],
      },
    ),
    ...atBothSizes(
      '`quaternary` with `--binary` against without',
      bcdAdder('quaternary', { binary: true }),
      quaternary,
      'with binary',
      {
        delay: [16.1 / 15.9, 18.3 / 18.1],
        area: [2460 / 2220, 5420 / 4920],
      },
    ),
    ...atBothSizes(
      '`quaternary` with `--sign-magnitude` against without',
      signMagnitude,
      quaternary,
      'sign-magnitude',
      {
        delay: [19.2 / 15.9, 22.1 / 18.1],
        area: [3200 / 2220, 7010 / 4920],
      },
    ),
    ...atBothSizes('the sum checker against its adder', part('sum-check', 'decimal'), quaternary, 'checker', {
      delay: [12.6 / 15.9, 13.2 / 18.1],
      area: [1260 / 2220, 2720 / 4920],
    }),
    ...atBothSizes(
      'the sign-magnitude checker against its adder',
      part('sum-check', 'sign-magnitude'),
      signMagnitude,
      'signed checker',
      {
        delay: [14.6 / 19.2, 15.2 / 22.1],
        area: [1730 / 3200, 3710 / 7010],
      },
    ),
    ...atBothSizes(
      'the add-and-round step of `merged-injection` against that of `injection`',
      part('add-round', 'merged-injection'),
      part('add-round', 'injection'),
      'merged / injection',
      {
        delay: [26.1 / 30.3, 29.1 / 32.2],
        area: [3580 / 4490, 7800 / 9950],
      },
    ),
  ],
  vazquez: [
    ...treeClaim('area', 'area'),
    ...treeClaim('delay', 'delay'),
    ...treeClaim('mixed', 'delay'),
    ...compared('`radix5` against `radix10`', radix5, radix10, { delay: 65 / 69.3, area: 44_650 / 39_750 }),
    ...compared('`booth-radix4` against `radix5`', multiplier('booth-radix4'), radix5, {
      delay: 79 / 65,
      area: 51_300 / 44_650,
    }),
    ...compared('`booth-radix5` against `radix5`', multiplier('booth-radix5'), radix5, {
      delay: 74.5 / 65,
      area: 51_000 / 44_650,
    }),
    ...compared(
      '`shift-last` against `shift-first`',
      combinational('mul', 'shift-last'),
      combinational('mul', 'shift-first'),
      { delay: 'less', area: 'more' },
    ),
    ...compared('`table-free` against `split-digit`', quotient('table-free'), splitDigit, {
      time: 531 / 536,
      area: 10_100 / 13_500,
    }),
    ...compared(
      '`table-free` at 34 digits against 16',
      at34(quotient('table-free')),
      quotient('table-free'),
      { time: 987 / 531 },
      'table-free, 34 / 16',
    ),
    alone('Area of `table-free`, at 34 digits', 'area', at34(quotient('table-free')), 19_100),
    alone('Cycles of `table-free`', 'cycles', quotient('table-free'), 21),
    alone('Cycles of `table-free`, at 34 digits', 'cycles', at34(quotient('table-free')), 39),
  ],
  injection: [
    ...compared('`injection` against `thompson`', injection, combinational('add', 'thompson'), {
      delay: 2.76 / 3.5,
      area: 22_086 / 22_443,
    }),
    ...compared('the `alu` against the adder', combinational('alu', 'injection'), injection, {
      delay: 2.84 / 2.76,
      area: 24_233 / 22_086,
    }),
  ],
  newton: [alone('Cycles of a whole decimal64 division', 'cycles', iterative('div', 'newton'), 163)],
  'bid-adder': [
    { ...alone('Cycles of a sum of equal exponents', 'cycles', bidAdder, 3), cycles: ({ latency }) => latency.min },
    alone('Area of the adder', 'area', bidAdder, 68_459),
    alone('Clock period of the adder', 'delay', bidAdder, 44),
  ],
  'bid-rounder': [
    ...compared(
      '4 stages against none',
      rounder(4),
      rounder(0),
      { delay: 0.87 / 2.9, area: 612_908 / 343_612 },
      'rounder, 4 stages',
    ),
    ...compared(
      '6 stages against none',
      rounder(6),
      rounder(0),
      { delay: 0.69 / 2.9, area: 726_430 / 343_612 },
      'rounder, 6 stages',
    ),
  ],
  'dual-radix': [
    ...compared(
      '`dual-radix` against its decimal half',
      dualRadix,
      inBid('div', 'dual-radix', { 'decimal-only': true }),
      { area: 149_000 / 127_000, delay: 1 },
      'dual-radix / decimal',
    ),
    simulated('Cycles of its core, in decimal64', 24, ({ dividers }) => dividers['dual-radix'][1]),
    simulated('Cycles of its core, in binary64', 17, ({ binary }) => binary[1]),
  ],
  'split-digit': [
    alone('Cycles of `split-digit`', 'cycles', splitDigit, 20),
    ...compared('`split-digit` against `newton`', splitDigit, quotient('newton'), { time: 20 / 85.5 }),
    alone('Area of `split-digit`', 'area', splitDigit, 13_500),
  ],
  engine: [
    alone('Area of the engine', 'area', engine, 38_000),
    alone('Clock period of the engine', 'delay', engine, 25),
    simulated('Cycles of a decimal64 addition', 5, ({ engine }) => engine.add[1]),
    simulated('Cycles of a decimal64 multiplication', 20, ({ engine }) => engine.mul[1]),
    simulated('Cycles of a decimal64 division', 25, ({ engine }) => engine.div[1]),
    simulated('Cycles of a binary64 division', 18, ({ engine }) => engine.divBinary[1]),
  ],
  vedic: compared('`vedic` against a digit recurrence, here `split-digit`', quotient('vedic'), splitDigit, {
    time: 104.8 / 245,
  }).map(forFpga),
  fourier: [
    alone('Area of the core at 7 digits', 'area', fourierCore(7), 782),
    alone('Area of the core at 14 digits', 'area', fourierCore(14), 1263),
    alone('Cycles of the core at 14 digits', 'cycles', fourierCore(14), 15),
  ].map(forFpga),
  radix100: [
    ...compared('`radix100` against `split-digit`', quotient('radix100'), splitDigit, {
      time: 17.08 / 20,
      area: 31_458 / 13_500,
    }),
    ...compared('`radix100` against `table-free`', quotient('radix100'), quotient('table-free'), {
      time: 17.08 / 19.5,
      area: 31_458 / 11_000,
    }),
    alone('Cycles of `radix100`', 'cycles', quotient('radix100'), 14),
  ],
  han: [
    // 12,898 µm², at 4.4 for a NAND2.
    alone('Area of the signed-digit adder', 'area', bcdAdder('signed-digit', { redundant: true }), 2931),
    alone('Area of the `sequential` multiplier', 'area', multiplier('sequential'), 8960),
    alone('Cycles of that multiplier', 'cycles', multiplier('sequential'), 20),
    alone('Area of the FMA', 'area', combinational('fma', 'signed-digit'), 71_778),
  ],
  'han-ko': [
    ...compared('`signed-digit` against `radix10`', signedDigit, radix10, { delay: 1 / 1.12, area: 1 / 0.89 }),
    ...compared('`signed-digit` against `radix5`', signedDigit, radix5, { delay: 1 / 1.11, area: 1 / 1.02 }),
  ],
  xs3: [
    ...compared('`xs3` against `signed-digit`', xs3, signedDigit, { delay: 41.5 / 43.1, area: 44_200 / 49_900 }),
    alone('Area of `xs3`', 'area', xs3, 44_200),
    alone('Area of `xs3`, at 34 digits', 'area', at34(xs3), 120_600),
    ...compared('`xs3` at 34 digits against 16', at34(xs3), xs3, { delay: 56 / 41.5 }, 'xs3, 34 / 16'),
  ],
  'double-bcd': compared('`double-bcd` against `radix5`', multiplier('double-bcd'), radix5, {
    delay: 53.53 / 64.42,
    area: 79_636 / 51_655,
  }),
};

/** The designs that their papers compare by curves of area against delay, by the names in our plots. */
export const CURVES: Record<string, Record<string, Subject>> = {
  adders: {
    'kogge-stone': bcdAdder('kogge-stone'),
    'always-six': bcdAdder('always-six'),
    quaternary,
    'quaternary --ling': bcdAdder('quaternary', { ling: true }),
    direct: bcdAdder('direct'),
  },
  multipliers: { radix10, radix5, 'signed-digit': signedDigit, xs3, 'double-bcd': multiplier('double-bcd') },
};
