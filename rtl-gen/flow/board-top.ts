/** The top level of a bitstream. A unit has more ports than a board has pins, so it sits behind a serial link. */
import { bitsFor } from '../hdl/index.js';
import { BAUD, bodyLength, CRC_POLYNOMIAL, CRC_START, END_BYTE, FrameKind } from '../host/frames.js';
import { render } from '../support/templates.js';
import type { Design } from '../units/generate.js';
import { dataPorts } from '../units/manifest.js';
import type { Board } from './boards.js';

export interface BoardTop {
  readonly module: string;
  readonly verilog: string;
  /** Clock cycles in one bit on the serial line. */
  readonly bitCycles: number;
}

const RESET_MICROSECONDS = 20;

/** Bytes of a frame that the link counts besides its body: the sequence number and the CRC, and one for "too long". */
const FRAME_OVERHEAD = 4;

export function boardTop({ manifest, config }: Design, board: Board): BoardTop {
  const [inputs, outputs] = [dataPorts(manifest, 'input'), dataPorts(manifest, 'output')];
  const [requestBits, replyBits] = [inputs, outputs].map((ports) =>
    ports.reduce((sum, { width }) => sum + width, 0),
  ) as [number, number];
  const [requestBytes, replyBytes] = [bodyLength(requestBits), bodyLength(replyBits)];
  const identity = [...Buffer.from(JSON.stringify(manifest.options), 'ascii')];
  const bitCycles = Math.round((board.oscillatorMHz * 1e6) / BAUD);
  const sizes = { module: manifest.module, requestBits, replyBits };
  const link = render('link.v', {
    ...sizes,
    requestBytes,
    replyBytes,
    identity,
    identityBits: bitsFor(identity.length - 1),
    countBits: bitsFor(Math.max(requestBytes + FRAME_OVERHEAD, replyBytes, identity.length)),
    kinds: FrameKind,
    end: END_BYTE,
    crcPolynomial: CRC_POLYNOMIAL,
    crcStart: CRC_START,
    bitCycles,
    timerBits: bitsFor(bitCycles),
  });
  const verilog = render('board-top.v', {
    ...sizes,
    board,
    link,
    inputs,
    outputs,
    baud: BAUD,
    latency: manifest.latency,
    stream: config.interface === 'stream',
    resetLow: config.reset.endsWith('low'),
    ledLow: board.ledActive === 'low',
    resetMicroseconds: RESET_MICROSECONDS,
    resetBits: bitsFor(Math.ceil(RESET_MICROSECONDS * board.oscillatorMHz)),
  });
  return { module: `${manifest.module}__top`, verilog, bitCycles };
}
