/** The headline claims of each paper. A published ratio is written as the paper's own two figures. */
import type { Claim, Metric, Subject } from './claim.js';
import {
  bcdAdder,
  combinational,
  inBid,
  integerDivider,
  iterative,
  multiplier,
  onXilinx,
  quotient,
  rounder,
  tree,
  wideAdder,
} from './subjects.js';

const nameOf = ({ gates: { unit, arch } }: Subject) => (unit === 'alu' ? unit : arch);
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

const alone = (says: string, metric: Metric, of: Subject, published: Claim['published'], obstacle?: string): Claim => ({
  says,
  metric,
  of,
  published,
  obstacle,
});

const NO_SIZING = 'our delays leave out fan-out and sizing, and so compare only with each other';
const [injection, splitDigit] = [combinational('add', 'injection'), quotient('split-digit')];
const [radix10, signedDigit] = [multiplier('radix10'), multiplier('signed-digit')];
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
  vazquez: [
    ...compared('`kogge-stone` against `always-six`', bcdAdder('kogge-stone'), bcdAdder('always-six'), {
      delay: 16.9 / 18.7,
      area: 2400 / 2200,
    }),
    ...compared('`quaternary --ling` against `direct`', bcdAdder('quaternary', { ling: true }), bcdAdder('direct'), {
      delay: 15.6 / 16.6,
      area: 2260 / 2050,
    }),
    // What the add-and-round step saves, as a share of Wang and Schulte's whole adder.
    ...compared(
      '`merged-injection` against `injection`',
      combinational('add', 'merged-injection'),
      injection,
      { delay: 1 - (30.3 - 26.1) / 50.2, area: 1 - (4490 - 3580) / 22_086 },
      'merged / injection',
    ),
    ...treeClaim('area', 'area'),
    ...treeClaim('delay', 'delay'),
    ...treeClaim('mixed', 'delay'),
    ...compared('`radix5` against `radix10`', multiplier('radix5'), radix10, {
      delay: 65 / 69.3,
      area: 44_650 / 39_750,
    }),
    ...compared(
      '`shift-last` against `shift-first`',
      combinational('mul', 'shift-last'),
      combinational('mul', 'shift-first'),
      { delay: 'less', area: 'more' },
    ),
    alone(
      'Area of the `carry-save` FMA',
      'area',
      combinational('fma', 'carry-save'),
      'none',
      'it is a sketch, with no result',
    ),
    ...compared('`table-free` against `split-digit`', quotient('table-free'), splitDigit, {
      time: 531 / 536,
      area: 10_100 / 13_500,
    }),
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
  newton: [alone('A whole decimal64 division', 'cycles', iterative('div', 'newton'), 163)],
  'bid-adder': [
    alone('A sum of equal exponents', 'fewestCycles', bidAdder, 3),
    alone('Area', 'area', bidAdder, 68_459),
    alone('Clock period', 'delay', bidAdder, 44, NO_SIZING),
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
  'dual-radix': compared(
    '`dual-radix` against its decimal half',
    dualRadix,
    inBid('div', 'dual-radix', { 'decimal-only': true }),
    { area: 149_000 / 127_000, delay: 1 },
    'dual-radix / decimal',
  ),
  'split-digit': [
    alone('A quotient of 16 digits', 'cycles', splitDigit, 20),
    ...compared('`split-digit` against `newton`', splitDigit, quotient('newton'), { time: 20 / 85.5 }),
    alone('Area', 'area', splitDigit, 13_500),
  ],
  engine: [
    alone('Area', 'area', engine, 38_000),
    alone(
      'A decimal64 division',
      'cycles',
      engine,
      25,
      'ours also unpacks, packs and keeps the preferred exponent, which the published count leaves out',
    ),
  ],
  vedic: [
    ...compared('`vedic` against a digit recurrence, here `split-digit`', integerDivider('vedic'), splitDigit, {
      time: 104.8 / 245,
    }),
    alone(
      'Area at 16 digits',
      'lut6',
      onXilinx('bcd-div', 'vedic', 16),
      'none',
      'the paper gives only its rivals, at 2,091 to 3,799 LUTs',
    ),
  ],
  fourier: [
    alone('Area at 7 digits', 'lut6', onXilinx('bcd-quotient', 'fourier', 7), 782),
    alone('Area at 14 digits', 'lut6', onXilinx('bcd-quotient', 'fourier', 14), 1263),
    alone(
      'A quotient of 14 digits',
      'cycles',
      onXilinx('bcd-quotient', 'fourier', 14),
      15,
      'the published count has no rounding and no remainder, and ours drains the convolution for both',
    ),
  ],
  radix100: [
    ...compared('`radix100` against `split-digit`', quotient('radix100'), splitDigit, {
      time: 17.08 / 20,
      area: 31_458 / 13_500,
    }),
    ...compared('`radix100` against `table-free`', quotient('radix100'), quotient('table-free'), {
      time: 17.08 / 19.5,
      area: 31_458 / 11_000,
    }),
  ],
  han: [
    // 12,898 µm², at 4.4 for a NAND2.
    alone('Area of the signed-digit adder', 'area', bcdAdder('signed-digit', { redundant: true }), 2931),
    alone('Area of the `sequential` multiplier', 'area', multiplier('sequential'), 8960),
    alone('A product of 16 digits in it', 'cycles', multiplier('sequential'), 20),
    alone('Area of the FMA', 'area', combinational('fma', 'signed-digit'), 71_778),
  ],
  'han-ko': [
    ...compared('`signed-digit` against `radix10`', signedDigit, radix10, { delay: 1 / 1.12, area: 1 / 0.89 }),
    ...compared('`signed-digit` against `radix5`', signedDigit, multiplier('radix5'), { delay: 1 / 1.11 }),
  ],
  xs3: [
    ...compared('`xs3` against `signed-digit`', multiplier('xs3'), signedDigit, {
      delay: 41.5 / 43.1,
      area: 44_200 / 49_900,
    }),
    alone('Area', 'area', multiplier('xs3'), 44_200),
  ],
  'double-bcd': compared('`double-bcd` against `radix10`', multiplier('double-bcd'), radix10, {
    delay: 1 / 1.2,
    area: 1 / 0.64,
  }),
};

/** Designs that no claim needs in full, but that the page's own tables set beside the others. */
export const BESIDE: Subject[] = [
  multiplier('thousands', { dsp: 'off' }),
  quotient('restoring'),
  wideAdder('dfp128-pow2', 'skewed'),
  multiplier('sequential'),
  combinational('fma', 'signed-digit'),
  combinational('fma', 'carry-save'),
];
