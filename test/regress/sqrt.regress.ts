import { regressUnit } from '../support/regression.js';

regressUnit('sqrt', () => ({ count: 100_000 }));
