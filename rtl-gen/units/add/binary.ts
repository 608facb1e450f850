/** Our own adder for BID, on DSP blocks. */

import { budgetFor, type FloatArchitecture, type Hardware } from '../../architecture/contract.js';
import type { FloatResult } from '../../float/flags.js';
import { type SpelledOperand, spellBid } from '../../float/ieee/bid-fields.js';
import { UNPACKS } from '../../float/ieee/fields.js';
import { atPorts } from '../../float/ieee/pack.js';
import { BID_FORMATS, type IeeeFormat } from '../../formats/index.js';
import { clockRateMHz, explain, scope } from '../../hdl/index.js';
import { addBinary } from '../../operators/add/binary.js';
import type { Target } from '../../targets/device.js';

/** The share of a DSP block's own clock rate that this adder's wide sums of products are sure to keep up with. */
const SURE_SHARE = 0.82;

/** Whether this adder is the better one: where the device has blocks to spare, unless `mhz` is near their limit. */
export function staysBinary(target: Target, mhz = 0): boolean {
  const { delays } = target.device;
  if (!budgetFor(target).hasSpareBlocks || !delays.dsp) return false;
  return mhz <= SURE_SHARE * clockRateMHz(delays.dsp.delay, delays);
}

export const binaryAdder: FloatArchitecture<IeeeFormat> = {
  name: 'binary',
  summary: 'no conversion to BCD: two half products align the binary coefficients',
  source: 'declet',
  formats: BID_FORMATS,
  operations: ['add', 'sub'],
  build: (format, { budget, isOperation }): Hardware<'a' | 'b'> => ({
    operands: { a: format.width, b: format.width },
    rounds: true,
    datapath: ({ op, rm, ...words }): FloatResult => {
      const operand = (name: 'a' | 'b'): SpelledOperand =>
        scope(name, () => explain('unpack', UNPACKS, () => spellBid(format, words[name])));
      return atPorts(addBinary(format, { a: operand('a'), b: operand('b') }, rm, isOperation(op, 'sub'), budget));
    },
  }),
};
