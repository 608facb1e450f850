import { expect, test } from 'vitest';
import { leadingZeros, trailingZeros } from '../../rtl-gen/blocks/counters.js';
import { bcdToDpd, dpdToBcd } from '../../rtl-gen/blocks/dpd.js';
import { shiftLeft, shiftRight } from '../../rtl-gen/blocks/shifters.js';
import { evaluate, input } from '../../rtl-gen/hdl/index.js';
import { fromDeclets, toDeclets } from '../../rtl-gen/model/ieee/declets.js';

const upTo = (count) => Array.from({ length: count }, (_, value) => BigInt(value));
const bcd = (value) => BigInt(`0x${value}`);

test('the DPD codec agrees with the model on every declet', () => {
  const [declet, digits] = [input('declet', 10), input('digits', 12)];
  const [decoded, encoded] = [dpdToBcd(declet), bcdToDpd(digits)];
  expect(upTo(1024).map((code) => evaluate(decoded, [[declet, code]]))).toEqual(
    upTo(1024).map((code) => bcd(fromDeclets(code))),
  );
  expect(upTo(1000).map((value) => evaluate(encoded, [[digits, bcd(value)]]))).toEqual(upTo(1000).map(toDeclets));
});

test.for([1, 2, 3, 5, 7, 8, 9])('zeros are counted in %i bits', (width) => {
  const bits = input('bits', width);
  const [leading, trailing] = [leadingZeros(bits), trailingZeros(bits)];
  for (const value of upTo(2 ** width)) {
    const read = (signal) => Number(evaluate(signal, [[bits, value]]));
    const text = value.toString(2);
    expect(read(leading.allZero)).toBe(Number(value === 0n));
    if (value > 0n)
      expect([read(leading.count), read(trailing.count)]).toEqual([
        width - text.length,
        text.length - 1 - text.lastIndexOf('1'),
      ]);
  }
});

test('shifters take amounts beyond their width', () => {
  const [word, amount] = [input('word', 6), input('amount', 3)];
  const [left, { shifted, sticky }] = [shiftLeft(word, amount, 2), shiftRight(word, amount, 2)];
  for (const value of upTo(64)) {
    for (const steps of upTo(8)) {
      const actual = [left, shifted, sticky].map((signal) =>
        evaluate(signal, [
          [word, value],
          [amount, steps],
        ]),
      );
      expect(actual).toEqual([(value * 4n ** steps) % 64n, value / 4n ** steps, BigInt(value % 4n ** steps > 0n)]);
    }
  }
});
