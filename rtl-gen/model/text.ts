/** Decimal values to and from text, as the General Decimal Arithmetic specification writes them. */
import { type Decimal, type Finite, finite, infinity } from './decimal.js';

const NUMBER = /^([+-]?)(?:(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d+))?|(inf|infinity)|(s?)nan(\d*))$/i;

/** Far outside every format, and small enough for exact arithmetic in a double. */
const EXPONENT_LIMIT = 1e15;

/** The exact value that `text` spells, or undefined if it spells none. */
export function parseDecimal(text: string): Decimal | undefined {
  const match = NUMBER.exec(text);
  if (!match) return undefined;
  const [, sign, whole = '', fraction = '', exponent = '0', infinite, signaling, payload] = match;
  const negative = sign === '-';
  if (infinite) return infinity(negative);
  if (payload !== undefined) return { kind: 'nan', negative, signaling: signaling !== '', payload: BigInt(payload) };
  const scale = Math.max(-EXPONENT_LIMIT, Math.min(EXPONENT_LIMIT, Number(exponent)));
  return finite(negative, BigInt(whole + fraction), scale - fraction.length);
}

export type Notation = 'scientific' | 'engineering';

function finiteText({ coefficient, exponent }: Finite, notation: Notation): string {
  const digits = coefficient.toString();
  const adjusted = exponent + digits.length - 1;
  let shown = adjusted;
  if (exponent <= 0 && adjusted >= -6) shown = 0;
  else if (notation === 'engineering')
    shown = 3 * (coefficient === 0n ? Math.ceil(adjusted / 3) : Math.floor(adjusted / 3));
  const decimals = shown - exponent;
  const padded = digits.padStart(decimals + 1, '0');
  const number =
    decimals <= 0 ? digits + '0'.repeat(-decimals) : `${padded.slice(0, -decimals)}.${padded.slice(-decimals)}`;
  return shown === 0 ? number : `${number}E${shown > 0 ? '+' : ''}${shown}`;
}

export function decimalText(value: Decimal, notation: Notation = 'scientific'): string {
  const sign = value.negative ? '-' : '';
  if (value.kind === 'finite') return sign + finiteText(value, notation);
  if (value.kind === 'infinite') return `${sign}Infinity`;
  return `${sign}${value.signaling ? 's' : ''}NaN${value.payload || ''}`;
}
