/**
 * Vázquez's q:2 trees, scheduled for any rows from their columns, codes, tags and arrival times.
 * - basic: every 3:2 doubles its own carry.
 * - area: carries keep a tag, and rows of equal tags are added before any is doubled.
 * - delay: counters first, and then time counts for more than recoders.
 * - mixed: as delay, on rows of both codes. A (5211) carry is doubled by wiring.
 * - lean: our form of those two for LUTs, where a recoder is no slower than a full adder. It needs fewer recoders.
 */

import type { Code } from '../../../blocks/digit-codes.js';
import type { TwoWords } from '../../../blocks/multipliers/core.js';
import { at, join } from '../../../hdl/index.js';
import {
  addThreeDigits,
  addThreeDigitsWithFastCarry,
  countEight,
  finishTime,
} from '../../shared/carry-save/counters.js';
import { clip, endOf, lengthOf, windowOf } from '../../shared/carry-save/rows.js';
import { cheapestThree, overlapOf, rejoin, type Three, threeToTwo } from '../../shared/carry-save/three-to-two.js';
import { type Frame, recodersTo, rescale, type TaggedRow, toPlainWord } from './tagged-rows.js';

export type TreeStyle = 'basic' | 'area' | 'delay' | 'mixed' | 'lean';

/** How the next three rows are chosen. */
interface Plan {
  /** What one XOR delay is worth, in rows of recoders. */
  readonly priceOfTime: number;
  /** The most rows that a counter takes. Without it there are no counters. */
  readonly counterRows?: 8 | 9;
  readonly doublesAtOnce?: boolean;
}

/** Which counters are the faster depends on the number of rows, so the timed trees try both. */
const TIMED_PLANS: readonly Plan[] = ([8, 9] as const).map((counterRows) => ({ priceOfTime: 4, counterRows }));
const PLANS: Readonly<Record<TreeStyle, readonly Plan[]>> = {
  basic: [{ priceOfTime: 4, doublesAtOnce: true }],
  area: [{ priceOfTime: 1 }],
  delay: TIMED_PLANS,
  mixed: TIMED_PLANS,
  lean: [{ priceOfTime: 4, counterRows: 9 }],
};
/** In XOR delays. A recoder is four levels of gates, and a tree that is to be fast must not take it for less. */
const TIMED_RECODER_DELAY = 2;
/** A column of half adders and its doubling, in recoders. */
const HALF_ADDER_COST = 3;
/** The rows of the smallest counter. */
export const FEWEST_COUNTED = 7;
const CODES: readonly Code[] = ['4221', '5211'];
const COUNTER_DELAY = 3;

/** The form in which three rows meet: their lowest tag, and the code that takes fewer recoders. */
function meeting(rows: Three<TaggedRow>): { code: Code; tag: number } {
  const tag = Math.min(rows[0].tag, rows[1].tag, rows[2].tag);
  const ready = rows.filter((row) => row.code === '5211' && row.tag === tag);
  return { code: ready.length >= 2 ? '5211' : '4221', tag };
}

function cost(rows: Three<TaggedRow>, plan: Plan, { columns, recoderDelay = 1 }: Frame): number {
  const { code, tag } = meeting(rows);
  // A tag is a debt of one recoder for each doubling, whose time counts already.
  const arrival = (row: TaggedRow): number => row.time + recoderDelay * (recodersTo(row, code, tag) + tag);
  const { start, full, fullEnd, end } = overlapOf(rows);
  const recoders = rows.reduce((sum, row) => sum + recodersTo(row, code, tag) * lengthOf(row), 0);
  const waste = HALF_ADDER_COST * (full - start + end - fullEnd);
  const time = finishTime(arrival(rows[0]), arrival(rows[1]), arrival(rows[2]));
  return plan.priceOfTime * time + (recoders + waste) / columns;
}

/** Rows of one code and tag. With `doubleNow` the carry is doubled at once, and low columns need no half adders. */
function compress(rows: Three<TaggedRow>, doubleNow: boolean, frame: Frame, name: string): [TaggedRow, TaggedRow] {
  const { code, tag } = rows[0];
  const adders = frame.lean ? addThreeDigits : addThreeDigitsWithFastCarry;
  const { sum, carry, bypassed } = threeToTwo(adders, rows, doubleNow, name);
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

/** Counters of seven rows up to `most`, as even as can be. Rows that are left over pass. */
function counterLevel(rows: readonly TaggedRow[], frame: Frame, code: Code, most: number): TaggedRow[] {
  const rest = rows.filter((row) => row.code === code).sort((a, b) => lengthOf(a) - lengthOf(b));
  const counted: TaggedRow[] = [];
  for (let left = Math.min(Math.floor(rest.length / FEWEST_COUNTED), Math.ceil(rest.length / most)); left > 0; left--) {
    const group = rest.splice(0, Math.min(most, Math.ceil(rest.length / left)));
    const name = `counter_${group.length}_${group.length === 7 ? 3 : 4}_${code}_${left}`;
    counted.push(...(group.length === 8 ? countByHalfAdders(group, name) : countByFullAdders(group, frame, name)));
  }
  return [...counted, ...rest];
}

/** Reduces untagged rows to two. */
function reduceRows(input: readonly TaggedRow[], plan: Plan, frame: Frame): TaggedRow[] {
  const { counterRows } = plan;
  let rows = counterRows ? CODES.flatMap((code) => counterLevel(input, frame, code, counterRows)) : [...input];
  for (let step = 0; rows.length > 2; step++) {
    const chosen = cheapestThree(rows, (three) => cost(three, plan, frame));
    const { code, tag } = meeting(chosen);
    const ready = (index: number): TaggedRow => rescale(at(chosen, index), code, tag, frame, `csa_${step}_in${index}`);
    const three = [ready(0), ready(1), ready(2)] as const;
    const { start, full, end } = overlapOf(three);
    // The last carry is doubled on its way to BCD.
    const doubleNow = rows.length > 3 && (plan.doublesAtOnce || HALF_ADDER_COST * (full - start) > end - full);
    rows = [...rows.filter((row) => !chosen.includes(row)), ...compress(three, doubleNow, frame, `csa_${step}`)];
  }
  return rows;
}

/** When the last rows are in BCD: the way there takes a recoder for each doubling, and one at least. */
function endTime(rows: readonly TaggedRow[]): number {
  const recoders = (row: TaggedRow): number => 1 + (row.tag > 1 ? recodersTo(row, '4221', 1) : 0);
  return Math.max(...rows.map((row) => row.time + TIMED_RECODER_DELAY * recoders(row)));
}

/** The sum of two or more untagged rows, as two packed words. */
export function decimalTree(rows: readonly TaggedRow[], style: TreeStyle, given: Frame): TwoWords {
  const plans = PLANS[style];
  const frame = plans === TIMED_PLANS ? { ...given, recoderDelay: TIMED_RECODER_DELAY } : given;
  const trees = plans.map((plan) => reduceRows(rows, plan, frame));
  const fastest = trees.reduce((best, tree) => (endTime(tree) < endTime(best) ? tree : best));
  const [sum, carry] = fastest as [TaggedRow, TaggedRow];
  // An adder biases its `b`, so that is the earlier word.
  return { a: toPlainWord(carry, frame, 'carry_word'), b: toPlainWord(sum, frame, 'sum_word') };
}
