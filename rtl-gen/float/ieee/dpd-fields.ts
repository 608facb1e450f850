/** The fields of a DPD word. */
import { DIGIT } from '../../blocks/bcd.js';
import type { IeeeFormat } from '../../formats/index.js';
import { cat, constant, mux, nameAll, type Signal } from '../../hdl/index.js';
import type { Fields, Operand } from './fields.js';
import { classify } from './specials.js';

export function unpackDpd(format: IeeeFormat, word: Signal): Operand {
  const head = word.high(6).low(5);
  const large = head
    .high(2)
    .all()
    .named('leads_large', 'The leading digit is 8 or 9, which moves the top two bits of the exponent.');
  const continuation = word.dropHigh(6).dropLow(format.trailingBits);
  const leading = cat(large, head.bits(2, 1).gate(large.not()).meaning('leading_middle_bits'), head.bit(0)).named(
    'leading_digit',
  );
  return {
    ...classify(word),
    exponent: cat(mux(large, head.bits(2, 1), head.high(2)).meaning('exponent_top'), continuation).named('exponent'),
    packed: cat(leading, word.low(format.trailingBits)),
  };
}

export function dpdFields(exponent: Signal, packed: Signal): Fields {
  const leading = packed.high(DIGIT);
  const head = mux(
    leading.bit(3),
    cat(constant(3, 2), exponent.high(2)),
    cat(exponent.high(2), leading.bits(2, 1)),
  ).meaning('combination_top');
  return nameAll({ combination: cat(head, leading.bit(0), exponent.dropHigh(2)), trailing: packed.dropHigh(DIGIT) });
}
