/** The host's end of the serial link. */
import { z } from 'zod';
import { UsageError } from '../support/errors.js';
import {
  bodyLength,
  decodeFrame,
  END_BYTE,
  encodeFrame,
  FrameKind,
  fromBody,
  IDENTITY_SCHEMA,
  MAX_FRAME_BYTES,
  toBody,
} from './frames.js';

/** A serial port, or a simulation of one. */
export interface Line {
  /** For messages. */
  readonly name: string;
  send(bytes: readonly number[]): Promise<void>;
  /** The bytes that arrive next, or none once a board would have answered. */
  receive(): Promise<readonly number[]>;
  close(): Promise<void>;
}

const WIDTHS = z.record(
  z.string(),
  z
    .int()
    .min(1)
    .max(7 * MAX_FRAME_BYTES),
);
const IDENTITY = z.object({
  schema: z.literal(IDENTITY_SCHEMA),
  options: z.object({ unit: z.string() }).catchall(z.union([z.string(), z.number(), z.boolean()])),
  operations: z.record(z.string(), z.int()),
  inputs: WIDTHS,
  outputs: WIDTHS,
});

/** What a board says that it holds: its manifest's options and operations, and its ports' widths, lowest first. */
export type Identity = z.infer<typeof IDENTITY>;

/** By port name, without the `in_` or `out_`. */
export type Values = Readonly<Record<string, bigint>>;

const ATTEMPTS = 5;

function totalWidth(widths: Identity['inputs']): number {
  return Object.values(widths).reduce((sum, width) => sum + width, 0);
}

/** What the serial bridge of the Colorlight i5's carrier is reported to drop on the way to the host. */
const DROPPED_BYTES: readonly number[] = [0x10, 0x12];
const DROPPED_CAUSE =
  "every answer is damaged alike, and has no byte 0x10 or 0x12. The serial bridge of the Colorlight i5's carrier is " +
  'reported to drop those two; use a serial adapter on other pins';

/** Noise differs from try to try. A bridge that drops certain values gives the same short frame each time. */
function lacksDroppedBytes(
  answers: readonly (readonly number[])[],
  kind: number,
  bodyBytes: number | undefined,
): boolean {
  const frames = answers.map((bytes) => bytes.slice(Math.max(bytes.lastIndexOf(kind), 0)));
  const [first = []] = frames;
  const framing = encodeFrame({ kind, sequence: 0, body: [] }).length;
  return (
    first[0] === kind &&
    first.at(-1) === END_BYTE &&
    first.length < framing + (bodyBytes ?? MAX_FRAME_BYTES) &&
    !decodeFrame(first) &&
    !first.some((byte) => DROPPED_BYTES.includes(byte)) &&
    frames.every((frame) => frame.join() === first.join())
  );
}

class Channel {
  resent = 0;
  private sequence = 0;

  constructor(readonly line: Line) {}

  /** Gives the answer's body, which should be `answerBytes` long if that is known. */
  async exchange(kind: number, body: readonly number[], answerBytes?: number): Promise<readonly number[]> {
    const sequence = ++this.sequence % 128;
    let [heard, rejected] = [false, false];
    const answers: number[][] = [];
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      if (attempt > 0) this.resent++;
      await this.line.send(encodeFrame({ kind, sequence, body }));
      // Even after a reject, listen until the line is quiet. A board is deaf while it answers, so sending at once
      // could leave the two ends for ever talking over each other.
      const bytes: number[] = [];
      answers.push(bytes);
      for (let chunk = await this.line.receive(); chunk.length > 0; chunk = await this.line.receive()) {
        heard = true;
        for (const byte of chunk) {
          bytes.push(byte);
          const frame = byte === END_BYTE ? decodeFrame(bytes.slice(-MAX_FRAME_BYTES)) : undefined;
          if (frame?.kind === kind && frame.sequence === sequence) return frame.body;
          rejected ||= frame?.kind === FrameKind.reject;
        }
        if (bytes.length > 2 * MAX_FRAME_BYTES) break;
      }
    }
    const failure = (cause: string): UsageError =>
      new UsageError(`no answer on ${this.line.name} after ${ATTEMPTS} tries: ${cause}`);
    if (lacksDroppedBytes(answers, kind, answerBytes)) throw failure(DROPPED_CAUSE);
    const cause = rejected
      ? 'the board rejects our frames; check the cable'
      : heard
        ? 'what comes back is not from a declet link, or is damaged; check --baud and the bitstream'
        : 'nothing comes back; check the port, and that a bitstream from "declet build" is loaded';
    throw failure(cause);
  }
}

function parseIdentity(body: readonly number[], { name }: Line): Identity {
  try {
    return IDENTITY.parse(JSON.parse(String.fromCharCode(...body)));
  } catch (cause) {
    throw new UsageError(`this release cannot read what the board on ${name} says it holds; build it again`, { cause });
  }
}

export class Link {
  /** A board works on one frame at a time, so calls wait their turn. */
  private turn: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly channel: Channel,
    readonly identity: Identity,
  ) {}

  /** Asks the board what it holds. The link owns the line from here on, and closes it if there is no answer. */
  static async connect(line: Line): Promise<Link> {
    const channel = new Channel(line);
    try {
      return new Link(channel, parseIdentity(await channel.exchange(FrameKind.identify, []), line));
    } catch (error) {
      await line.close();
      throw error;
    }
  }

  get name(): string {
    return this.channel.line.name;
  }

  /** How many frames had to be sent again. */
  get resent(): number {
    return this.channel.resent;
  }

  /** One operation. Inputs that are left out are zero, and those that the unit has no port for are ignored. */
  async run(values: Values): Promise<Values> {
    const { inputs, outputs } = this.identity;
    const request = Object.entries(inputs).reduceRight((high, [name, width]) => {
      const value = values[name] ?? 0n;
      if (BigInt.asUintN(width, value) !== value)
        throw new UsageError(`in_${name} has ${width} bits, too few for ${value}`);
      return (high << BigInt(width)) | value;
    }, 0n);
    const answerBytes = bodyLength(totalWidth(outputs));
    const exchange = this.turn.then(() =>
      this.channel.exchange(FrameKind.run, toBody(request, totalWidth(inputs)), answerBytes),
    );
    this.turn = exchange.catch(() => {});
    const body = await exchange;
    if (body.length !== answerBytes)
      throw new UsageError(`the board on ${this.name} no longer holds the unit that it named`);
    let word = fromBody(body);
    const results: Record<string, bigint> = {};
    for (const [name, width] of Object.entries(outputs)) {
      results[name] = BigInt.asUintN(width, word);
      word >>= BigInt(width);
    }
    return results;
  }

  close(): Promise<void> {
    return this.channel.line.close();
  }
}
