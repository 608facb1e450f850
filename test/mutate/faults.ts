/** Single faults in the netlist that the builtin simulator makes of a unit and its test bench. */
import type { Design } from '../../rtl-gen/index.js';
import { FALSE, type Literal, positive, TRUE } from '../../rtl-gen/netlist/gates.js';
import type { Netlist } from '../../rtl-gen/netlist/netlist.js';
import type { Random } from '../../rtl-gen/verify/random.js';

/** The output of a gate or register, stuck at a constant. */
export interface Fault {
  variable: Literal;
  stuckAt: Literal;
}

export function unitPort(name: string) {
  return `unit.${name}`;
}

function portBits({ manifest }: Design, netlist: Netlist, direction: string) {
  return manifest.ports.flatMap((port) => (port.direction === direction ? netlist.port(unitPort(port.name)) : []));
}

/** The variables at which the bench ends and the unit starts. */
export function unitInputs(design: Design, netlist: Netlist) {
  return new Set(portBits(design, netlist, 'input').map(positive));
}

/** The gates and registers that `roots` depend on in any cycle, short of `boundary`. */
export function drivers(netlist: Netlist, roots: Literal[], boundary: Set<Literal>) {
  const [logic, next] = [netlist.logic, netlist.nextValues()];
  const sourcesOf = (variable) => {
    if (boundary.has(variable)) return undefined;
    return next.has(variable) ? [next.get(variable)] : logic.inputsOf(variable);
  };
  return logic
    .cone(roots, sourcesOf)
    .filter(sourcesOf)
    .sort((a, b) => a - b);
}

/** Every fault between the unit's own ports. Logic that reaches no output is not hardware. */
export function allFaults(design: Design, netlist: Netlist): Fault[] {
  return drivers(netlist, portBits(design, netlist, 'output'), unitInputs(design, netlist)).flatMap((variable) =>
    [FALSE, TRUE].map((stuckAt) => ({ variable, stuckAt })),
  );
}

export function sample(faults: Fault[], count: number, random: Random) {
  const left = [...faults];
  return Array.from({ length: Math.min(count, left.length) }, () => left.splice(random.below(left.length), 1)[0]);
}

/** By the first named signal that the fault reaches. */
export function describeFault({ logic, wires }: Netlist, { variable, stuckAt }: Fault) {
  const names = new Map(
    [...wires].flatMap(([name, bits]) => bits.map((bit, index) => [positive(bit), `${name}[${index}]`])),
  );
  const reached = new Set([variable]);
  for (let place = 0; place < logic.list.length && ![...reached].some((known) => names.has(known)); place += 4) {
    const [output, ...inputs] = logic.list.slice(place, place + 4);
    if (inputs.some((input) => reached.has(positive(input)))) reached.add(output);
  }
  return `gate ${variable / 2} stuck at ${stuckAt}, near ${names.get([...reached].at(-1)) ?? 'a register'}`;
}
