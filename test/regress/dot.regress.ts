import { regressPackets } from '../support/packets.js';

regressPackets('dot', { luts: 6500, mhz: 110 });
