/** The Boolean functions of Liberty pins, evaluated on many patterns at once. */

/** A bit for each pattern. Its complement is negative, so only the low bits count. */
export type Patterns = bigint;
export type PinFunction = (pin: (name: string) => Patterns) => Patterns;

/** Undefined if the text is no function. Liberty binds NOT most tightly, then XOR, AND and OR. */
export function parseFunction(text: string): PinFunction | undefined {
  const tokens = text.match(/[\w.[\]]+|\S/g) ?? [];
  let [at, isWellFormed] = [0, true];
  const skips = (marks: string): boolean => marks.includes(tokens[at] ?? ' ') && ++at > 0;
  const not =
    (inner: PinFunction): PinFunction =>
    (pin): Patterns =>
      ~inner(pin);

  function operand(): PinFunction {
    if (skips('!')) return not(operand());
    let value: PinFunction;
    if (skips('(')) {
      value = sum();
      isWellFormed &&= skips(')');
    } else {
      const name = tokens[at++] ?? '';
      isWellFormed &&= /^\w/.test(name);
      value = name === '0' || name === '1' ? (): Patterns => -BigInt(name) : (pin): Patterns => pin(name);
    }
    while (skips("'")) value = not(value);
    return value;
  }
  function chain(
    term: () => PinFunction,
    goesOn: () => boolean,
    join: (a: Patterns, b: Patterns) => Patterns,
  ): PinFunction {
    const terms = [term()];
    while (goesOn()) terms.push(term());
    return terms.reduce(
      (left, right) =>
        (pin): Patterns =>
          join(left(pin), right(pin)),
    );
  }
  const parity = (): PinFunction =>
    chain(
      operand,
      () => skips('^'),
      (a, b) => a ^ b,
    );
  // A blank between two operands is an AND too.
  const product = (): PinFunction =>
    chain(
      parity,
      () => skips('&*') || /^[\w(!]/.test(tokens[at] ?? ''),
      (a, b) => a & b,
    );
  const sum = (): PinFunction =>
    chain(
      product,
      () => skips('|+'),
      (a, b) => a | b,
    );

  const whole = sum();
  return isWellFormed && at === tokens.length ? whole : undefined;
}
