import { regressUnit } from '../support/regression.js';

regressUnit('alu', () => ({ count: 200_000, stages: 4 }));
