/** NaN operands, for units whose datapath cannot carry a payload through. */
import { canonicalDeclets } from '../../blocks/dpd.js';
import type { IeeeFormat } from '../../formats/index.js';
import { anyOf, at, mux, nameAll, type Signal } from '../../hdl/index.js';
import type { Operand } from './fields.js';
import type { SpecialResult } from './specials.js';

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

/** A finite operand whose coefficient is zero. */
export function isZeroOperand({ isSpecial, packed }: Operand): Signal {
  return packed.isZero().and(isSpecial.not()).named('is_zero');
}

/** The first signalling NaN among `operands`, else the first quiet one, else `outcome`. */
export function withNans(format: IeeeFormat, operands: readonly Operand[], outcome: NumericOutcome): SpecialResult {
  const anySignaling = anyOf(...operands.map((operand) => operand.isSignaling)).named('any_signaling');
  const anyNan = anyOf(...operands.map((operand) => operand.isNan)).named('any_nan');
  const outranked = outcome.outranksQuietNan?.and(anySignaling.not());
  const hasPayload = (outranked ? anyNan.and(outranked.not()) : anyNan).named('has_payload');
  const qualifies = operands.map((operand) =>
    mux(anySignaling, operand.isSignaling, operand.isNan).named('nan_qualifies'),
  );
  const first = (field: (operand: Operand) => Signal): Signal =>
    operands.map(field).reduceRight((later, value, index) => mux(at(qualifies, index), value, later));
  const trailing = first(({ packed }) => packed.low(format.trailingBits))
    .gate(hasPayload)
    .named('nan_trailing');
  const isInvalid = outcome.isInvalid.and(hasPayload.not());
  const isNan = anyNan.or(outcome.isInvalid);
  return nameAll({
    isSpecial: isNan.or(outcome.isInfinite),
    isNan,
    hasPayload,
    payload: format.encoding === 'dpd' ? canonicalDeclets(trailing) : trailing,
    sign: mux(
      hasPayload,
      first(({ sign }) => sign),
      outcome.sign.and(outcome.isInvalid.not()),
    ),
    invalid: anySignaling.or(isInvalid),
    divisionByZero: outcome.divisionByZero?.and(isNan.not()),
  });
}
