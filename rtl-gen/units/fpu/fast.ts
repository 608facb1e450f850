/**
 * The default units behind one port. All but division and square root share one pipeline, and so take one operation a
 * clock. Those two run beside it while a marker goes through the pipeline in their place, which keeps results in order.
 * Nothing is accepted behind a marker.
 */
import { DIGIT } from '../../blocks/bcd.js';
import type { FloatResult } from '../../float/flags.js';
import { fieldsOf, fromBcd } from '../../float/ieee/encoding.js';
import { FLAG_BITS, type FpuOperation, type IeeeFormat } from '../../formats/index.js';
import {
  anyOf,
  at,
  cat,
  constant,
  HardwareError,
  mux,
  muxBundle,
  pipe,
  Register,
  type Signal,
  type Stream,
  scope,
  section,
  stageCount,
  Wire,
} from '../../hdl/index.js';
import { alu } from '../alu/multifunction.js';
import { ALU_OPERATIONS } from '../alu/operations.js';
import type { BuildContext, FloatArchitecture, Hardware, Inputs, Unit } from '../architecture.js';
import { byPreference } from '../architecture.js';
import { divUnit } from '../div/index.js';
import { fusedMultiplyAdd } from '../fma/thousands.js';
import { multiplyIeee } from '../mul/thousands.js';
import { sqrtUnit } from '../sqrt/index.js';
import {
  chosenOperations,
  FPU_DESCRIPTION,
  type FpuInputs,
  type IsFpuOperation,
  operandWidths,
  wordsOf,
} from './operations.js';

const ITERATIVE: readonly (readonly [FpuOperation, Unit])[] = [
  ['div', divUnit],
  ['sqrt', sqrtUnit],
];

/** Adding this leaves any product as it is, with its sign and its exponent: a zero of that sign, at the top of the range. */
function neutralAddend(format: IeeeFormat, a: Signal, b: Signal): Signal {
  const exponent = constant(format.maxExponent - format.minExponent, format.exponentBits);
  const { combination, trailing } = fieldsOf(format, exponent, fromBcd(format, constant(0, format.precision * DIGIT)));
  return cat(a.high(1).xor(b.high(1)), combination, trailing);
}

function pipelinedResult(format: IeeeFormat, inputs: FpuInputs, context: BuildContext): FloatResult {
  const is: IsFpuOperation = (...names) => context.isOperation(inputs.op, ...names);
  const has = (...names: FpuOperation[]): boolean => is(...names).value !== 0n;
  const { a, b, c } = wordsOf(inputs);
  const nothing = { result: constant(0, format.width), flags: constant(0, FLAG_BITS) };
  const sum = has(...ALU_OPERATIONS)
    ? scope('alu', 'Sums, comparisons, min and max, and the quantum operations, on one adder.', () =>
        alu(format, is, { a, b }, inputs.rm),
      )
    : undefined;
  let product: FloatResult | undefined;
  if (has('fma')) {
    const addend = mux(is('mul'), neutralAddend(format, a, b), c).named('addend');
    product = scope('fma', 'a * b + c. A multiplication adds a zero that changes nothing.', () =>
      fusedMultiplyAdd(format, { a, b, c: addend }, inputs.rm, context),
    );
  } else if (has('mul')) product = scope('mul', 'a * b.', () => multiplyIeee(format, a, b, inputs.rm, context));
  return sum && product ? muxBundle(is('mul', 'fma').named('multiplies'), product, sum) : (sum ?? product ?? nothing);
}

/** A unit's default architecture, started by `valid`. It is idle then, so its ready need not be looked at. */
function runBeside(
  unit: Unit,
  format: IeeeFormat,
  source: Stream<FpuInputs>,
  valid: Signal,
  context: BuildContext,
): Stream<FloatResult> {
  const architecture = byPreference(unit, context).find(
    (candidate) => 'formats' in candidate && candidate.formats.includes(format),
  );
  const hardware = architecture && 'formats' in architecture ? architecture.build(format, context) : undefined;
  if (!hardware || !('circuit' in hardware))
    throw new HardwareError(`${unit.name} has no iterative architecture for ${format.name}`);
  return hardware.circuit({ ...source, valid, ready: new Wire('idle'), tag: undefined }) as Stream<FloatResult>;
}

function withIterative(
  format: IeeeFormat,
  source: Stream<FpuInputs>,
  units: typeof ITERATIVE,
  context: BuildContext,
): Stream<FloatResult> {
  const isSlow = (op: Signal): Signal => context.isOperation(op, ...units.map(([name]) => name));
  const datapath = (inputs: FpuInputs): { value: FloatResult; isMarker: Signal } => ({
    value: pipelinedResult(format, inputs, context),
    isMarker: isSlow(inputs.op).named('is_marker'),
  });
  // The marker needs a register to wait in.
  const stages = Math.max(1, stageCount(source.data, datapath, context.pipelining));
  const { waiting, advancing, ready, offered, accepted } = section('issue', () => {
    const state = {
      waiting: new Register('waiting', 1, 0).noted(
        'A division or root runs beside the pipeline, in which a marker keeps its place. Nothing is accepted until it leaves.',
      ),
      advancing: new Wire('advancing'),
      ready: new Wire('result_taken'),
    };
    const valid = source.valid.and(state.waiting.not()).named('offered');
    return { ...state, offered: valid, accepted: valid.and(state.advancing).named('accepted') };
  });
  const main = pipe({ ...source, valid: offered, ready: advancing }, datapath, {
    ...context.pipelining,
    depth: { stages },
  });
  const slow = units.map(([name, unit]) =>
    scope(name, () =>
      runBeside(unit, format, source, accepted.and(context.isOperation(source.data.op, name)).named('start'), context),
    ),
  );

  return section('retire', () => {
    const { value, isMarker } = main.data;
    const slowIsDone = anyOf(...slow.map((result) => result.valid)).named('slow_is_done');
    const isComplete = isMarker.not().or(slowIsDone).named('is_complete');
    const retiresMarker = main.valid.and(isMarker).and(ready).named('retires_marker');
    main.ready.drive(ready.and(isComplete));
    for (const result of slow) result.ready.drive(retiresMarker);
    waiting.load(accepted.and(isSlow(source.data.op)).or(waiting.and(retiresMarker.and(slowIsDone).not())));
    source.ready.drive(advancing.and(waiting.not()));

    const slowValue = slow
      .map(({ data }) => data)
      .reduce((chosen, data, index) => muxBundle(at(slow, index).valid, data, chosen));
    const longest = Math.max(main.latency.max, ...slow.map(({ latency }) => latency.max));
    const onlySlow = isSlow(source.data.op).value === 1n;
    const shortest = Math.max(main.latency.min, onlySlow ? Math.min(...slow.map(({ latency }) => latency.min)) : 0);
    const data = muxBundle(isMarker, slowValue, value);
    return {
      valid: main.valid.and(isComplete),
      ready,
      data,
      tag: main.tag,
      latency: { min: shortest, max: longest },
      interval: longest + 1,
    };
  });
}

export const fastFpu: FloatArchitecture<IeeeFormat> = {
  ...FPU_DESCRIPTION,
  name: 'fast',
  summary: 'the default units side by side: one operation a clock, except for division and square root',
  build: (format, context): Hardware => {
    const operations = chosenOperations(context.option);
    const ports = { operands: operandWidths(operations, format.width), rounds: true };
    const units = ITERATIVE.filter(([name]) => operations.includes(name));
    if (units.length === 0)
      return { ...ports, datapath: (inputs: Inputs<'a'>): FloatResult => pipelinedResult(format, inputs, context) };
    return {
      ...ports,
      circuit: (source: Stream<Inputs<'a'>>): Stream<FloatResult> => withIterative(format, source, units, context),
    };
  },
};
