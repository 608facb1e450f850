/** DPD and BID as codecs at a unit's edges, so that a BCD datapath takes all six formats. */
import { DIGIT } from '../../blocks/bcd.js';
import { bcdToBinary, binaryToBcd } from '../../blocks/binary-bcd.js';
import { bcdToBinaryOnDsp, binaryToBcdOnDsp } from '../../blocks/binary-bcd-dsp.js';
import { bcdToDpd, dpdToBcd } from '../../blocks/dpd.js';
import type { IeeeFormat } from '../../formats/index.js';
import { cat, constant, explain, type Signal, scope } from '../../hdl/index.js';
import { bidFields, unpackBid } from './bid-fields.js';
import { dpdFields, unpackDpd } from './dpd-fields.js';
import { type Fields, type Operand, UNPACKS } from './fields.js';

/** A format as one design has it. Every step is given the format, and so this choice reaches all its converters. */
export interface CodedFormat extends IeeeFormat {
  /** The operand width of the DSP blocks that convert a BID coefficient, if LUTs do not. */
  readonly converterDsp?: number;
}

export function unpack(format: IeeeFormat, word: Signal): Operand {
  return explain('unpack', UNPACKS, () => {
    return format.encoding === 'dpd' ? unpackDpd(format, word) : unpackBid(format, word);
  });
}

/** The digits of an operand's `packed` coefficient. For BID this is a large block: convert each operand once. */
export function toBcd({ encoding, precision, converterDsp }: CodedFormat, packed: Signal): Signal {
  if (encoding === 'dpd')
    return explain('decode', 'Each declet becomes three BCD digits, below the leading one.', () =>
      cat(packed.high(DIGIT), dpdToBcd(packed.dropHigh(DIGIT))),
    );
  return explain(
    'decode',
    `The binary coefficient becomes BCD, by way of radix ${converterDsp ? '10,000' : 1000}.`,
    () => (converterDsp ? binaryToBcdOnDsp(packed, precision, converterDsp) : binaryToBcd(packed, precision)),
  );
}

/** `toBcd` of an operand, which the Verilog calls `NAME_digits`. */
export function coefficientDigits(format: IeeeFormat, name: string, { packed }: Operand): Signal {
  return scope(name, () => toBcd(format, packed).named('digits'));
}

/** The inverse of `toBcd`. A BID NaN's payload must come with a leading digit of zero. */
export function fromBcd({ encoding, converterDsp }: CodedFormat, bcd: Signal): Signal {
  if (encoding === 'dpd') return cat(bcd.high(DIGIT), bcdToDpd(bcd.dropHigh(DIGIT)).named('declets'));
  return converterDsp ? bcdToBinaryOnDsp(bcd, converterDsp) : bcdToBinary(bcd);
}

export function fieldsOf(format: IeeeFormat, exponent: Signal, packed: Signal): Fields {
  return format.encoding === 'dpd' ? dpdFields(exponent, packed) : bidFields(format, exponent, packed);
}

export function largestFields(format: IeeeFormat): Fields {
  const exponent = constant(format.maxExponent - format.minExponent, format.exponentBits);
  return fieldsOf(format, exponent, fromBcd(format, constant(9, DIGIT).repeat(format.precision)));
}
