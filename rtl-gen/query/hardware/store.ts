/**
 * The tallies of many groups, one slot for each. It takes an access on every clock, also to the slot of the one before:
 * a total that is not yet back in its slot is handed straight to the adder.
 */
import { FORWARDS, ForwardedWord } from '../../blocks/forwarding.js';
import {
  allOf,
  anyOf,
  at,
  bitsFor,
  clocked,
  delayLine,
  join,
  mux,
  Register,
  ram,
  type Signal,
  scope,
} from '../../hdl/index.js';
import { bounded, isFixed } from './bounded.js';
import { addendOf, combined, type Tally } from './tallies.js';

/** Beyond this, RAM takes less logic than the multiplexer that reads registers. */
const MOST_IN_REGISTERS = 8;
/** Edges from an access until `before` is its slot's. */
export const STORE_CYCLES = 3;

export interface Access {
  readonly address: Signal;
  readonly tallies: readonly Tally[];
  /** The slot takes in the tallies. */
  readonly writes: Signal;
  /** With `writes`, and in RAM: the slot becomes zero instead. */
  readonly clears: Signal;
  /** In registers: all slots become zero after this access. So they do after a reset. */
  readonly clearsAll: Signal;
}

/** The totals of the slot `before` the access, and, straight from the adders, `after` it. */
export type Stored = Readonly<Record<'before' | 'after', readonly Signal[]>>;

/** Then each slot must be cleared by an access of its own, also after a reset. */
export function isInRam(depth: number): boolean {
  return depth > MOST_IN_REGISTERS;
}

type Delayed = (cycles: number) => Signal;

interface Memory {
  readonly depth: number;
  readonly width: number;
  readonly advance: Signal;
  readonly access: Readonly<Record<'address' | 'writes' | 'clears' | 'clearsAll', Delayed>>;
}

/** All tallies of a slot side by side. `takeIn` gives the next value of that word. */
type Loop = (memory: Memory, takeIn: (before: Signal) => Signal) => void;

/** Whether the access of `ago` cycles before this one, which is in its first cycle, wrote the same slot. */
function isSameSlot({ access: { address, writes } }: Memory, ago: number): Signal {
  return address(1)
    .eq(address(1 + ago))
    .meaning(`same_as_${ago}_ago`)
    .and(writes(1 + ago))
    .named(`written_${ago}_ago`);
}

const inRam: Loop = (memory, takeIn) => {
  const { depth, width, advance, access } = memory;
  const hits = [1, 2, 3].map((ago) => isSameSlot(memory, ago));
  const word = new ForwardedWord(width);
  const after = takeIn(word.latest().named('before', FORWARDS));
  const written = delayLine('written', mux(access.clears(STORE_CYCLES), 0, after), undefined, advance);
  const ports = { readAt: access.address(1), reads: advance, writeAt: access.address(STORE_CYCLES + 1) };
  const stored = ram('stored', depth, { ...ports, word: written(1), writes: access.writes(STORE_CYCLES + 1) });
  const takes = (index: number): Signal => {
    // The sum that is still in the adder has not met its `clears`.
    const isHere = allOf(...hits.slice(index, index + 1), ...(index === 0 ? [access.clears(2).not()] : []));
    const isLatest = isHere.and(anyOf(...hits.slice(0, index)).not());
    return clocked(`takes_source${index}`, isLatest, { enable: advance });
  };
  word.load([after, written(1), written(2), stored], takes, advance);
};

/** `words[index]`, as a tree of multiplexers. */
function picked(index: Signal, words: readonly Signal[]): Signal {
  if (words.length === 1) return at(words, 0);
  const level = bitsFor(words.length - 1) - 1;
  return mux(index.bit(level), picked(index, words.slice(2 ** level)), picked(index, words.slice(0, 2 ** level)));
}

const inRegisters: Loop = (memory, takeIn) => {
  const { depth, width, advance, access } = memory;
  const slots = Array.from({ length: depth }, (_, slot) => new Register(`slot${slot}`, width));
  const before = depth > 1 ? new Register('before', width) : at(slots, 0);
  const [after, clears] = [takeIn(before), access.clearsAll(STORE_CYCLES)];
  const next = mux(clears, 0, after).named('next');
  for (const [slot, register] of slots.entries()) {
    const isDue = access.writes(2).and(access.address(2).eq(slot)).or(access.clearsAll(2));
    register.load(next, clocked(`loads_slot${slot}`, isDue, { enable: advance }).and(advance));
  }
  if (depth === 1) return;
  const choice = mux(isSameSlot(memory, 1), depth, access.address(1).zeroExtend(bitsFor(depth)));
  const source = clocked('source', choice, { enable: advance }).noted(
    `A slot, or ${depth} for the sum that is not yet in one.`,
  );
  before.load(mux(clears, 0, picked(source, [...slots, after]).named('latest')), advance);
};

/** All its registers load only where `advance` is set. */
export function store(depth: number, access: Access, advance: Signal): Stored {
  const { tallies } = access;
  const [before, after]: [Signal[], Signal[]] = [[], []];
  if (tallies.length === 0) return { before, after };
  const delayed = (name: string, signal: Signal, reset?: number): Delayed => delayLine(name, signal, reset, advance);
  const takeIn = (word: Signal): Signal => {
    let lo = 0;
    for (const tally of tallies) {
      const total = word.dropLow(lo).low(tally.width);
      lo += tally.width;
      scope(tally.name, tally.about, () => {
        const given = addendOf(tally, 'addend');
        const addend = isFixed(given) ? given : bounded(delayed('addend', given.bits)(STORE_CYCLES), given);
        before.push(total);
        after.push(combined(tally, total, addend).named('after'));
      });
    }
    return join(after);
  };
  const sentence = `The totals of ${depth} groups, in ${isInRam(depth) ? 'RAM' : 'registers'}. A row's slot is read, takes the row in, and is written back.`;
  scope('store', sentence, () => {
    const lines = {
      address: delayed('address', access.address),
      writes: delayed('writes', access.writes),
      clears: delayed('clears', access.clears),
      clearsAll: delayed('clears_all', access.clearsAll, 1),
    };
    const width = tallies.reduce((sum, tally) => sum + tally.width, 0);
    (isInRam(depth) ? inRam : inRegisters)({ depth, width, advance, access: lines }, takeIn);
  });
  return { before, after };
}
