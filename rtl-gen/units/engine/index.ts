import type { BuildContext, FloatArchitecture, Hardware, Inputs, Unit } from '../../architecture/contract.js';
import { isLean, MAPPING } from '../../architecture/mapping.js';
import { floatPorts } from '../../architecture/ports.js';
import { DIGIT } from '../../blocks/bcd.js';
import { canonicalDeclets } from '../../blocks/dpd.js';
import { droppedDigit } from '../../blocks/rounding.js';
import { roundAndPackBinary } from '../../float/binary/round-pack.js';
import type { FloatResult } from '../../float/flags.js';
import { packBcd, roundBcd } from '../../float/ieee/round-bcd.js';
import { binaryFormat, IEEE_FORMATS, type IeeeFormat } from '../../formats/index.js';
import {
  explain,
  iterate,
  mapStream,
  muxBundle,
  oneAtATime,
  pipe,
  type Signal,
  type Stream,
  scope,
} from '../../hdl/index.js';
import { stepRange } from '../../papers/nannarelli-engine/controller.js';
import { GUARD_DIGITS, type State, start, step } from '../../papers/nannarelli-engine/datapath.js';
import { ADDER_IN_GATES, ADDER_ON_CHAIN } from '../../papers/nannarelli-engine/recurrence.js';
import { setUp, type Task } from '../../papers/nannarelli-engine/set-up.js';

type Unrounded = Pick<State, 'operand' | 'exponent' | 'sign' | 'sticky' | 'tiny'> &
  Pick<Task, 'decimal' | 'mode' | 'special'>;

function finish(format: IeeeFormat, unrounded: Unrounded): FloatResult {
  const { operand, sign, sticky, tiny, decimal, mode, special } = unrounded;
  const exponent = unrounded.exponent.dropHigh(1);
  const asDecimal = scope('decimal', () => {
    const dropped = droppedDigit(operand.field(1, DIGIT), sticky.or(operand.low(DIGIT).any()));
    const coefficient = operand.dropLow(GUARD_DIGITS * DIGIT);
    const rounded = roundBcd({ sign, exponent: exponent.dropLow(2), coefficient, dropped, tiny }, mode);
    const trailing = special.payload?.low(format.trailingBits);
    const payload = trailing && format.encoding === 'dpd' ? canonicalDeclets(trailing) : trailing;
    return packBcd(format, rounded, { ...special, payload }, mode);
  });
  const asBinary = scope('binary', () => {
    const binary = binaryFormat(format.width);
    const significand = operand.high(binary.fractionBits + 1);
    const below = operand.dropHigh(significand.width);
    const dropped = { half: below.high(1), rest: sticky.or(below.dropHigh(1).any()) };
    return roundAndPackBinary(binary, { sign, exponent, significand, dropped }, special, mode);
  });
  return muxBundle(decimal, asDecimal, asBinary);
}

/** The recurrence sets the clock rate, and only BID's conversions are longer. The paper's ends have no stage of their own. */
function endStages({ encoding }: IeeeFormat, lean: boolean): number {
  return encoding === 'bid' ? 3 : Number(lean);
}

function engine(format: IeeeFormat, source: Stream<Inputs<'a' | 'b'>>, context: BuildContext): Stream<FloatResult> {
  const ends = { ...context.pipelining, depth: { stages: endStages(format, isLean(context)) } };
  const tasks = scope(
    'set_up',
    'Orders the operands, and works out the sign, the exponents and the specials of every operation.',
    () => pipe(source, (inputs) => setUp(format, inputs, context), ends),
  );
  const finished = scope('core', () =>
    iterate(tasks, {
      start: (task) => start(format, task),
      step: (state) =>
        explain(
          'step',
          'One dual-radix carry-save adder and one shifter do all the work. The controller says, phase by phase, what they take and where their results go.',
          () => step(format, isLean(context) ? ADDER_ON_CHAIN : ADDER_IN_GATES, state),
        ),
      steps: { ...stepRange(format), done: ({ control }): Signal => control.finished },
    }),
  );
  const unrounded = mapStream(finished, ({ operand, exponent, sign, sticky, tiny, task }): Unrounded => {
    const { decimal, mode, special } = task;
    return { operand, exponent, sign, sticky, tiny, decimal, mode, special };
  });
  return scope(
    'finish',
    'Rounds the result as a decimal and as a binary number, and takes the one that was asked for.',
    () => pipe(unrounded, (value) => finish(format, value), ends),
  );
}

const OPERATIONS: readonly string[] = ['add', 'sub', 'mul', 'div', 'divBinary'];

const unifiedEngine: FloatArchitecture<IeeeFormat> = {
  name: 'unified',
  summary: 'one dual-radix recurrence and one shifter under one controller',
  source: 'Nannarelli, "Decimal Engine for Energy-Efficient Multicore Processors"',
  formats: IEEE_FORMATS,
  operations: OPERATIONS,
  options: [MAPPING],
  build: (format, context): Hardware<'a' | 'b'> => ({
    operands: { a: format.width, b: format.width },
    rounds: true,
    circuit: (source): Stream<FloatResult> => oneAtATime(source, (admitted) => engine(format, admitted, context)),
  }),
};

export const engineUnit: Unit = {
  name: 'engine',
  summary: 'iterative addition, multiplication, and decimal and binary division',
  operations: OPERATIONS,
  ports: () => floatPorts(2),
  architectures: [unifiedEngine],
};
