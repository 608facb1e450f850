/** What differs between the thesis's datapath and ours for LUTs: the adders, and where a multiple gets its sign. */

import { addBiased, removeBias } from '../../blocks/adders/bcd-chain.js';
import { complementIf, ninesComplement } from '../../blocks/bcd.js';
import { pickWord } from '../../blocks/words.js';
import { cat, constant, type Signal } from '../../hdl/index.js';
import { addDirectly, type DigitSum } from '../shared/direct-addition.js';
import { addCarrySaveInGates, addCarrySaveOnChains, type CarrySaveAdder } from '../shared/dividers/bcd-carry-save.js';
import type { SignedLines } from './select.js';

/** An addend of the tree. If it `subtracts`, the tree adds a nine's complement and a one. */
export interface Term {
  readonly word: Signal;
  readonly subtracts: Signal;
}

export interface Form {
  readonly addCarrySave: CarrySaveAdder;
  propagate(a: Signal, b: Signal): DigitSum;
  term(magnitude: Signal, subtracts: Signal): Term;
  pick(lines: SignedLines, magnitudes: readonly Signal[]): Term;
  /** The word that the tree adds for a term. */
  addend(term: Term): Signal;
}

/** Multiples of both signs are ready before the digit is known, so a term is complemented already. */
export const PUBLISHED: Form = {
  addCarrySave: addCarrySaveInGates,
  propagate: (a, b) => addDirectly(a, b, constant(0, 1)),
  term: (magnitude, subtracts) => ({ word: complementIf(magnitude, subtracts), subtracts }),
  pick: ({ added, subtracted }, magnitudes) => ({
    word: pickWord(cat(subtracted, added), [
      ...magnitudes,
      ...magnitudes.map((magnitude) => ninesComplement(magnitude).meaning('negative_multiple')),
    ]),
    subtracts: subtracted.any(),
  }),
  addend: ({ word }) => word,
};

/** A term is a magnitude until it enters the tree, which halves the multiplexers. */
export const LEAN: Form = {
  addCarrySave: addCarrySaveOnChains,
  propagate: (a, b) => {
    const biased = addBiased(a, b, constant(0, 1), constant(0, 1));
    return { sum: removeBias(biased), carries: biased.carries };
  },
  term: (word, subtracts) => ({ word, subtracts }),
  pick: ({ added, subtracted }, magnitudes) => ({
    word: pickWord(added.or(subtracted).meaning('magnitude'), magnitudes),
    subtracts: subtracted.any(),
  }),
  addend: ({ word, subtracts }) => complementIf(word, subtracts),
};
