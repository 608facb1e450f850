import { WANG_SCHULTE } from '../../blocks/sources.js';
import type { FloatResult } from '../../float/flags.js';
import { DPD_FORMATS, IEEE_FORMATS, type IeeeFormat } from '../../formats/index.js';
import { carryChainSum } from '../add/carry-chain.js';
import type { SumDatapath } from '../add/datapath.js';
import { injectionSum } from '../add/injection.js';
import type { FloatArchitecture, Hardware, Unit } from '../architecture.js';
import { codedFor } from '../dsp-budget.js';
import { alu } from './multifunction.js';
import { ALU_OPERATIONS } from './operations.js';

function aluOn(
  datapath: SumDatapath,
  description: Omit<FloatArchitecture<IeeeFormat>, 'operations' | 'build'>,
): FloatArchitecture<IeeeFormat> {
  return {
    ...description,
    operations: ALU_OPERATIONS,
    build: (format, context): Hardware<'a' | 'b'> => ({
      operands: { a: format.width, b: format.width },
      rounds: true,
      datapath: ({ a, b, op, rm }): FloatResult =>
        alu(codedFor(format, context), (...names) => context.isOperation(op, ...names), { a, b }, rm, datapath),
    }),
  };
}

export const aluUnit: Unit = {
  name: 'alu',
  summary: 'addition, comparisons, min and max, and quantum operations',
  operations: ALU_OPERATIONS,
  architectures: [
    aluOn(carryChainSum, {
      name: 'carry-chain',
      summary: 'every operation on the carry-chain adder',
      source: 'declet',
      formats: IEEE_FORMATS,
    }),
    aluOn(injectionSum, {
      name: 'injection',
      summary: 'every operation on the injection adder',
      source: WANG_SCHULTE,
      formats: DPD_FORMATS,
    }),
  ],
};
