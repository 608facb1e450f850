/** `make bench ONLY=fit` writes this file, from the measurements in the manual. */
import type { Calibration } from '../family.js';

export const CALIBRATION: Calibration = {
  gateLuts: 0.968,
  tableLuts: 0.353,
  chainLuts: 1.177,
  bitPath: 0.488,
  wordPath: 0.363,
  register: 1.102,
  wire: 0.743,
  blockWire: 2.06,
  perGrade: 1.168,
  timedWire: 0.096,
};
