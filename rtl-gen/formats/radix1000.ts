/**
 * The radix-1000 formats. A word is sign, exponent and {G, the middle digits, S}. G and S hold the top digit T and the
 * lowest digit L between them: the larger T is, the coarser the step of L.
 */

/** A digit is binary-coded thousands (BCK): a number below 1000 in ten bits. */
export const BCK_BITS = 10;
export const BCK_RADIX = 1000;

/** Some bits of T, or of k, which is L divided by its step. */
export interface SkewField {
  readonly of: 'top' | 'steps';
  readonly lo: number;
  readonly width: number;
}

/** A range of T, with its step and its packing. */
export interface Band {
  /** Results use the band from this T up to the next band's. */
  readonly firstTop: number;
  /** Operands are in the band from this G up to the next band's, whatever T they then spell. */
  readonly firstCode: number;
  readonly step: number;
  /** G is this field plus the offset. */
  readonly code: SkewField;
  readonly offset: number;
  /** The fields of S, least significant first. */
  readonly tail: readonly SkewField[];
}

export interface Radix1000Format {
  readonly family: 'radix1000';
  readonly name: string;
  readonly width: number;
  readonly exponentBits: number;
  readonly fractionBits: number;
  /** Width of G. */
  readonly codeBits: number;
  /** Radix-1000 digits of the expanded fraction. */
  readonly digits: number;
  readonly bias: number;
  /** By rising T. */
  readonly bands: readonly Band[];
  /** Every decimal of this many digits is held exactly, within the range. */
  readonly precision: number;
}

const top = (hi: number, lo: number): SkewField => ({ of: 'top', lo, width: hi - lo + 1 });
const steps = (width: number): SkewField => ({ of: 'steps', lo: 0, width });

function finest(topBits: number): Band {
  return { firstTop: 0, firstCode: 0, step: 1, code: top(topBits - 1, 0), offset: 0, tail: [steps(10)] };
}

const BY_DECADE: readonly Band[] = [
  finest(4),
  { firstTop: 10, firstCode: 10, step: 10, code: top(6, 3), offset: 9, tail: [top(2, 0), steps(7)] },
  { firstTop: 100, firstCode: 22, step: 100, code: steps(4), offset: 22, tail: [top(9, 0)] },
];

function byTopBits(ratio: number): Band[] {
  return [
    finest(5),
    { firstTop: 32, firstCode: 32, step: ratio, code: top(3, 0), offset: 32, tail: [top(6, 4), steps(7)] },
    { firstTop: 128, firstCode: 48, step: ratio ** 2, code: top(3, 0), offset: 48, tail: [top(9, 4), steps(4)] },
  ];
}

function twoBands(split: number): Band[] {
  return [
    finest(Math.ceil(Math.log2(split))),
    { firstTop: split, firstCode: split, step: 100, code: top(9, 6), offset: split, tail: [top(5, 0), steps(4)] },
  ];
}

/** The fewest decimal digits of any band: those of its first T, the middle digits, and those of L that its step reaches. */
function precisionOf(digits: number, bands: readonly Band[]): number {
  const ofLowest = (step: number): number => [1, 10, 100].filter((unit) => unit % step === 0).length;
  return Math.min(...bands.map(({ firstTop, step }) => String(firstTop).length + 3 * (digits - 2) + ofLowest(step)));
}

const EXPONENT_BITS = { 32: 6, 64: 8, 128: 11 } as const;

function radix1000Format(width: keyof typeof EXPONENT_BITS, suffix: string, bands: readonly Band[]): Radix1000Format {
  const exponentBits = EXPONENT_BITS[width];
  const fractionBits = width - 1 - exponentBits;
  const digits = Math.ceil(fractionBits / BCK_BITS);
  return {
    family: 'radix1000',
    name: `dfp${width}${suffix}`,
    width,
    exponentBits,
    fractionBits,
    codeBits: fractionBits % BCK_BITS,
    digits,
    bias: 2 ** (exponentBits - 1) - 1,
    bands,
    precision: precisionOf(digits, bands),
  };
}

export const RADIX1000_FORMATS: readonly Radix1000Format[] = [
  radix1000Format(32, '', BY_DECADE),
  radix1000Format(64, '', BY_DECADE),
  radix1000Format(128, '', byTopBits(10)),
  radix1000Format(128, '-pow2', byTopBits(8)),
  radix1000Format(32, '-two', twoBands(16)),
  radix1000Format(64, '-two', twoBands(16)),
  radix1000Format(128, '-two', twoBands(48)),
];

/** The band that results with this top digit use. */
export function bandOfTop({ bands }: Radix1000Format, topDigit: number): Band {
  return bands.reduce((found, band) => (topDigit >= band.firstTop ? band : found));
}

/** The band that this G names. */
export function bandOfCode({ bands }: Radix1000Format, code: number): Band {
  return bands.reduce((found, band) => (code >= band.firstCode ? band : found));
}
