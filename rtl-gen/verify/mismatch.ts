/** A wrong result, put into words. */
import { roundingName } from '../formats/index.js';
import { hexWord } from '../model/index.js';
import { type Bench, type Field, fieldText } from './bench.js';
import type { Oracle, TestCase } from './oracles/oracle.js';

export interface ShownValue {
  readonly hex: string;
  readonly text?: string;
}

type Shown = Readonly<Record<string, ShownValue>>;

export interface Mismatch {
  /** The vector's id and place, or the generated case's number. */
  readonly origin: string;
  readonly operation: string;
  readonly rounding?: string;
  readonly operands: Shown;
  readonly expected: Shown;
  readonly actual: Shown;
}

export function describeMismatch(
  testCase: TestCase,
  origin: string,
  words: { expected: string; actual: string },
  bench: Bench,
  oracle: Oracle,
): Mismatch {
  const { operation, mode, operands } = testCase;
  const show = (fields: readonly Field[], hexOf: (field: Field) => string): Shown =>
    Object.fromEntries(
      fields.map((field) => {
        const hex = hexOf(field);
        if (field.name === 'tag') return [field.name, { hex }];
        return [
          field.name,
          {
            hex,
            text: /[xz]/i.test(hex) ? 'undefined bits' : oracle.describe(field.name, BigInt(`0x${hex}`), operation),
          },
        ];
      }),
    );
  const rounds = bench.inputs.fields.some(({ name }) => name === 'rm');
  return {
    origin,
    operation,
    rounding: rounds ? roundingName(mode) : undefined,
    operands: show(
      bench.inputs.fields.filter(({ name }) => name in operands),
      ({ name, width }) => hexWord(operands[name] ?? 0n, width),
    ),
    expected: show(bench.outputs.fields, (field) => fieldText(words.expected, field)),
    actual: show(bench.outputs.fields, (field) => fieldText(words.actual, field)),
  };
}

export function mismatchLines({ origin, operation, rounding, operands, expected, actual }: Mismatch): string[] {
  const rows = (label: string, values: Shown): string[] =>
    Object.entries(values).map(([name, { hex, text }]) =>
      `  ${`${label} ${name}`.padEnd(20)} 0x${hex}  ${text ?? ''}`.trimEnd(),
    );
  return [
    `Mismatch in ${origin}: ${operation}${rounding ? `, ${rounding}` : ''}`,
    ...rows('operand', operands),
    ...rows('expected', expected),
    ...rows('actual', actual),
  ];
}
