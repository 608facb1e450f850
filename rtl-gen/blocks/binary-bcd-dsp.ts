/** Binary to and from BCD by products with constants: about half the LUTs of `binary-bcd.ts`, for a few DSP blocks. */
import { BCK_BITS } from '../formats/index.js';
import { bitsFor, cat, constant, join, type Signal, scope } from '../hdl/index.js';
import { type Row, row, rowValue, sumRows } from './adders/row-sum.js';
import { DIGIT } from './bcd.js';
import { bcdToBinary, bitsForDigits, thousandsToDigits } from './binary-bcd.js';
import { multiplyBinary, productRows } from './multipliers/binary.js';

/** They take 17 bits, which one operand of an ECP5's block holds. */
const GROUP_DIGITS = 5;

function word(value: bigint): Signal {
  return constant(value, bitsFor(value));
}

/** Each group of digits is multiplied by its power of five, and shifted by its power of two. */
export function bcdToBinaryOnDsp(bcd: Signal, dspWidth: number): Signal {
  const digits = bcd.width / DIGIT;
  const rows: Row[] = [];
  for (let place = 0; place < digits; place += GROUP_DIGITS) {
    const length = Math.min(GROUP_DIGITS, digits - place);
    const value = scope(`group${place}`, () => bcdToBinary(bcd.dropLow(place * DIGIT).low(length * DIGIT)));
    const [group, power] = [row(value, place, 10n ** BigInt(length) - 1n), 5n ** BigInt(place)];
    rows.push(...(place === 0 ? [group] : productRows(group, row(word(power), 0, power), dspWidth, `worth${place}`)));
  }
  return rowValue(sumRows(rows, 'binary'), bitsForDigits(digits));
}

/**
 * (value + 1/2) / 1000^k has the leading digits before its point, and each product of the fraction with 1000 brings up
 * three more. The k + 1 truncations each lose less than 1 / (2k + 2) of a unit, so that the half covers them all.
 */
export function binaryToBcdOnDsp(value: Signal, digits: number, dspWidth: number): Signal {
  const count = Math.ceil(digits / 3) - 1;
  const fractionBits = (left: number): number => bitsForDigits(3 * left) + bitsFor(2 * count + 1);
  const odd = cat(value, constant(1, 1));
  let point = odd.width + fractionBits(count);
  const reciprocal = word((1n << BigInt(point - 1)) / 1000n ** BigInt(count));
  let scaled = multiplyBinary(odd, reciprocal, dspWidth, 'scaled');
  const whole = (): Signal =>
    scaled
      .zeroExtend(point + 2 * BCK_BITS)
      .dropLow(point)
      .low(BCK_BITS);
  const thousands = [whole()];
  for (let left = count; left > 0; left--) {
    const fraction = scaled.low(point).high(fractionBits(left));
    // 1000 is 125 and three places of the point.
    [scaled, point] = [multiplyBinary(fraction, word(125n), dspWidth, `times_125_${left}`), fraction.width - 3];
    thousands.unshift(whole());
  }
  return thousandsToDigits(join(thousands).named('thousands'), digits);
}
