/** Simulates logic and its mapping on the same random patterns: to catch a wrong mapping, and to name its nets. */
import { createHash } from 'node:crypto';
import { DesignError } from '../../support/errors.js';
import type { Patterns } from './functions.js';
import type { Library } from './library.js';
import type { Logic } from './logic.js';
import type { Mapping } from './mapping.js';

const PATTERNS = 2048;
/** A net that changes in fewer patterns than this could match another by chance. */
const FEWEST_CHANGES = 16;

type Values = ReadonlyMap<string, Patterns>;

interface Node {
  readonly inputs: readonly string[];
  compute(read: (net: string) => Patterns): Patterns;
}

const trimmed = (value: Patterns): Patterns => BigInt.asUintN(PATTERNS, value);

function randomPatterns(net: string): Patterns {
  return BigInt(
    `0x${createHash('shake256', { outputLength: PATTERNS / 8 })
      .update(net)
      .digest('hex')}`,
  );
}

/** Without recursion, since a chain of gates may be deeper than the stack. */
function simulate({ inputs, outputs }: Logic, nodes: ReadonlyMap<string, Node>): Values {
  const values = new Map(inputs.map((net) => [net, randomPatterns(net)]));
  const [pending, entered] = [[...outputs], new Set<string>()];
  for (let net = pending.at(-1); net !== undefined; net = pending.at(-1)) {
    if (values.has(net)) {
      pending.pop();
      continue;
    }
    const node = nodes.get(net);
    if (!node) throw new DesignError(`the net ${net} of the cells has no driver`);
    const unknown = node.inputs.filter((input) => !values.has(input));
    if (unknown.length === 0) values.set(net, trimmed(node.compute((input) => values.get(input) ?? 0n)));
    else if (entered.has(net)) throw new DesignError(`the net ${net} of the cells is in a loop`);
    entered.add(net);
    pending.push(...unknown);
  }
  return values;
}

export function valuesOfLogic(logic: Logic): Values {
  const nodes = logic.covers.map(({ inputs, output, cubes }): [string, Node] => {
    const term = (cube: string, read: (net: string) => Patterns): Patterns =>
      inputs.reduce(
        (all, net, at) => (cube[at] === '-' ? all : all & (cube[at] === '1' ? read(net) : ~read(net))),
        -1n,
      );
    return [output, { inputs, compute: (read) => cubes.reduce((any, cube) => any | term(cube, read), 0n) }];
  });
  return simulate(logic, new Map(nodes));
}

/** Each cell computes what the library says. Throws a DesignError if an output differs from `expected`. */
export function valuesOfMapping(
  logic: Logic,
  expected: Values,
  { gates, constants }: Mapping,
  library: Library,
): Values {
  const nodes = new Map<string, Node>();
  for (const [net, bit] of constants) nodes.set(net, { inputs: [], compute: () => -BigInt(bit) });
  for (const { cell, pins } of gates) {
    const [outputs, nets] = [library.cells.get(cell)?.outputs, new Map(pins)];
    const inputs = pins.flatMap(([pin, net]) => (outputs?.has(pin) ? [] : net));
    for (const [pin, net] of pins) {
      const output = outputs?.get(pin);
      if (output) nodes.set(net, { inputs, compute: (read) => output((name) => read(nets.get(name) ?? '')) });
    }
  }
  const values = simulate(logic, nodes);
  const wrong = logic.outputs.find((net) => values.get(net) !== expected.get(net));
  if (wrong)
    throw new DesignError(`the cells that ABC chose give a wrong ${logic.names.get(wrong) ?? 'flip-flop input'}`);
  return values;
}

/** Finds the design's name for a mapped net: that of a signal with the same patterns, or `~` and one with the opposite. */
export function netNamer({ names }: Logic, ofLogic: Values, ofMapping: Values): (net: string) => string | undefined {
  // Strings, since V8 hashes only the lowest word of a bigint.
  const byPatterns = new Map<string, string>();
  for (const [net, name] of names) {
    const key = ofLogic.get(net)?.toString(32);
    if (key && !byPatterns.has(key)) byPatterns.set(key, name);
  }
  return (net): string | undefined => {
    const value = ofMapping.get(net);
    if (names.has(net) || value === undefined) return names.get(net);
    const ones = value.toString(2).replaceAll('0', '').length;
    if (Math.min(ones, PATTERNS - ones) < FEWEST_CHANGES) return undefined;
    const opposite = byPatterns.get(trimmed(~value).toString(32));
    return byPatterns.get(value.toString(32)) ?? (opposite && `~${opposite}`);
  };
}
