/**
 * The feed-forward part of an `fpu`, for any of its operations:
 *
 *     unpack -+- cores, side by side -- normalise -- round -+- pack
 *             +- alu, which rounds for itself --------------+
 */

import type { BuildContext } from '../../architecture/contract.js';
import { NO_BLOCKS } from '../../blocks/multipliers/binary.js';
import type { FloatResult } from '../../float/flags.js';
import { inBcd, inDeclets, wordCoding } from '../../float/ieee/coding.js';
import { unpackAll } from '../../float/ieee/encoding.js';
import { payloadIn } from '../../float/ieee/finalise.js';
import { withNans } from '../../float/ieee/nan.js';
import { normaliseBcd } from '../../float/ieee/normalise-bcd.js';
import { packBcd, type RoundedBcd, roundBcd } from '../../float/ieee/round-bcd.js';
import type { SpecialResult } from '../../float/ieee/specials.js';
import type { Value } from '../../float/ieee/value.js';
import { recoded } from '../../float/ieee/value.js';
import { FLAG_BITS, type FpuOperation, type IeeeFormat, operationInfo } from '../../formats/index.js';
import { constant, explain, mux, muxBundle, nameAll, type Signal, scope } from '../../hdl/index.js';
import { withCode } from '../../operators/alu/codes.js';
import { aluOutcome } from '../../operators/alu/multifunction.js';
import { ALU_OPERATIONS } from '../../operators/alu/operations.js';
import { bestProductCore } from '../../operators/mul/exact-product.js';
import { comparisonResult, FPU_COMPARISONS } from './comparisons.js';
import { type Core, type CoreResult, coresFor, eitherResult, type Issued, isFused } from './cores.js';
import { magnitudesFor, modeFor, TO_INTEGER, withMagnitudeOrder } from './operation-groups.js';
import { type FpuInputs, wordsOf } from './operations.js';
import { RECAST, RECASTS, recast } from './recast.js';
import { integerOf, TO_BINARY, withUnpacked } from './unpacked-results.js';

/** What is left to pack. */
interface Finished {
  readonly value: RoundedBcd;
  readonly special: SpecialResult;
}

/** The operands that the cores' operations read. One that the present operation does not read is no NaN. */
function operandsRead({ a, b, c, is, has }: Issued, cores: readonly Core[]): Value[] {
  const operations = cores.flatMap((core) => core.operations).filter((name) => has(name));
  return [a, b, c].flatMap((operand, index) => {
    const readers = operations.filter((name) => operationInfo(name).operands[index] === 'decimal');
    if (readers.length === 0 && index > 0) return [];
    const isRead = readers.length === operations.length ? constant(1, 1) : is(...readers);
    return {
      ...operand,
      isNan: operand.isNan.and(isRead).meaning(`${'abc'[index]}_counts_as_nan`),
      isSignaling: operand.isSignaling.and(isRead).meaning(`${'abc'[index]}_counts_as_signaling`),
    };
  });
}

function finishCores(issued: Issued, built: readonly { core: Core; result: CoreResult }[]): Finished {
  const cores = built.map(({ core }) => core);
  const { format, mode, is } = issued;
  const { exact, outcome } = built.reduce((before, { core, result }) => {
    const [name] = core.operations;
    return explain('choose', "The exact digits of the operation's own core go on.", () => ({
      core,
      result: nameAll(eitherResult(is(...core.operations), result, before.result), `with_${name}`),
    }));
  }).result;
  return {
    value: roundBcd(normaliseBcd(format, exact), mode),
    special: scope('special', () => withNans(format, operandsRead(issued, cores), outcome)),
  };
}

/** The cores' result, or the alu's where `usesCore` is clear. A NaN's payload becomes the coefficient, as the alu's is. */
function merge({ format }: Issued, usesCore: Signal, cores: Finished, alu: Finished = cores): Finished {
  const no = constant(0, 1);
  const digits = payloadIn(inBcd(format), cores.special) ?? cores.value.coefficient;
  // Both are known early, and so wait for the cores in one row of registers.
  const early = alu === cores ? digits : mux(usesCore, digits, alu.value.coefficient).named('early_coefficient');
  const isRounded = usesCore.and(cores.special.hasPayload.not()).named('is_rounded');
  const coefficient = mux(isRounded, cores.value.coefficient, early);
  const complete = ({ value, special }: Finished): Finished => ({
    value: { ...value, exponent: value.exponent.zeroExtend(cores.value.exponent.width), tiny: value.tiny ?? no },
    special: { ...special, payload: undefined, payloadCoding: undefined, divisionByZero: special.divisionByZero ?? no },
  });
  const { value, special } = muxBundle(usesCore, complete(cores), complete(alu));
  return nameAll({ value: { ...value, coefficient }, special });
}

/** The result and flags of any of `operations`. They mean nothing for another. */
export function feedForwardResult(
  format: IeeeFormat,
  operations: readonly FpuOperation[],
  inputs: FpuInputs,
  context: BuildContext,
): FloatResult {
  const budget = context.budget.forWholeFpu();
  const has: Issued['has'] = (...names) => names.some((name) => operations.includes(name));
  const is = withMagnitudeOrder((...names) => context.isOperation(inputs.op, ...names.filter((name) => has(name))));
  const cores = coresFor(has);
  const hasAlu = has(...ALU_OPERATIONS, 'compareTotalMag');
  // Converting BID once pays only if more than one part would have to.
  const isShared = cores.length + Number(hasAlu) > 1;
  // While they wait for each other, coefficients take fewer registers as declets than as BCD.
  const coding = isShared ? inDeclets(format) : wordCoding(format, budget);

  // A pipelined divider needs a device with many DSP blocks. Without one, the unit must not outgrow a small device's.
  const integerBlocks = has('div', 'sqrt') ? budget : NO_BLOCKS;
  const words = magnitudesFor(is, wordsOf(inputs));
  const given = unpackAll(format, words, budget);
  if (operations.length > 0 && operations.every((name) => FPU_COMPARISONS.includes(name)))
    return comparisonResult(is, given.a, given.b);
  const { operands: terms, recasting } =
    isFused(has) && has(...RECAST)
      ? scope('recast', RECASTS, () => recast(format, is, given, inputs, integerBlocks))
      : { operands: given, recasting: undefined };
  const operand = (name: keyof typeof words): Value => scope(name, () => recoded(terms[name], coding));
  const mode = modeFor(is, inputs.rm);
  const issued: Issued = {
    a: operand('a'),
    b: operand('b'),
    c: operand('c'),
    format,
    mode,
    is,
    has,
    words,
    budget,
    productCore: bestProductCore(format, context.budget),
    recasting,
  };
  const alu = hasAlu
    ? scope('alu', 'Sums, comparisons, min and max, and the quantum operations, on one adder.', () =>
        aluOutcome(format, is, issued, mode),
      )
    : undefined;
  const built = cores.map((core) => ({ core, result: core.build(issued) }));
  const frame = recasting && built[0]?.result.exact;
  const integer = has(...TO_INTEGER)
    ? scope('integer', TO_BINARY, () => integerOf(issued, inputs, frame, integerBlocks))
    : undefined;
  const complete = (packed: FloatResult): FloatResult => withUnpacked(format, is, inputs, packed, integer);
  let finished: Finished | undefined = cores.length > 0 ? finishCores(issued, built) : alu;
  if (!finished) return complete({ result: constant(0, format.width), flags: constant(0, FLAG_BITS) });
  if (isShared) {
    const rounded = finished;
    const usesCore = alu ? is(...cores.flatMap((core) => core.operations)).named('uses_core') : constant(1, 1);
    finished = scope('merge', "One result goes on to be packed: a core's, a NaN's payload, or the alu's.", () =>
      merge(issued, usesCore, rounded, alu),
    );
  }
  const { result, flags } = packBcd(format, finished.value, finished.special, mode, budget);
  return complete({ result: alu ? withCode(result, alu.givesCode, alu.code) : result, flags });
}
