/** Has the ABC inside the bundled Yosys map logic to a library's cells, and buffer and size them. */
import { quoted, UsageError } from '../../support/errors.js';
import { type RunOptions, runPlan, ToolError } from '../plan.js';
import { yosysStep } from '../yosys.js';
import { blifText, type Instance, parseBlif } from './blif.js';
import type { Library } from './library.js';
import { LIBRARY_FILE, type Logic } from './logic.js';
import { CELL_SCRIPTS, type CellScript } from './scripts.js';
import type { Timing } from './timing.js';

export interface Mapping {
  readonly gates: readonly Instance[];
  /** Nets that are tied to 0 or 1. */
  readonly constants: ReadonlyMap<string, 0 | 1>;
  /** ABC's own, which knows nothing of flip-flops. */
  readonly timing: Timing;
}

/**
 * Yosys would take longer to pass a design to ABC and back than ABC takes to map it. So it is given one gate, which
 * the script puts aside while it works on files of its own. The bundled ABC cannot open a file from a script that is
 * itself in a file, so the script is an argument.
 */
export function mappingScript(script: CellScript): string[] {
  const commands = [
    'write_blif aside.blif',
    `read_lib -w ${LIBRARY_FILE}`,
    'read_constr ports.txt',
    'read_blif logic.blif',
    'strash',
    ...CELL_SCRIPTS[script].split('; '),
    'stime -p',
    'write_blif mapped.blif',
    'read_blif aside.blif',
  ];
  return [
    'read_verilog gate.v',
    'simplemap',
    `tee -q -o abc.txt abc -script +${commands.join(';').replaceAll(' ', ',')}`,
  ];
}

const ONE_GATE = 'module gate(input a, b, output y); assign y = a & b; endmodule\n';
const CONSTANTS: Readonly<Record<string, 0 | 1>> = { _const0_: 0, _const1_: 1 };

function timingIn(log: string): Timing {
  const path = [...log.matchAll(/Path *\d+ -- +\d+ : \d+ +(\d+) (\S+) +A =.*?Df = *([\d.]+)/g)].map(
    ([, fanOut, cell = '', ps]) => ({
      ns: Number(ps) / 1000,
      cell: cell === 'pi' ? 'input' : cell,
      fanOut: Number(fanOut),
    }),
  );
  return { delayNs: Number(/Delay = *([\d.]+) ps/.exec(log)?.[1]) / 1000, path };
}

export async function mapLogic(
  logic: Logic,
  library: Library,
  script: CellScript,
  options: RunOptions,
): Promise<Mapping> {
  const files = {
    'gate.v': ONE_GATE,
    'logic.blif': blifText(logic),
    [LIBRARY_FILE]: library.text,
    'ports.txt': `set_driving_cell ${library.driver.name}\nset_load ${library.loadFf}\n`,
  };
  const steps = [yosysStep(`Mapping to ${library.name} by the script ${script}`, mappingScript(script), 'output.txt')];
  const products = await runPlan({ files, steps, products: ['mapped.blif', 'abc.txt'] }, options).catch(
    (error: unknown) => {
      if (!(error instanceof ToolError)) throw error;
      throw new UsageError(`ABC could not map to the cells of ${quoted(library.path)}. ${error.message}`);
    },
  );
  const { instances, covers } = parseBlif(await products.text('mapped.blif'));
  const timing = timingIn(await products.text('abc.txt'));
  if (covers.length > 0 || Number.isNaN(timing.delayNs))
    throw new UsageError(
      `ABC could not map to the cells of ${quoted(library.path)}; its log is ${products.path('abc.txt')}`,
    );
  const constants = instances.flatMap(({ cell, pins }) =>
    cell in CONSTANTS ? pins.map(([, net]) => [net, CONSTANTS[cell] as 0 | 1] as const) : [],
  );
  return { gates: instances.filter(({ cell }) => !(cell in CONSTANTS)), constants: new Map(constants), timing };
}
