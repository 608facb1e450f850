/** NaN operands: which of them is the result, and its payload. */

import { type IeeeFormat, OPERAND_PORTS } from '../../formats/index.js';
import { anyOf, at, explain, mux, nameAll, type Signal } from '../../hdl/index.js';
import { wordCoding } from './coding.js';
import { type Operand, UNPACKS } from './fields.js';
import type { SpecialResult } from './specials.js';
import type { Value } from './value.js';

/** What an operation makes of operands that are not NaNs. */
export interface NumericOutcome {
  readonly sign: Signal;
  /** The result is exactly infinite, unless the operation is invalid. */
  readonly isInfinite: Signal;
  readonly isInvalid: Signal;
  readonly divisionByZero?: Signal;
  /** The operation is invalid even beside a quiet NaN, whose payload is then lost. */
  readonly outranksQuietNan?: Signal;
}

export type Classified = Operand & { readonly isZero: Signal };

/** A finite operand whose coefficient is zero. */
export function isZeroOperand({ isSpecial, packed }: Operand): Signal {
  return explain('unpack', UNPACKS, () => {
    return packed.any().meaning('has_digits').not().and(isSpecial.not()).named('is_zero');
  });
}

/** For each operand, whether it is a NaN of the kind that takes precedence. */
function mayBeResult(operands: readonly Operand[], anySignaling: Signal): Signal[] {
  return operands.map((operand, index) =>
    mux(anySignaling, operand.isSignaling, operand.isNan).named(`${OPERAND_PORTS[index]}_may_be_result`),
  );
}

/** What the Verilog says where a datapath carries a payload, which then needs no registers of its own. */
export const CARRIES_PAYLOAD: string =
  "A NaN's payload takes the place of a coefficient, and the arithmetic leaves it as it is.";

/** The payload of the NaN that is the result, or if there is none the last operand's coefficient. */
export function payloadOrLast(operands: readonly Operand[]): Signal {
  const qualifies = mayBeResult(
    operands,
    anyOf(...operands.map(({ isSignaling }) => isSignaling)).named('any_signaling'),
  );
  return operands
    .map(({ packed }) => packed)
    .reduceRight((later, packed, index) => mux(at(qualifies, index), packed, later).meaning('coefficient'));
}

/** The first signalling NaN among `operands`, else the first quiet one, else `outcome`. */
export function withNans(
  format: IeeeFormat,
  operands: readonly (Operand & Partial<Value>)[],
  outcome: NumericOutcome,
): SpecialResult {
  // Operands that are no values of this format are taken to have the form of its words.
  const payloadCoding = operands[0]?.coding?.format === format ? operands[0].coding : undefined;
  const coding = payloadCoding ?? wordCoding(format);
  return explain(
    'specials',
    'A NaN operand is the result, made quiet: the first signalling one, else the first quiet one. An invalid operation gives +NaN with no payload.',
    () => {
      const anySignaling = anyOf(...operands.map((operand) => operand.isSignaling)).named('any_signaling');
      const anyNan = anyOf(...operands.map((operand) => operand.isNan)).named('any_nan');
      const outranked = outcome.outranksQuietNan?.and(anySignaling.not());
      const hasPayload = (outranked ? anyNan.and(outranked.not()) : anyNan).named('has_payload');
      const qualifies = mayBeResult(operands, anySignaling);
      const first = (name: string, field: (operand: Operand) => Signal): Signal =>
        operands.map(field).reduceRight((later, value, index) => mux(at(qualifies, index), value, later).meaning(name));
      const trailing = first('first_payload', ({ packed }) => packed.low(coding.payloadBits))
        .gate(hasPayload)
        .named('nan_trailing');
      const isInvalid = outcome.isInvalid.and(hasPayload.not()).meaning('is_undefined');
      const isNan = anyNan.or(outcome.isInvalid);
      return nameAll({
        isSpecial: isNan.or(outcome.isInfinite),
        isNan,
        hasPayload,
        payload: coding.canonical(trailing),
        payloadCoding,
        sign: mux(
          hasPayload,
          first('nan_sign', ({ sign }) => sign),
          outcome.sign.and(outcome.isInvalid.not()).meaning('infinity_sign'),
        ),
        invalid: anySignaling.or(isInvalid),
        divisionByZero: outcome.divisionByZero?.and(isNan.not()),
      });
    },
  );
}
