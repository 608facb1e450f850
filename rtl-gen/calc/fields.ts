/** The fields of a word, for someone who has it from a waveform. */
import { type AnyFormat, type BinaryFormat, CLASSES, type IeeeFormat, type Radix1000Format } from '../formats/index.js';
import { decode, encode } from '../model/ieee/encoding.js';
import { classOf } from '../model/ieee/order.js';
import { hexWord } from '../model/index.js';
import { decode as decodeRadix1000, digitsOf } from '../model/radix1000/encoding.js';

type Fields = Record<string, string>;

/** Gives the next bits each time, from the top. */
function bitReader(word: bigint, width: number): (count: number) => string {
  const bits = word.toString(2).padStart(width, '0');
  let next = 0;
  return (count): string => {
    next += count;
    return bits.slice(next - count, next);
  };
}

function inTens(bits: string): string {
  return bits.replace(/\B(?=(\d{10})+$)/g, ' ');
}

function ieeeFields(format: IeeeFormat, word: bigint): Fields {
  const { width, exponentBits, trailingBits, minExponent, encoding } = format;
  const take = bitReader(word, width);
  const value = decode(format, word);
  const canonical = encode(format, value);
  return {
    sign: take(1),
    combination: take(exponentBits + 3),
    trailing: encoding === 'dpd' ? inTens(take(trailingBits)) : take(trailingBits),
    ...(value.kind === 'finite' && {
      exponent: `${value.exponent} (biased ${value.exponent - minExponent})`,
      coefficient: String(value.coefficient),
    }),
    ...(value.kind === 'nan' && { payload: String(value.payload) }),
    class: CLASSES[Number(classOf(format, value).word)] ?? '',
    canonical: canonical === word ? 'yes' : `no, that is 0x${hexWord(canonical, width)}`,
  };
}

function radix1000Fields(format: Radix1000Format, word: bigint): Fields {
  const take = bitReader(word, format.width);
  const value = decodeRadix1000(format, word);
  const [sign, biased, fraction] = [take(1), take(format.exponentBits), inTens(take(format.fractionBits))];
  if (value.kind !== 'finite') return { sign, exponent: biased, fraction, class: value.kind };
  const digits = digitsOf(format, value.fraction).map((digit) => String(digit).padStart(3, '0'));
  return {
    sign,
    exponent: `${biased}: 1000^${value.exponent - format.bias} (biased ${value.exponent})`,
    fraction,
    digits: `0.${digits.reverse().join(' ')}`,
  };
}

function binaryFields({ width, exponentBits, fractionBits }: BinaryFormat, word: bigint): Fields {
  const take = bitReader(word, width);
  return { sign: take(1), exponent: take(exponentBits), fraction: take(fractionBits) };
}

export function fieldsOf(format: AnyFormat, word: bigint): Fields {
  if (format.family === 'binary') return binaryFields(format, word);
  if (format.family === 'integer')
    return { bits: bitReader(word, format.width)(format.width).replace(/\B(?=(\d{8})+$)/g, ' ') };
  return format.family === 'ieee' ? ieeeFields(format, word) : radix1000Fields(format, word);
}
