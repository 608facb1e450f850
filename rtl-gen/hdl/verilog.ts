/** Prints a circuit as one self-contained Verilog-2005 file, in which every module's name starts with the top's. */
import { type CellDefinition, HardwareError } from './graph.js';
import { isIdentifier, Namespace } from './identifiers.js';
import { type ModuleContext, type Port, printModuleBody, type ResetStyle } from './verilog-module.js';

export interface Circuit {
  readonly name: string;
  readonly ports: readonly Port[];
  readonly reset: ResetStyle;
}

function cellPorts(cell: CellDefinition): Port[] {
  const inputs = cell.inputs.map((node): Port => {
    const name = node.name ?? '';
    if (!isIdentifier(name) || name === 'y') throw new HardwareError(`${cell.name}: an input cannot be called ${name}`);
    return { direction: 'input', name, node };
  });
  return [...inputs, { direction: 'output', name: 'y', source: cell.output }];
}

/** `header` is the opening comment, line by line. */
export function printVerilog({ name, ports, reset }: Circuit, header: readonly string[] = []): string {
  const names = new Namespace([name]);
  const byCell = new Map<CellDefinition, string>();
  // Cells that were defined twice alike share a module.
  const byText = new Map<string, string>();
  const modules: string[] = [];
  const context: ModuleContext = {
    top: name,
    reset,
    moduleOf: (cell: CellDefinition): string => {
      const known = byCell.get(cell);
      if (known) return known;
      const body = printModuleBody(cellPorts(cell), context);
      let module = byText.get(cell.name + body);
      if (!module) {
        // Two underscores, so that the cells of `x` cannot collide with a unit called `x_y`.
        module = names.claim(`${name}__${cell.name}`);
        byText.set(cell.name + body, module);
        modules.push(`module ${module} ${body}`);
      }
      byCell.set(cell, module);
      return module;
    },
  };
  const top = `module ${name} ${printModuleBody(ports, context)}`;
  const comment = header.flatMap((line) => line.split(/[\r\n]+/)).map((line) => `// ${line}`.trimEnd());
  // Verilator's -Wall wants a file for each module, and this file holds all that a unit needs.
  const [first, last] = [
    '`default_nettype none\n// verilator lint_off DECLFILENAME',
    '// verilator lint_on DECLFILENAME\n`default_nettype wire',
  ];
  const blocks = [comment.join('\n'), `${first}\n${top}`, ...modules, last];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
