/** The parameters of IEEE 754-2019's binary interchange formats (its table 3.5), for `divBinary` and `convert`. */

export interface BinaryFormat {
  readonly family: 'binary';
  readonly name: string;
  readonly width: number;
  readonly exponentBits: number;
  /** The significand has one more bit. */
  readonly fractionBits: number;
  readonly bias: number;
}

export function binaryFormat(width: number): BinaryFormat {
  const exponentBits = width === 32 ? 8 : Math.round(4 * Math.log2(width)) - 13;
  return {
    family: 'binary',
    name: `binary${width}`,
    width,
    exponentBits,
    fractionBits: width - 1 - exponentBits,
    bias: 2 ** (exponentBits - 1) - 1,
  };
}

/** Those that `convert` takes. */
export const BINARY_FORMATS: readonly BinaryFormat[] = [32, 64].map(binaryFormat);
