import { addBiased, removeBias } from '../../blocks/adders/bcd-chain.js';
import { addSignedDigits, bcdToSignedDigits, signedDigitMagnitude } from '../../blocks/adders/signed-digit.js';
import { HAN } from '../../blocks/sources.js';
import { explain } from '../../hdl/index.js';
import type { IntegerArchitecture, Unit } from '../architecture.js';
import { ALL_OPERATIONS, bcdAdder } from './core.js';
import { speculativeAdder } from './speculative.js';

const carryChain: IntegerArchitecture = bcdAdder(
  { name: 'carry-chain', summary: 'a bias of six, and the binary carry chain', source: 'declet' },
  ({ a, b, subtract }) =>
    explain(
      'sum',
      "One binary carry chain adds a to b, or to b's complement, with a bias of six in each digit.",
      () => {
        const sum = addBiased(a, b, subtract, subtract);
        return { result: removeBias(sum).named('result'), carry: sum.carries.high(1).xor(subtract) };
      },
    ),
);

const signedDigit: IntegerArchitecture = bcdAdder(
  {
    name: 'signed-digit',
    summary: 'carry-free on digits from -9 to 9, then an absolute-value converter',
    source: HAN,
  },
  ({ a, b, subtract }) => {
    const sum = addSignedDigits(bcdToSignedDigits(a), bcdToSignedDigits(b), subtract);
    const { magnitude, negative } = signedDigitMagnitude(sum);
    return { result: magnitude.low(a.width), carry: magnitude.bit(a.width).or(negative), negative };
  },
);

export const bcdAddUnit: Unit = {
  name: 'bcd-add',
  summary: 'BCD integer addition and subtraction',
  operations: ALL_OPERATIONS,
  architectures: [
    carryChain,
    speculativeAdder('kogge-stone', 'a Kogge-Stone tree over all bits'),
    speculativeAdder('ladner-fischer', 'a Ladner-Fischer tree over all bits'),
    speculativeAdder('quaternary', 'one carry a digit, which selects between two pre-sums'),
    signedDigit,
  ],
};
