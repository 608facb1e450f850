/** The fields of a BID word. */
import { isAtLeast } from '../../blocks/adders/row-sum.js';
import { bitsForDigits } from '../../blocks/binary-bcd.js';
import type { IeeeFormat } from '../../formats/index.js';
import { cat, constant, mux, nameAll, type Signal } from '../../hdl/index.js';
import type { Fields, Operand } from './fields.js';
import { classify, type OperandClass } from './specials.js';

/** The word's fields as they stand. */
function spelledFields(
  { precision, trailingBits }: IeeeFormat,
  word: Signal,
): { kind: OperandClass } & Record<'large' | 'spelled' | 'tooLarge', Signal> {
  const kind = classify(word);
  const large = word.high(3).low(2).all().named('leads_large');
  const head = word.bits(trailingBits + 2, trailingBits);
  const top = mux(large, cat(constant(0b100, 3), head.bit(0)), head.zeroExtend(4))
    .meaning('leading_bits')
    .gate(kind.isSpecial.not())
    .meaning('finite_leading_bits');
  const trailing = word.low(trailingBits);
  const spelled = cat(top, trailing).named(
    'spelled',
    'The coefficient as the word has it. With too many digits it is not canonical, and counts as zero.',
  );
  const tooLarge = mux(
    kind.isSpecial,
    isAtLeast(trailing, 10n ** BigInt(precision - 1)),
    isAtLeast(spelled, 10n ** BigInt(precision)),
  ).meaning('has_too_many_digits');
  return { kind, large, spelled, tooLarge };
}

export function hasTooManyDigits(format: IeeeFormat, word: Signal): Signal {
  return spelledFields(format, word).tooLarge;
}

/** An operand whose coefficient is as the word spells it. With too many digits, its reader must take it for zero. */
export interface SpelledOperand extends Operand {
  readonly tooLarge: Signal;
}

export function spellBid(format: IeeeFormat, word: Signal): SpelledOperand {
  const { precision, exponentBits } = format;
  const { kind, large, spelled, tooLarge } = spelledFields(format, word);
  return {
    ...kind,
    exponent: mux(large, word.dropHigh(3).high(exponentBits), word.dropHigh(1).high(exponentBits)).named('exponent'),
    packed: spelled.low(bitsForDigits(precision)),
    tooLarge,
  };
}

/** A coefficient or payload with too many digits is non-canonical, and comes out as zero. */
export function unpackBid(format: IeeeFormat, word: Signal): Operand {
  const { packed, tooLarge, ...fields } = spellBid(format, word);
  return { ...fields, packed: packed.gate(tooLarge.not().named('is_canonical')).named('coefficient') };
}

export function bidFields({ trailingBits }: IeeeFormat, exponent: Signal, coefficient: Signal): Fields {
  const top = coefficient.dropLow(trailingBits).zeroExtend(4);
  const combination = mux(top.bit(3), cat(constant(3, 2), exponent, top.bit(0)), cat(exponent, top.low(3)));
  return nameAll({ combination, trailing: coefficient.low(trailingBits) });
}
