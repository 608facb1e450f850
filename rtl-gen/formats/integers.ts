/** Binary integers, as one side of a conversion. Signed ones are in two's complement. */

export interface IntegerFormat {
  readonly family: 'integer';
  readonly name: string;
  readonly width: number;
  readonly min: bigint;
  readonly max: bigint;
}

export function integerFormat(width: number, signed: boolean): IntegerFormat {
  const min = signed ? -(2n ** BigInt(width - 1)) : 0n;
  return {
    family: 'integer',
    name: `${signed ? '' : 'u'}int${width}`,
    width,
    min,
    max: min + 2n ** BigInt(width) - 1n,
  };
}

export const INTEGER_FORMATS: readonly IntegerFormat[] = [true, false].flatMap((signed) =>
  [32, 64, 128].map((width) => integerFormat(width, signed)),
);
