/** The constants of the estimates. `make bench ONLY=fit` writes this file, from the measurements in the manual. */

export const FITTED = {
  ice40: {
    gateLuts: 0.981,
    tableLuts: 0.463,
    chainLuts: 0.982,
    bitPath: 0.863,
    wordPath: 0,
    register: 0.781,
    wire: 0.586,
    blockWire: 1.46,
  },
  ecp5: {
    gateLuts: 0.968,
    tableLuts: 0.353,
    chainLuts: 1.177,
    bitPath: 0.486,
    wordPath: 0.361,
    register: 1.054,
    wire: 0.693,
    blockWire: 2.047,
  },
  /** How much longer an ECP5's delays are for each speed grade below 8. */
  perGrade: 1.164,
};
