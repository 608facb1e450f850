/** The parameters of IEEE 754-2019's decimal interchange formats (its table 3.6). */

export interface IeeeFormat {
  readonly family: 'ieee';
  readonly name: string;
  readonly encoding: 'dpd' | 'bid';
  readonly width: number;
  /** Digits of the coefficient. */
  readonly precision: number;
  readonly emax: number;
  /** The range of the exponent of the coefficient's last digit. The biased exponent counts up from the minimum. */
  readonly minExponent: number;
  readonly maxExponent: number;
  /** Width of the biased exponent, whose top two bits are never both set. */
  readonly exponentBits: number;
  /** Width of the trailing significand field. */
  readonly trailingBits: number;
}

function ieeeFormat(width: number, encoding: IeeeFormat['encoding']): IeeeFormat {
  const precision = (9 * width) / 32 - 2;
  const emax = 3 * 2 ** (width / 16 + 3);
  return {
    family: 'ieee',
    name: `decimal${width}${encoding === 'bid' ? '-bid' : ''}`,
    encoding,
    width,
    precision,
    emax,
    minExponent: 2 - emax - precision,
    maxExponent: emax + 1 - precision,
    exponentBits: width / 16 + 6,
    trailingBits: (15 * width) / 16 - 10,
  };
}

export const DPD_FORMATS: readonly IeeeFormat[] = [32, 64, 128].map((width) => ieeeFormat(width, 'dpd'));
export const BID_FORMATS: readonly IeeeFormat[] = [32, 64, 128].map((width) => ieeeFormat(width, 'bid'));
export const IEEE_FORMATS: readonly IeeeFormat[] = [...DPD_FORMATS, ...BID_FORMATS];
