/** Prints a module's tables and RAMs, in the forms from which synthesis infers what is meant. */

import { isShortRom } from '../graph/dsp-blocks.js';
import { type Node, type Operator, widthOf } from '../graph/graph.js';
import type { Namespace } from '../graph/identifiers.js';
import { at } from '../graph/signal.js';
import { commentLines } from './commentary.js';
import { literal, range, rangeOf } from './expression.js';

type Memory = Extract<Operator, { kind: 'rom' | 'ram' | 'lutRam' }>;

interface MemorySettings {
  readonly clock: string;
  readonly isForAnyVendor: boolean;
  readonly hasPrimitives: boolean;
}

/**
 * Yosys and Vivado read `ram_style`, Quartus `ramstyle`, and Gowin's tool and Synplify `syn_ramstyle`. Without
 * `no_rw_check`, Yosys and Quartus add logic for a read that meets a write.
 */
const RAM_ATTRIBUTES = {
  yosys: 'ram_style = "block", no_rw_check',
  anyVendor: 'ram_style = "block", no_rw_check, ramstyle = "no_rw_check", syn_ramstyle = "block_ram"',
} as const;

/**
 * Yosys moves the register of a table's address to the table's output. The table then joins the stage before, and its
 * path can set the clock rate. Designs with primitives have stages so short that they must prevent this.
 */
const INVERTED_CASES =
  "In short tables both sides of the case are inverted. That changes nothing, but keeps Yosys from moving the address's register behind the table.";

function addressBits({ operands }: Node): number {
  return widthOf(at(operands, 0));
}

export class MemoryPrinter {
  /** The names of the tables' functions, by their contents. */
  private readonly functions = new Map<string, string>();
  private hasExplainedInversion = false;

  constructor(
    private readonly names: Namespace,
    private readonly settings: MemorySettings,
  ) {}

  /** The lines that declare and drive `name`. `operands` are the node's, as text. */
  linesOf(node: Node, op: Memory, name: string, operands: readonly string[]): string[] {
    if (op.kind === 'rom') return this.rom(node, op, name, at(operands, 0));
    return op.kind === 'ram' ? this.ram(node, op.depth, name, operands) : this.lutRam(node, name, operands);
  }

  /** A function, because an `always @*` block stays X until one of its inputs changes. */
  private rom(node: Node, { words, label }: Extract<Memory, { kind: 'rom' }>, name: string, address: string): string[] {
    const width = addressBits(node);
    const contents = [label?.name, width, node.width, ...words].join();
    const known = this.functions.get(contents);
    const table = known ?? this.names.claim(label?.name ?? `${name}_table`);
    const call = `wire ${rangeOf(node)}${name} = ${table}(${address});`;
    if (known) return [call];
    this.functions.set(contents, table);
    const argument = this.names.claim(`${table}_address`);
    const not = this.settings.hasPrimitives && isShortRom(node) ? '~' : '';
    const explanation = not && !this.hasExplainedInversion ? commentLines(INVERTED_CASES) : [];
    this.hasExplainedInversion ||= not !== '';
    return [
      ...commentLines(label?.about ?? ''),
      ...explanation,
      `function ${rangeOf(node)}${table}(input ${range(width)}${argument});`,
      `  case (${not}${argument})`,
      ...words.map((word, index) => `    ${not}${width}'d${index}: ${table} = ${literal(word, node.width)};`),
      ...(words.length < 2 ** width ? [`    default: ${table} = ${literal(0n, node.width)};`] : []),
      '  endcase',
      'endfunction',
      call,
    ];
  }

  private ram(
    node: Node,
    depth: number,
    name: string,
    [readAt, writeAt, word, writes, reads]: readonly string[],
  ): string[] {
    const words = this.names.claim(`${name}_ram`);
    const attributes = this.settings.isForAnyVendor
      ? `(* ${RAM_ATTRIBUTES.anyVendor} *)\n`
      : `(* ${RAM_ATTRIBUTES.yosys} *) `;
    return [
      `${attributes}reg ${rangeOf(node)}${words} [0:${depth - 1}];`,
      `reg  ${rangeOf(node)}${name};`,
      `always @(posedge ${this.settings.clock}) begin`,
      `  if (${writes}) ${words}[${writeAt}] <= ${word};`,
      `  ${reads ? `if (${reads}) ` : ''}${name} <= ${words}[${readAt}];`,
      'end',
    ];
  }

  private lutRam(node: Node, name: string, [readAt, writeAt, word, writes]: readonly string[]): string[] {
    const words = this.names.claim(`${name}_ram`);
    return [
      `(* ram_style = "distributed" *) reg ${rangeOf(node)}${words} [0:${2 ** addressBits(node) - 1}];`,
      `always @(posedge ${this.settings.clock})`,
      `  ${writes ? `if (${writes}) ` : ''}${words}[${writeAt}] <= ${word};`,
      `wire ${rangeOf(node)}${name} = ${words}[${readAt}];`,
    ];
  }
}
