/** Whether BID is converted on DSP blocks depends on the device. The units' own runs have one choice, and these the other. */
import { regressDesign } from '../support/regression.js';

const deep = { count: 200_000, stages: 4 };

for (const format of ['decimal32-bid', 'decimal64-bid']) {
  for (const unit of ['add', 'alu']) regressDesign({ unit, arch: 'carry-chain', format, device: 'ecp5-85k' }, deep);
}
for (const [unit, arch] of [
  ['mul', 'myriads'],
  ['div', 'pipelined'],
]) {
  regressDesign({ unit, arch, format: 'decimal64-bid', device: 'ecp5-25k' }, deep);
}
