/**
 * The bins and their one adder, which takes an access on every clock. Each lane of digits has a RAM of its own, and works
 * one cycle after the lane below it, whose carry is then in a register. So the clock does not depend on a bin's width.
 */

import { addToBiased, biasDigits, removeBias } from '../../blocks/adders/bcd-chain.js';
import { DIGIT, isFiveOrMore, plusSix } from '../../blocks/bcd.js';
import { FORWARDS, ForwardedWord } from '../../blocks/forwarding.js';
import {
  anyOf,
  at,
  bitsFor,
  cat,
  clocked,
  constant,
  delayLine,
  mux,
  Register,
  ram,
  type Signal,
  scope,
  section,
} from '../../hdl/index.js';
import { GROUP, type Plan } from './plan.js';

/** The adder sums what is asked for here, and so gives zero if that is nothing. */
export interface Access {
  readonly address: Signal;
  /** The bin is one of the addends. */
  readonly reads: Signal;
  /** The sum goes back to the bin. */
  readonly writes: Signal;
  /** The other addend is the sum of two accesses ago, less its lowest group. */
  readonly shifts: Signal;
}

/** The other addend of an access that does not shift. It comes one cycle after its access. */
export interface Addend {
  readonly isPresent: Signal;
  readonly negative: Signal;
  /** With the bias of six, in nine's complement if it is negative. */
  readonly biased: Signal;
}

/** Cycles from an access: its addends are in registers, and then its sum is, and is written. */
const TO_ADDENDS = 2;
export const TO_SUM = 3;

type Delayed = (cycles: number) => Signal;

/**
 * For each cycle that a sum takes to reach the RAM, whether the bin's latest value is the sum of that many accesses ago.
 * The last says that it is in the RAM. These come one cycle after the access.
 */
function sourcesOf(reads: Signal, address: Delayed, writes: Delayed): Delayed[] {
  const hits = Array.from({ length: TO_SUM }, (_, index) =>
    address(0)
      .eq(address(index + 1))
      .meaning(`same_as_${index + 1}_ago`)
      .and(writes(index + 1))
      .named(`written_${index + 1}_ago`),
  );
  return [...hits, constant(1, 1)].map((hit, index) => {
    const name = index < TO_SUM ? `from_${index + 1}_ago` : 'from_ram';
    const isLatest = hit.and(anyOf(...hits.slice(0, index)).not());
    return delayLine(name, reads.and(isLatest).meaning(`takes_${name}`));
  });
}

/** Gives the lowest group of each access's sum, `TO_SUM` cycles later. */
export function bins(plan: Plan, access: Access, addend: Addend): Signal {
  const { address, writes, shifts, sources } = section('forwarding', () =>
    scope('bin', 'A bin that one of the last three accesses wrote is not yet in the RAM.', () => {
      const address = delayLine('address', access.address.low(bitsFor(plan.bins - 1)));
      const writes = delayLine('writes', access.writes);
      const sources = sourcesOf(access.reads, address, writes);
      return { address, writes, shifts: delayLine('shifts', access.shifts), sources };
    }),
  );
  const { negative, term, sums } = section('addend', () => {
    const zero = plusSix(constant(0, addend.biased.width));
    return {
      negative: delayLine('addend_negative', clocked('addend_negative', addend.negative.and(addend.isPresent))),
      term: clocked('addend', mux(addend.isPresent, addend.biased, zero)).noted(
        'Biased by six, and zero between terms.',
      ),
      sums: plan.lanes.map((digits, lane) => new Register(`lane${lane}_sum`, digits * DIGIT)),
    };
  });

  let carry = negative(0);
  sums.forEach((sum, lane) => {
    const sentence = `Adds ${GROUP} digits or so in ten's complement, a cycle after the lane below. ${FORWARDS}`;
    section(`lane ${lane}`, () =>
      scope(`lane${lane}`, sentence, () => {
        const earlier = delayLine('sum', sum);
        const stored = ram('stored', plan.bins, {
          readAt: address(lane),
          writeAt: address(lane + TO_SUM),
          word: sum,
          writes: writes(lane + TO_SUM),
        });
        const bin = new ForwardedWord(sum.width);

        // The lane above is a cycle behind, and so still has the sum of two accesses ago. The top lane has kept its own.
        const above = sums[lane + 1];
        const shifted = above ? plusSix(above.low(sum.width)).named('above') : fromOwnTop(sum, earlier(1));
        const own = termPart(term, lane, sum.width, negative(lane));
        const other = mux(shifts(lane + TO_ADDENDS), shifted, own).named('addend');
        const biased = addToBiased(bin.latest().named('bin'), other, carry);
        const next = removeBias(biased).named('next_sum');
        sum.load(next);
        bin.load([next, sum, earlier(1), stored], (index) => at(sources, index)(lane + 1));
        carry = clocked('carry', biased.carries.high(1));
      }),
    );
  });
  return at(sums, 0);
}

/** Biased digits that extend a number of this sign. */
function signDigits(negative: Signal, width: number): Signal {
  return biasDigits(constant(0, DIGIT), negative)
    .named('sign_digit')
    .repeat(width / DIGIT);
}

/** A lane's part of the term, when that lane's turn comes. */
function termPart(term: Signal, lane: number, width: number, negative: Signal): Signal {
  const lo = lane * GROUP * DIGIT;
  const present = Math.min(term.width - lo, width);
  if (present <= 0) return signDigits(negative, width);
  const part = delayLine('addend', term.dropLow(lo).low(present))(lane);
  return present < width ? cat(signDigits(negative, width - present), part) : part;
}

/** What a shift brings into the top lane, biased: its sign, above a lone digit if it has one. */
function fromOwnTop(sum: Signal, earlier: Signal): Signal {
  const negative = clocked('was_negative', isFiveOrMore({ digit: sum.high(DIGIT) }));
  const sign = scope('shifted', () => signDigits(negative, GROUP * DIGIT));
  return sum.width > sign.width ? cat(sign, plusSix(earlier.high(DIGIT)).named('lone_digit')) : sign;
}
