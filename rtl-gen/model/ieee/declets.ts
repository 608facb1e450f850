/** Three decimal digits in ten bits: IEEE 754-2019, tables 3.3 and 3.4. */

/**
 * The declet for each choice of large (8 or 9) digits, hundreds first. A, B and C stand for the middle two bits of
 * the hundreds, tens and units; a, b and c for their last bits.
 */
const LAYOUTS: readonly string[] = [
  'AaBb0Cc',
  'AaBb100c',
  'AaCb101c',
  'Aa10b111c',
  'CaBb110c',
  'Ba01b111c',
  'Ca00b111c',
  '00a11b111c',
];

function declet(value: number): number {
  const digits = [Math.floor(value / 100), Math.floor(value / 10) % 10, value % 10];
  const layout = LAYOUTS[digits.reduce((large, digit) => 2 * large + (digit >> 3), 0)] ?? '';
  const bits = layout.replace(/[a-c]/gi, (letter) => {
    const digit = (digits['abc'.indexOf(letter.toLowerCase())] ?? 0).toString(2).padStart(4, '0');
    return letter === letter.toLowerCase() ? digit.slice(3) : digit.slice(1, 3);
  });
  return Number.parseInt(bits, 2);
}

const DECLETS: readonly number[] = Array.from({ length: 1000 }, (_, value) => declet(value));
const CANONICAL: ReadonlyMap<number, number> = new Map(DECLETS.map((code, value) => [code, value]));

/** The 24 non-canonical declets differ from a canonical one only in their top two bits. */
const VALUES: readonly number[] = Array.from(
  { length: 1024 },
  (_, code) => CANONICAL.get(code) ?? CANONICAL.get(code & 0xff) ?? 0,
);

/** Maps each digit of `value` in one radix to a digit in another. The value and the result must fit a double. */
function mapDigits(value: number, from: number, to: number, table: readonly number[]): number {
  let result = 0;
  for (let rest = value, weight = 1; rest > 0; weight *= to) {
    const higher = Math.floor(rest / from);
    result += (table[rest - higher * from] ?? 0) * weight;
    rest = higher;
  }
  return result;
}

/** Five declets at a time, which a double holds: verification spends much of its time here. */
const [GROUP, GROUP_FIELD] = [10n ** 15n, 2n ** 50n];

export function toDeclets(value: bigint): bigint {
  if (value < GROUP) return BigInt(mapDigits(Number(value), 1000, 1024, DECLETS));
  return toDeclets(value / GROUP) * GROUP_FIELD + toDeclets(value % GROUP);
}

export function fromDeclets(field: bigint): bigint {
  if (field < GROUP_FIELD) return BigInt(mapDigits(Number(field), 1024, 1000, VALUES));
  return fromDeclets(field / GROUP_FIELD) * GROUP + fromDeclets(field % GROUP_FIELD);
}
