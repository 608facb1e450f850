/** The claim that two pipelines give the same outputs, for all inputs. */
import type { Design } from '../design/generate.js';
import { constantWord, FALSE, Gates, type Literal, not, TRUE } from '../netlist/gates.js';
import type { Literals } from '../netlist/netlist.js';
import { type Claim, type Counterexample, findCase, type Words } from './claim.js';
import { anyInputs, type Compiled, outputsAfter } from './operation.js';

/** With a zero on top, for the sign of a difference. */
function dpdExponent(gates: Gates, word: Literals, trailingBits: number): Literals {
  const [first, second, third, fourth] = word.slice(-5, -1).reverse() as [Literal, Literal, Literal, Literal];
  const large = gates.and(first, second);
  return [...word.slice(trailingBits, -6), gates.mux(large, fourth, second), gates.mux(large, third, first), FALSE];
}

/**
 * Conditions of which one always holds, since the last two take all that is left. An adder has one for each distance
 * between the exponents, which leaves the solver a fixed shift.
 */
function casesOf({ config: { format, unit } }: Design, gates: Gates, { in_a = [], in_b = [] }: Words): Literal[] {
  if (format?.family !== 'ieee' || format.encoding !== 'dpd' || !unit.operations.includes('add')) return [TRUE];
  const [a, b] = [in_a, in_b].map((word) => dpdExponent(gates, word, format.trailingBits)) as [Literals, Literals];
  const distance = gates.add(a, b.map(not), TRUE).slice(0, a.length);
  const reach = 2 * format.precision + 1;
  const near = Array.from({ length: 2 * reach + 1 }, (_, index) =>
    not(gates.differ(distance, constantWord(index - reach, distance.length))),
  );
  const [isFar, isBelow] = [not(gates.any(near)), distance.at(-1) as Literal];
  return [...near, gates.and(isFar, isBelow), gates.and(isFar, not(isBelow))];
}

export function equivalenceClaim(ours: Compiled, theirs: Compiled, progress: (text: string) => void): Claim {
  const { arch } = theirs.design.manifest;
  return {
    name: 'equal',
    statement: `all inputs give the same outputs as in ${arch}`,
    refute: async (limits): Promise<Counterexample | undefined> => {
      const gates = new Gates();
      const inputs = anyInputs(ours.design, gates);
      const outputs = outputsAfter(ours, gates, inputs);
      const others = outputsAfter(theirs, gates, inputs);
      const differs = gates.any(Object.entries(outputs).map(([port, word]) => gates.differ(word, others[port] ?? [])));
      const renamed = Object.entries(others).map(([port, word]) => [`${port} of ${arch}`, word]);
      const shown: Words = { ...inputs, ...outputs, ...Object.fromEntries(renamed) };
      const cases = casesOf(ours.design, gates, inputs);
      for (const [index, condition] of cases.entries()) {
        progress(`case ${index + 1} of ${cases.length}`);
        const found = await findCase(gates, gates.and(condition, differs), shown, limits);
        if (found) return found;
      }
      return undefined;
    },
  };
}
