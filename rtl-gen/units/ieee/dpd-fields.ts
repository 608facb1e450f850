/** The fields of a DPD word. */
import { DIGIT } from '../../blocks/bcd.js';
import { bcdToDpd, DECLET, dpdToBcd } from '../../blocks/dpd.js';
import type { IeeeFormat } from '../../formats/index.js';
import { cat, constant, mux, nameAll, type Signal } from '../../hdl/index.js';
import { classify, type OperandClass } from './specials.js';

/** A coefficient with its declets still packed: a sixth narrower than BCD, so cheaper to select between. */
export interface PackedCoefficient {
  readonly leadingDigit: Signal;
  readonly declets: Signal;
}

export interface DpdOperand extends OperandClass {
  /** Biased. Meaningless for a special, as is the leading digit. */
  readonly exponent: Signal;
  readonly packed: PackedCoefficient;
}

export function unpackDpd(format: IeeeFormat, word: Signal): DpdOperand {
  const head = word.high(6).low(5);
  const large = head.high(2).all().named('leads_large');
  const continuation = word.dropHigh(6).dropLow(format.trailingBits);
  return {
    ...classify(word),
    exponent: cat(mux(large, head.bits(2, 1), head.high(2)), continuation).named('exponent'),
    packed: nameAll({
      leadingDigit: cat(large, head.bits(2, 1).gate(large.not()), head.bit(0)),
      declets: word.low(format.trailingBits),
    }),
  };
}

export function toBcd({ leadingDigit, declets }: PackedCoefficient): Signal {
  return cat(leadingDigit, dpdToBcd(declets));
}

/** The combination field and trailing field of a finite number. */
export interface Fields {
  readonly combination: Signal;
  readonly trailing: Signal;
}

export function dpdFields(exponent: Signal, coefficient: Signal): Fields {
  const leading = coefficient.high(DIGIT);
  const head = mux(leading.bit(3), cat(constant(3, 2), exponent.high(2)), cat(exponent.high(2), leading.bits(2, 1)));
  return nameAll({
    combination: cat(head, leading.bit(0), exponent.dropHigh(2)),
    trailing: bcdToDpd(coefficient.dropHigh(DIGIT)),
  });
}

export function largestDpdFields({ minExponent, maxExponent, exponentBits, trailingBits }: IeeeFormat): Fields {
  const nines = constant(9, DIGIT).repeat((3 * trailingBits) / DECLET + 1);
  return dpdFields(constant(maxExponent - minExponent, exponentBits), nines);
}
