/** Signals that are used before their source exists: registers, and wires that run against the data flow. */
import { createNode, HardwareError, type Node, type Operator, scopedName, wholeOf } from './graph.js';
import { constant, type Operand, oneBit, Signal } from './signal.js';

abstract class DrivenLater extends Signal {
  private readonly target: Node;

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

  /** Takes `next` on each rising edge, or on those where `enable` is set. */
  load(next: Operand, enable?: Signal): void {
    this.connect(next, ...(enable && enable.value !== 1n ? [oneBit('enable', enable)] : []));
  }
}
