/** The parameters of IEEE 754-2019's binary interchange formats (its table 3.5), which `divBinary` takes. */

export interface BinaryFormat {
  readonly width: number;
  readonly exponentBits: number;
  /** The significand has one more bit. */
  readonly fractionBits: number;
  readonly bias: number;
}

export function binaryFormat(width: number): BinaryFormat {
  const exponentBits = width === 32 ? 8 : Math.round(4 * Math.log2(width)) - 13;
  return { width, exponentBits, fractionBits: width - 1 - exponentBits, bias: 2 ** (exponentBits - 1) - 1 };
}
