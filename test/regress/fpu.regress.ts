import { regressUnit } from '../support/regression.js';

regressUnit('fpu', ({ arch }) => ({ count: 200_000, ...(arch !== 'compact' && { device: 'ecp5-85k', freq: 30 }) }));
