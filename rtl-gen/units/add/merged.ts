/** Vázquez's adders: Wang and Schulte's alignment with the placement folded into its shifts, then one add-and-round step. */
import { addAndRound, type MergedRounding } from '../../blocks/adders/merged-round.js';
import { DIGIT } from '../../blocks/bcd.js';
import { shiftLeft } from '../../blocks/shifters.js';
import { VAZQUEZ } from '../../blocks/sources.js';
import { DPD_FORMATS, type IeeeFormat } from '../../formats/index.js';
import { bitsFor, nameAll, type Signal, scope } from '../../hdl/index.js';
import type { FloatArchitecture } from '../architecture.js';
import { adderOn, type Sum, type Summands } from './datapath.js';
import { type Shifts, shiftAmounts, shiftWithMask, sumOfFrame } from './two-detector-alignment.js';

/** The upper operand moves one digit further in a subtraction, and the lower one in an addition. */
function place(
  { precision }: IeeeFormat,
  { upper, lower, left, right }: Shifts,
  { subtracts, passes }: Summands,
): Record<'a' | 'b' | 'sticky', Signal> {
  const leftSteps = left.zeroExtend(bitsFor(precision)).add(0, subtracts).named('left_steps');
  const rightSteps = right.add(0, subtracts.or(right.all()).not()).named('right_steps');
  const { shifted, sticky } = shiftWithMask(lower, rightSteps, 2);
  const a = shiftLeft(upper.zeroExtend(upper.width + DIGIT), leftSteps, DIGIT).padLow(DIGIT);
  return { a, ...nameAll({ b: shifted, sticky: sticky.and(passes.not()) }) };
}

export function mergedAdder(method: MergedRounding, summary: string): FloatArchitecture<IeeeFormat> {
  const datapath = (format: IeeeFormat, summands: Summands, mode: Signal): Sum => {
    const { subtracts } = summands;
    const shifts = scope('align', () => shiftAmounts(format, summands));
    const placed = scope('place', () => place(format, shifts, summands));
    // A difference whose lower operand did not move is already at its preferred exponent.
    const keepsUpper = subtracts.and(shifts.lowerMoves.not()).named('keeps_upper');
    const terms = { ...placed, subtract: subtracts, keepsUpper, sign: shifts.upperSign, mode };
    return sumOfFrame(
      shifts,
      subtracts,
      mode,
      scope('merged', () => addAndRound(method, terms)),
    );
  };

  return adderOn(datapath, { name: `merged-${method}`, summary, source: VAZQUEZ, formats: DPD_FORMATS });
}
