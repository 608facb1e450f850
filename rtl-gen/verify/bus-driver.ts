/** Lets the one test bench check a unit that is behind a bus. */

import { takesInstructions } from '../design/bus/index.js';
import {
  Instruction,
  type InstructionName,
  OPCODES,
  type OperandWord,
  placesOf,
  STATE_MODE_SHIFT,
} from '../design/bus/instructions.js';
import { LAST_FLAGS_SHIFT, MODE_SHIFT, OFFSETS, operandWords, WORD_BITS } from '../design/bus/registers.js';
import { type Design, withoutBus } from '../design/generate.js';
import { dataPorts } from '../design/manifest.js';
import { render } from '../support/templates.js';

const MOST_CYCLES_PER_ACCESS = 4;

/** What either kind of driver knows of the unit. */
interface Driven {
  readonly operands: Readonly<Record<string, number>>;
  readonly resultBits: number;
  readonly hasOp: boolean;
  readonly hasMode: boolean;
}

interface Driver {
  readonly template: string;
  readonly fields: object;
  /** For one operation. */
  readonly accesses: number;
}

function registerDriver({ config }: Design, { operands, resultBits }: Driven): Driver {
  const offsetsOf = ([name, length]: [string, number]): number[] =>
    Array.from({ length }, (_, word) => OFFSETS[name as 'a'] + 4 * word);
  const writes = [...Object.entries(operands).flatMap(offsetsOf), OFFSETS.control];
  const reads = [...offsetsOf(['result', resultBits / WORD_BITS]), OFFSETS.status];
  const fields = {
    writes,
    reads,
    modeShift: MODE_SHIFT,
    lastFlagsShift: LAST_FLAGS_SHIFT,
    offsets: [...writes, ...reads].reverse(),
    operands: Object.keys(operands)
      .map((name) => `in_${name}`)
      .reverse(),
    wishbone: config.bus === 'wishbone',
  };
  return { template: 'verify/bus-driver.v', fields, accesses: writes.length + reads.length };
}

function instructionDriver({ config, manifest }: Design, { operands, resultBits, hasOp, hasMode }: Driven): Driver {
  const { brought, held } = placesOf(operands);
  const step = (name: InstructionName, funct7: number | 'op', [rs1 = "32'd0", rs2 = "32'd0"]: string[] = []): string =>
    `${funct7 === 'op' ? funct7 : `7'd${funct7}`}, 3'd${Instruction[name]}, ${rs1}, ${rs2}`;
  const wordOf = ({ operand, index }: OperandWord): string => `in_${operand}[${WORD_BITS * index} +: ${WORD_BITS}]`;
  const steps = [
    step('setState', 0, ['state', "32'hff"]),
    ...held.flatMap((_, index) =>
      index % 2 ? [] : step('write', index / 2, held.slice(index, index + 2).map(wordOf)),
    ),
    step('run', 'op', brought.map(wordOf)),
    ...Array.from({ length: resultBits / WORD_BITS - 1 }, (_, index) => step('read', index + 1)),
    step('getState', 0),
  ];
  const fields = {
    steps,
    opcode: OPCODES.pcpi,
    op: hasOp ? 'in_op' : Object.values(manifest.operations)[0],
    state: hasMode ? `in_rm << ${STATE_MODE_SHIFT}` : 0,
    isCfu: config.bus === 'cfu',
  };
  return { template: 'verify/instruction-driver.v', fields, accesses: steps.length };
}

/** The design with a bus master around it, which has the ports of the unit without the bus. */
export function behindDriver(design: Design): Design {
  const { config, manifest } = design;
  const streamed = withoutBus(design);
  const inputs = dataPorts(streamed, 'input');
  const driven: Driven = {
    operands: operandWords(inputs),
    resultBits: dataPorts(streamed, 'output')[0]?.width ?? 0,
    hasOp: inputs.some(({ name }) => name === 'in_op'),
    hasMode: inputs.some(({ name }) => name === 'in_rm'),
  };
  const { template, fields, accesses } = (takesInstructions(config.bus) ? instructionDriver : registerDriver)(
    design,
    driven,
  );
  const driver = render(template, {
    ...driven,
    ...fields,
    module: manifest.module,
    ports: streamed.ports,
    resetLow: config.reset.endsWith('low'),
  });
  const max = manifest.latency.max + MOST_CYCLES_PER_ACCESS * accesses;
  const timing = { latency: { min: manifest.latency.min + 1, max }, interval: max + 1 };
  return {
    ...design,
    verilog: design.verilog + driver,
    manifest: { ...streamed, ...timing, module: `${manifest.module}__driver` },
  };
}
