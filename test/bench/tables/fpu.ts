import { count, designTable } from '../design-table.js';

const FPU = { unit: 'fpu', format: 'decimal64' };

export default {
  'fpu-few': designTable(
    ['fromInteger', 'toInteger', 'add,fromInteger'].map((ops) => ({ ...FPU, ops, device: 'ecp5-85k', route: false })),
  ),
  'fpu-bitstreams': designTable(
    [
      { ...FPU, arch: 'compact', ops: 'add,sub,mul,div,sqrt,compare,quantize', board: 'icebreaker' },
      { ...FPU, arch: 'compact', ops: 'all', board: 'icebreaker' },
      { ...FPU, arch: 'fast', freq: 45, board: 'ulx3s-85f' },
    ],
    { 'iCE40 logic cells': ({ cells }) => count(cells) },
  ),
};
