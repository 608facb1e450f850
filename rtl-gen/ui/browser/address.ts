/** The choices as the end of the page's address: `#unit=mul&stages=5&calc.a=0.10`. */

export type Choices = Readonly<Record<string, string>>;

export interface Address {
  readonly design: Choices;
  readonly calculator: Choices;
}

const CALCULATOR = 'calc.';

export function readAddress(hash: string): Address {
  // A plus is an exponent's sign here, and never a space.
  const entries = [...new URLSearchParams(hash.replace(/^#/, '').replaceAll('+', '%2B'))];
  const ofCalculator = entries.filter(([key]) => key.startsWith(CALCULATOR));
  return {
    design: Object.fromEntries(entries.filter(([key]) => !key.startsWith(CALCULATOR))),
    calculator: Object.fromEntries(ofCalculator.map(([key, value]) => [key.slice(CALCULATOR.length), value])),
  };
}

export function hashOf({ design, calculator }: Address): string {
  const prefixed = Object.entries(calculator).map(([key, value]) => [CALCULATOR + key, value]);
  const query = String(new URLSearchParams([...Object.entries(design), ...prefixed]));
  return `#${query.replaceAll('+', '%20').replaceAll('%2B', '+').replaceAll('%2C', ',')}`;
}

export function without(choices: Choices, ...keys: string[]): Choices {
  return Object.fromEntries(Object.entries(choices).filter(([key]) => !keys.includes(key)));
}
