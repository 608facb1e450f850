/** From options and a board to a bitstream. */
import { UsageError } from '../support/errors.js';
import { writeFiles } from '../support/files.js';
import { chooseNamed } from '../support/values.js';
import type { DesignOptions } from '../units/config.js';
import { DEVICES } from '../units/devices.js';
import { designFiles, generate } from '../units/generate.js';
import { boardTop } from './board-top.js';
import { loadBoard } from './boards.js';
import { familyOf } from './family.js';
import { runPlan } from './plan.js';
import { placeAndRoute, ROUTED, type RouteOptions } from './route.js';
import { reportOf, type SynthReport } from './synth.js';
import { synthesiseNetlist } from './yosys.js';

export interface BuildOptions extends RouteOptions {
  readonly board: string;
  /** `out` by default. */
  readonly out?: string;
}

/** The area is that of the whole bitstream, link included. */
export interface BuildReport extends SynthReport {
  readonly board: string;
  readonly clockMHz: number;
  readonly bitstream: string;
  /** Every file that was written, the bitstream among them. */
  readonly files: readonly string[];
}

/** Throws a DesignError, and writes nothing, if the design does not fit or misses its clock. */
export async function build(designOptions: DesignOptions, options: BuildOptions): Promise<BuildReport> {
  const board = await loadBoard(options.board);
  const { device } = board;
  if (chooseNamed('device', designOptions.device ?? device.name, DEVICES) !== device) {
    throw new UsageError(
      `the ${board.name} board has the device ${device.name}, not ${designOptions.device}; leave out --device`,
    );
  }
  const clockMHz = options.clockMHz ?? board.oscillatorMHz;
  const design = generate({ ...designOptions, device: device.name }, { clockMHz });
  const top = boardTop(design, board);
  const family = familyOf(device);

  const netlist = await synthesiseNetlist(
    { 'unit.v': design.verilog, 'top.v': top.verilog },
    top.module,
    design.config,
    options,
  );
  const routed = await placeAndRoute(design, netlist, board, { ...options, clockMHz });
  const packer = await family.packer(options);
  const packed = await runPlan(
    {
      files: { [ROUTED]: await routed.products.bytes(ROUTED) },
      steps: [{ label: 'Packing the bitstream', tool: packer, args: [ROUTED, 'bitstream'] }],
      products: ['bitstream'],
    },
    options,
  );

  const stem = `${design.manifest.module}.${board.name}`;
  const [bitstream = '', ...others] = await writeFiles(options.out ?? 'out', {
    [`${stem}.${family.bitstreamExtension}`]: await packed.bytes('bitstream'),
    [`${stem}.v`]: top.verilog,
    ...designFiles(design),
  });
  const report = reportOf(design, netlist.area, routed, [netlist.tool, packer]);
  return { ...report, board: board.name, clockMHz, bitstream, files: [bitstream, ...others] };
}
