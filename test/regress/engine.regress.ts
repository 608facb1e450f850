import { regressUnit } from '../support/regression.js';

regressUnit('engine', ({ isBid }) => ({ count: isBid ? 50_000 : 200_000 }));
