/** Yosys's word-level cells as gates. Doing this here is many times faster than in the bundled Yosys. */
import { FALSE, type Gates, type Literal, not, TRUE } from './gates.js';

type Word = readonly Literal[];

export interface CellInputs {
  readonly a: Word;
  readonly b: Word;
  readonly select: Word;
  readonly signed: boolean;
  /** Of the output. A shorter result is filled with zeros, and a longer one is cut. */
  readonly width: number;
}

type Lowering = (gates: Gates, inputs: CellInputs) => Word;

function resized({ a, b, signed }: CellInputs, width: number): [Word, Word] {
  const resize = (word: Word): Word =>
    Array.from({ length: width }, (_, bit) => word[bit] ?? (signed ? (word.at(-1) ?? FALSE) : FALSE));
  return [resize(a), resize(b)];
}

function bitwise(combine: (gates: Gates, a: Literal, b: Literal) => Literal): Lowering {
  return (gates, inputs) => {
    const [a, b] = resized(inputs, inputs.width);
    return a.map((bit, index) => combine(gates, bit, b[index] ?? FALSE));
  };
}

function differs(gates: Gates, inputs: CellInputs): Literal {
  return gates.differ(...resized(inputs, Math.max(inputs.a.length, inputs.b.length)));
}

/** With one more bit than the operands, the difference's top bit is its sign, whether they are signed or not. */
function isLess(gates: Gates, inputs: CellInputs): Literal {
  const width = Math.max(inputs.a.length, inputs.b.length) + 1;
  return SUB(gates, { ...inputs, width })[width - 1] ?? FALSE;
}

function swapped(inputs: CellInputs): CellInputs {
  return { ...inputs, a: inputs.b, b: inputs.a };
}

const NOT: Lowering = bitwise((_, a) => not(a));
const AND: Lowering = bitwise((gates, a, b) => gates.and(a, b));
const OR: Lowering = bitwise((gates, a, b) => gates.or(a, b));
const XOR: Lowering = bitwise((gates, a, b) => gates.xor(a, b));
const ANY: Lowering = (gates, { a }) => [gates.any(a)];

const SUB: Lowering = (gates, inputs) => {
  const [a, b] = resized(inputs, inputs.width);
  return gates.add(a, b.map(not), TRUE);
};

/** `b` holds a word for each select bit, and `a` is the default. */
const MUX: Lowering = (gates, { a, b, select }) =>
  a.map((fallback, bit) =>
    select.reduce((chosen, line, index) => gates.mux(line, b[index * a.length + bit] ?? FALSE, chosen), fallback),
  );

const MUL: Lowering = (gates, inputs) => {
  const [a, b] = resized(inputs, inputs.width);
  const row = (multiplier: Literal, shift: number): Word =>
    a.map((_, bit) => gates.and(multiplier, a[bit - shift] ?? FALSE));
  return b.reduce<Word>((sum, multiplier, shift) => gates.add(row(multiplier, shift), sum, FALSE), []);
};

/** Yosys maps every other combinational cell to the single-bit ones among these. */
export const LOWERINGS: Readonly<Record<string, Lowering>> = {
  $pos: bitwise((_, a) => a),
  $not: NOT,
  $and: AND,
  $or: OR,
  $xor: XOR,
  $mux: MUX,
  $pmux: MUX,
  $_NOT_: NOT,
  $_AND_: AND,
  $_OR_: OR,
  $_XOR_: XOR,
  $_MUX_: MUX,
  $reduce_or: ANY,
  $reduce_bool: ANY,
  $reduce_and: (gates, { a }) => [gates.all(a)],
  $logic_not: (gates, { a }) => [not(gates.any(a))],
  $logic_and: (gates, { a, b }) => [gates.and(gates.any(a), gates.any(b))],
  $logic_or: (gates, { a, b }) => [gates.or(gates.any(a), gates.any(b))],
  $add: (gates, inputs) => gates.add(...resized(inputs, inputs.width), FALSE),
  $sub: SUB,
  $mul: MUL,
  $eq: (gates, inputs) => [not(differs(gates, inputs))],
  $ne: (gates, inputs) => [differs(gates, inputs)],
  $lt: (gates, inputs) => [isLess(gates, inputs)],
  $ge: (gates, inputs) => [not(isLess(gates, inputs))],
  $gt: (gates, inputs) => [isLess(gates, swapped(inputs))],
  $le: (gates, inputs) => [not(isLess(gates, swapped(inputs)))],
};
