import { expect, test } from 'vitest';
import { Gates, not, TRUE } from '../../rtl-gen/netlist/gates.js';
import { findRun } from '../../rtl-gen/prove/induction.js';
import { isInvariant } from '../../rtl-gen/prove/system.js';
import { Random } from '../../rtl-gen/verify/random.js';

const REGISTERS = 5;
const limits = { deadline: Number.POSITIVE_INFINITY };

/** Random logic on a few registers, which the first cycle clears, and one input. */
function randomSystem(random) {
  const gates = new Gates();
  const [started, input, ...registers] = gates.variables(REGISTERS + 2);
  const signals = [input, ...registers];
  const any = () => random.pick(signals) ^ random.below(2);
  for (let gate = 0; gate < 8; gate++) signals.push(gates.mux(any(), any(), any()));
  const next = new Map([[started, TRUE], ...registers.map((register) => [register, gates.and(started, any())])]);
  const bad = gates.all([started, ...registers.slice(1).map((register) => register ^ random.below(2))]);
  return { gates, next, started, bad, input, registers, shown: { input: [input] } };
}

function step({ gates, next, started, bad, input, registers }, state, value) {
  const leaves = new Map([
    [0, 0],
    [started, 1],
    [input, value],
    ...registers.map((name, bit) => [name, (state >> bit) & 1]),
  ]);
  const read = (literal) => {
    const inputs = gates.inputsOf(literal);
    return (inputs ? read(inputs[1 + read(inputs[0])]) : leaves.get(literal & ~1)) ^ (literal & 1);
  };
  return { isBad: read(bad), state: registers.reduce((sum, name, bit) => sum + (read(next.get(name)) << bit), 0) };
}

test('induction agrees with a walk through all states, and its counterexamples replay', async () => {
  const random = new Random(1);
  let refuted = 0;
  for (let round = 0; round < 200; round++) {
    const system = randomSystem(random);
    const reached = new Set([0]);
    for (const state of reached) for (const value of [0, 1]) reached.add(step(system, state, value).state);
    const run = await findRun(system, [], limits);
    expect(run !== undefined).toBe([...reached].some((state) => step(system, state, 0).isBad));
    if (!run) continue;
    refuted++;
    const last = run.slice(1).reduce(({ state }, { input }) => step(system, state, Number(input)), { state: 0 });
    expect(last.isBad).toBe(1);
  }
  expect(refuted).toBeGreaterThan(20);
  expect(refuted).toBeLessThan(180);
});

test('an invariant must hold at power-up, carry over, and rule out the bad', async () => {
  const gates = new Gates();
  const [started, stays, toggles] = gates.variables(3);
  const next = new Map([
    [started, TRUE],
    [stays, gates.and(started, stays)],
    [toggles, gates.and(started, not(toggles))],
  ]);
  const holds = (bad, ...cubes) => isInvariant({ gates, next, started, bad: gates.and(started, bad) }, cubes, limits);
  expect(await holds(stays, [started, stays])).toBe(true);
  expect(await holds(stays, [stays])).toBe(false);
  expect(await holds(toggles, [started, toggles])).toBe(false);
  expect(await holds(toggles, [started, stays])).toBe(false);
});
