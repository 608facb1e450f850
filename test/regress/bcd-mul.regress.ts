import { regressUnit } from '../support/regression.js';

regressUnit('bcd-mul', ({ arch }) => ({
  // Cases are drawn among a design's operations at random, so two take a little more than twice as many.
  count: arch.startsWith('booth') ? 102_000 : 50_000,
  ...(arch !== 'sequential' && { stages: 2 }),
  ...(/radix|xs3/.test(arch) && { mapping: 'published' }),
  dsp: arch === 'thousands',
}));
