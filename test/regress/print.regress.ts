import { regressPackets } from '../support/packets.js';

regressPackets('print', { luts: 1000, mhz: 120 });
