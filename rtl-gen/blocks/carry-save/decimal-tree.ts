/**
 * Vázquez's q:2 trees, scheduled for any rows from their columns, codes, tags and arrival times.
 * - basic: every 3:2 doubles its own carry.
 * - area: carries keep a tag, and rows of equal tags are added before any is doubled.
 * - delay: counters first, and then time counts for more than recoders.
 * - mixed: as delay, on rows of both codes. A (5211) carry is doubled by wiring.
 */
import { at, join } from '../../hdl/index.js';
import type { Code } from './codes.js';
import { countEight, finishTime } from './counters.js';
import { clip, endOf, lengthOf, windowOf } from './rows.js';
import { type Frame, recodersTo, rescale, type TaggedRow, toPlainWord } from './tagged-rows.js';
import { cheapestThree, overlapOf, rejoin, type Three, threeToTwo } from './three-to-two.js';
import type { TwoWords } from './two-words.js';

export type TreeStyle = 'basic' | 'area' | 'delay' | 'mixed';

/** What one XOR delay is worth, in rows of recoders. */
const PRICE_OF_TIME: Readonly<Record<TreeStyle, number>> = { basic: 4, area: 1, delay: 4, mixed: 4 };
/** A column of half adders and its doubling, in recoders. */
const HALF_ADDER_COST = 3;
const COUNTER_DELAY = 3;

/** The form in which three rows meet: their lowest tag, and the code that takes fewer recoders. */
function meeting(rows: Three<TaggedRow>): { code: Code; tag: number } {
  const tag = Math.min(rows[0].tag, rows[1].tag, rows[2].tag);
  const ready = rows.filter((row) => row.code === '5211' && row.tag === tag);
  return { code: ready.length >= 2 ? '5211' : '4221', tag };
}

/** A tag is a debt of one recoder for each doubling, so it counts as time. */
function cost(rows: Three<TaggedRow>, style: TreeStyle, columns: number): number {
  const { code, tag } = meeting(rows);
  const arrival = (row: TaggedRow): number => row.time + recodersTo(row, code, tag) + tag;
  const { start, full, fullEnd, end } = overlapOf(rows);
  const recoders = rows.reduce((sum, row) => sum + recodersTo(row, code, tag) * lengthOf(row), 0);
  const waste = HALF_ADDER_COST * (full - start + end - fullEnd);
  const time = finishTime(arrival(rows[0]), arrival(rows[1]), arrival(rows[2]));
  return PRICE_OF_TIME[style] * time + (recoders + waste) / columns;
}

/** Rows of one code and tag. With `doubleNow` the carry is doubled at once, and low columns need no half adders. */
function compress(rows: Three<TaggedRow>, doubleNow: boolean, frame: Frame, name: string): [TaggedRow, TaggedRow] {
  const { code, tag } = rows[0];
  const { sum, carry, bypassed } = threeToTwo(rows, doubleNow, name);
  const tagged = { ...carry, code, tag: tag + 1 };
  return [
    { ...sum, code, tag },
    doubleNow ? rejoin(rescale(tagged, code, tag, frame, `${name}_carry`), bypassed) : tagged,
  ];
}

/** 7:3 and 9:4, as full adders on sums and on carries. */
function countByFullAdders(rows: readonly TaggedRow[], frame: Frame, name: string): TaggedRow[] {
  const add = (three: readonly TaggedRow[], part: string): [TaggedRow, TaggedRow] =>
    compress(three as Three<TaggedRow>, false, frame, `${name}_${part}`);
  const firsts = [0, 1, 2]
    .slice(0, Math.floor(rows.length / 3))
    .map((index) => add(rows.slice(3 * index, 3 * index + 3), `in${index}`));
  const [sums, carries] = [firsts.map(([sum]) => sum), firsts.map(([, carry]) => carry)];
  if (rows.length === 9) return [...add(sums, 'ones'), ...add(carries, 'twos')];
  const [ones, twos] = add([...sums, at(rows, 6)], 'ones');
  return [ones, ...add([...carries, twos], 'twos')];
}

function countByHalfAdders(rows: readonly TaggedRow[], name: string): TaggedRow[] {
  const starts = rows.map((row) => row.start).sort((a, b) => a - b);
  const ends = rows.map(endOf).sort((a, b) => b - a);
  const [start, end] = [at(starts, 0), at(ends, 0)];
  const counts = countEight({ bits: rows.map((row) => join(windowOf(row, start, end))) });
  const time = Math.max(...rows.map((row) => row.time)) + COUNTER_DELAY;
  const words = join(counts).named(name).split(at(counts, 0).width);
  return [0, 1, 1, 2].flatMap((tag, index) => {
    const row = { ...at(rows, 0), start, planes: at(words, index).split(end - start), tag, time };
    // An output of weight w is zero where there are fewer than w rows.
    return clip(row, at(starts, 2 ** tag - 1), at(ends, 2 ** tag - 1));
  });
}

/** Counters of seven to nine rows, as even as can be. Rows that are left over pass. */
function counterLevel(rows: readonly TaggedRow[], frame: Frame, code: Code): TaggedRow[] {
  const rest = rows.filter((row) => row.code === code).sort((a, b) => lengthOf(a) - lengthOf(b));
  const counted: TaggedRow[] = [];
  for (let left = Math.min(Math.floor(rest.length / 7), Math.ceil(rest.length / 9)); left > 0; left--) {
    const group = rest.splice(0, Math.min(9, Math.ceil(rest.length / left)));
    const name = `counter_${group.length}_${group.length === 7 ? 3 : 4}_${code}_${left}`;
    counted.push(...(group.length === 8 ? countByHalfAdders(group, name) : countByFullAdders(group, frame, name)));
  }
  return [...counted, ...rest];
}

/** Reduces untagged rows to two. */
function reduceRows(input: readonly TaggedRow[], style: TreeStyle, frame: Frame): TaggedRow[] {
  const hasCounters = style === 'delay' || style === 'mixed';
  let rows = hasCounters ? [...counterLevel(input, frame, '4221'), ...counterLevel(input, frame, '5211')] : [...input];
  for (let step = 0; rows.length > 2; step++) {
    const chosen = cheapestThree(rows, (three) => cost(three, style, frame.columns));
    const { code, tag } = meeting(chosen);
    const ready = (index: number): TaggedRow => rescale(at(chosen, index), code, tag, frame, `csa_${step}_in${index}`);
    const three = [ready(0), ready(1), ready(2)] as const;
    const { start, full, end } = overlapOf(three);
    // The last carry is doubled on its way to BCD.
    const doubleNow = rows.length > 3 && (style === 'basic' || HALF_ADDER_COST * (full - start) > end - full);
    rows = [...rows.filter((row) => !chosen.includes(row)), ...compress(three, doubleNow, frame, `csa_${step}`)];
  }
  return rows;
}

/** The sum of two or more untagged rows, as two packed words. */
export function decimalTree(rows: readonly TaggedRow[], style: TreeStyle, frame: Frame): TwoWords {
  const [sum, carry] = reduceRows(rows, style, frame) as [TaggedRow, TaggedRow];
  // An adder biases its `b`, so that is the earlier word.
  return { a: toPlainWord(carry, frame, 'carry_word'), b: toPlainWord(sum, frame, 'sum_word') };
}
