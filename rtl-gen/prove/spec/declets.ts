/** Three digits in ten bits: tables 3.3 and 3.4 of IEEE 754-2019, row by row. */
import { all, type Bit, NO, type Word, YES } from './bit.js';
import { firstOf } from './choose.js';
import { Digits } from './digits.js';
import { Int } from './int.js';

/**
 * A row has a pattern for the bits that it is given, and what it gives, both with the top bit first. A letter stands
 * for a bit, and a dash for one that is ignored.
 */
type Table = readonly (readonly [given: string, gives: string])[];

const DECODING: Table = [
  ['abc def 0 ghi', '0abc 0def 0ghi'],
  ['abc def 1 00i', '0abc 0def 100i'],
  ['abc ghf 1 01i', '0abc 100f 0ghi'],
  ['ghc def 1 10i', '100c 0def 0ghi'],
  ['ghc 00f 1 11i', '100c 100f 0ghi'],
  ['dec 01f 1 11i', '100c 0def 100i'],
  ['abc 10f 1 11i', '0abc 100f 100i'],
  ['--c 11f 1 11i', '100c 100f 100i'],
];

/** The same rows from right to left. A canonical declet has zeros for the bits that are ignored. */
const ENCODING: Table = DECODING.map(([declet, digits]) => [
  digits.replaceAll('100', '1--'),
  declet.replace('--', '00'),
]);

function lookUp(table: Table, word: Word): Int {
  const symbols = (pattern: string): string[] => [...pattern.replaceAll(' ', '')].reverse();
  const rules = table.map(([given, gives]) => {
    const pattern = symbols(given);
    const matches = all(word.map((bit, place) => ({ 0: bit.not, 1: bit })[pattern[place] as string] ?? YES));
    const bitFor = (symbol: string): Bit => ({ 0: NO, 1: YES })[symbol] ?? (word[pattern.indexOf(symbol)] as Bit);
    return [matches, Int.unsigned(symbols(gives).map(bitFor))] as const;
  });
  return firstOf(rules, Int.of(0));
}

function groupsOf(word: Word, size: number): Word[] {
  return Array.from({ length: word.length / size }, (_, group) => word.slice(size * group, size * (group + 1)));
}

export function fromDeclets(field: Word): Digits {
  return Digits.fromBcd(groupsOf(field, 10).flatMap((declet) => lookUp(DECODING, declet).low(12)));
}

export function toDeclets({ digits }: Digits): Word {
  const bcd = digits.flatMap((digit) => digit.low(4));
  return groupsOf(bcd, 12).flatMap((three) => lookUp(ENCODING, three).low(10));
}
