import { regressPackets } from '../support/packets.js';

regressPackets('parse', { luts: 1000, mhz: 120 });
