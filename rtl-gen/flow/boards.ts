/** Boards as data: a JSON file each, and a constraints file that is the only place where pins are named. */
import { readdirSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { z } from 'zod';
import { packagePath, readText } from '../support/files.js';
import { chooseName, chooseNamed } from '../support/values.js';
import { DEVICES, type Device, type Part } from '../units/devices.js';

const BOARD_FILE = z.strictObject({
  schema: z.literal(1),
  name: z.string().regex(/^[a-z0-9][a-z0-9-]*$/),
  title: z.string(),
  device: z.string(),
  package: z.string(),
  oscillatorMHz: z.number().positive(),
  /** Relative to the board's file. */
  constraints: z.string(),
  ledActive: z.enum(['high', 'low']),
  /** openFPGALoader's name for the board. */
  loader: z.string(),
});

export interface Board extends Omit<z.infer<typeof BOARD_FILE>, 'device' | 'package' | 'constraints'> {
  readonly device: Device;
  readonly part: Part;
  /** The text of the constraints file. */
  readonly pins: string;
}

export function boardNames(): string[] {
  return readdirSync(packagePath('boards'))
    .map((file) => basename(file, '.json'))
    .sort();
}

export async function loadBoard(name: unknown): Promise<Board> {
  const path = packagePath('boards', `${chooseName('board', name, boardNames())}.json`);
  const { constraints, package: packageName, ...board } = BOARD_FILE.parse(JSON.parse(await readText(path)));
  const device = chooseNamed('device', board.device, DEVICES);
  return {
    ...board,
    device,
    part: { ...device.part, package: packageName },
    pins: await readText(resolve(dirname(path), constraints)),
  };
}
