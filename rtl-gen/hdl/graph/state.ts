/** Registers, RAM, and wires that run against the data flow. */

import { createNode, HardwareError, type Node, type Operator, scopedName, wholeOf, within } from './graph.js';
import { at, bitsFor, constant, mux, type Operand, oneBit, Signal } from './signal.js';

abstract class DrivenLater extends Signal {
  protected readonly target: Node;

  protected constructor(op: Operator, name: string, width: number) {
    const target = createNode(op, width, [], scopedName(name));
    super(wholeOf(target));
    this.target = target;
  }

  protected connect(source: Operand, ...controls: Signal[]): void {
    if (this.target.operands.length > 0) throw new HardwareError(`${this} is driven twice`);
    this.target.operands = [this.match('drive', source), ...controls].map((signal) => signal.parts);
  }
}

export class Wire extends DrivenLater {
  constructor(name: string, width = 1) {
    super({ kind: 'wire' }, name, width);
  }

  drive(source: Operand): void {
    this.connect(source);
  }
}

export class Register extends DrivenLater {
  /** Give a `reset` value to control state only: on data it costs logic and routing. */
  constructor(name: string, width: number, reset?: number | bigint) {
    super({ kind: 'register', reset: reset === undefined ? undefined : constant(reset, width).value }, name, width);
  }

  /** Gives it a value at power-up, which FPGAs honour and chips do not. */
  startingAtZero(): this {
    this.target.op = { ...this.target.op, kind: 'register', startsAtZero: true };
    return this;
  }

  /** Takes `next` on each rising edge, or on those where `enable` is set. */
  load(next: Operand, enable?: Signal): void {
    this.connect(next, ...(enable && enable.value !== 1n ? [oneBit('enable', enable)] : []));
  }
}

/** `value` one cycle later, for a register that nothing reads before its source exists. A constant needs none. */
export function clocked(name: string, value: Signal, options: { enable?: Signal; reset?: number } = {}): Signal {
  if (value.value !== undefined && options.reset === undefined) return value;
  const register = new Register(name, value.width, options.reset);
  register.load(value, options.enable);
  return register;
}

/** A register that takes `first` where `restarts` is set, and otherwise `next` of itself. */
export function restarting(
  name: string,
  width: number,
  { restarts, first }: { restarts: Signal; first: number },
  next: (value: Signal) => Signal,
): Signal {
  const register = new Register(name, width);
  register.load(mux(restarts, first, next(register)));
  return register;
}

/** Gives `value` as it was any number of cycles ago. All taps share one row of registers, `NAME_dN`. Only edges with `enable` count. */
export function delayLine(name: string, value: Signal, reset?: number, enable?: Signal): (cycles: number) => Signal {
  const [taps, prefix] = [[value], `${scopedName(name)}_`];
  const next = (): Signal => clocked(`d${taps.length}`, at(taps, taps.length - 1), { reset, enable });
  return (cycles) => {
    while (taps.length <= cycles) taps.push(within({ prefix }, next));
    return at(taps, cycles);
  };
}

export interface RamPorts {
  readonly readAt: Signal;
  readonly writeAt: Signal;
  readonly word: Signal;
  readonly writes: Signal;
  /** Where this is clear, the RAM goes on giving the word that it gave. */
  readonly reads?: Signal;
}

/**
 * Block RAM, which gives the word at `readAt` one cycle later. That is undefined if the word was never written, or is
 * written on the same edge. A loop through it must also pass a `Register`.
 */
export function ram(name: string, depth: number, { readAt, writeAt, word, writes, reads }: RamPorts): Signal {
  if (readAt.width !== bitsFor(depth - 1))
    throw new HardwareError(`${readAt} is no address of ${depth} words, which has ${bitsFor(depth - 1)} bits`);
  const enables = [oneBit('writes', writes), ...(reads ? [oneBit('reads', reads)] : [])];
  const ports = [readAt, readAt.match('ram', writeAt), word, ...enables].map(({ parts }) => parts);
  return new Signal(wholeOf(createNode({ kind: 'ram', depth }, word.width, ports, scopedName(name))));
}
