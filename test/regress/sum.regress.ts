import { regressPackets } from '../support/packets.js';

regressPackets('sum', { luts: 2500, mhz: 130 });
