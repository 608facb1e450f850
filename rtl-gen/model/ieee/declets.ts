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

const DECLETS: readonly bigint[] = Array.from({ length: 1000 }, (_, value) => BigInt(declet(value)));
const CANONICAL: ReadonlyMap<number, bigint> = new Map(DECLETS.map((code, value) => [Number(code), BigInt(value)]));

/** The 24 non-canonical declets differ from a canonical one only in their top two bits. */
const VALUES: readonly bigint[] = Array.from(
  { length: 1024 },
  (_, code) => CANONICAL.get(code) ?? CANONICAL.get(code & 0xff) ?? 0n,
);

export function toDeclets(value: bigint): bigint {
  let field = 0n;
  for (let [rest, shift] = [value, 0n]; rest > 0n; rest /= 1000n, shift += 10n)
    field |= (DECLETS[Number(rest % 1000n)] ?? 0n) << shift;
  return field;
}

export function fromDeclets(field: bigint): bigint {
  let value = 0n;
  for (let [rest, weight] = [field, 1n]; rest > 0n; rest >>= 10n, weight *= 1000n)
    value += (VALUES[Number(rest & 1023n)] ?? 0n) * weight;
  return value;
}
