import { expect, test } from 'vitest';
import { findAnyFormat } from '../../rtl-gen/formats/index.js';
import { modelOf } from '../../rtl-gen/model/index.js';
import { convertOracle } from '../../rtl-gen/verify/oracles/convert.js';
import { Random } from '../../rtl-gen/verify/random.js';

const PARTS = 30;

test.for([
  ['decimal64', 'binary64'],
  ['binary64', 'decimal64'],
])('many inexact cases from %s to %s would go wrong by an error in the 30th digit', (names) => {
  const [from, to] = names.map(findAnyFormat);
  const [random, oracle] = [new Random(1), convertOracle(from, to)];
  const isHard = ({ operands, expected }) => {
    const value = modelOf(from).toDecimal(operands.a);
    if (value.kind !== 'finite' || expected.flags !== 1n) return false;
    const nudged = (by, mode) => {
      const coefficient = value.coefficient * (10n ** BigInt(PARTS) + by);
      return modelOf(to).fromDecimal({ ...value, coefficient, exponent: value.exponent - PARTS }, mode).word;
    };
    return [0, 1].some((mode) => nudged(1n, mode) !== nudged(-1n, mode));
  };
  const cases = Array.from({ length: 400 }, () => oracle.generate(random, 'convert', 0));
  expect(cases.filter(isHard).length).toBeGreaterThan(60);
});
