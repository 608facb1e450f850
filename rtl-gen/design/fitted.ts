/** The constants of the estimates. `make bench ONLY=fit` writes this file, from the measurements in the manual. */

export const FITTED = {
  ice40: {
    gateLuts: 0.981,
    tableLuts: 0.463,
    chainLuts: 0.982,
    bitPath: 0.882,
    wordPath: 0,
    register: 0.799,
    wire: 0.6,
    blockWire: 1.488,
  },
  ecp5: {
    gateLuts: 0.968,
    tableLuts: 0.353,
    chainLuts: 1.177,
    bitPath: 0.488,
    wordPath: 0.363,
    register: 1.102,
    wire: 0.743,
    blockWire: 2.06,
  },
  /** How much longer an ECP5's delays are for each speed grade below 8. */
  perGrade: 1.168,
};
