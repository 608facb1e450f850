/** The board top, simulated through its UART pins. */
import { expect, test } from 'vitest';
import { boardTop } from '../../rtl-gen/flow/board-top.js';
import { loadBoard } from '../../rtl-gen/flow/boards.js';
import { decodeFrame, END_BYTE, encodeFrame, FrameKind, fromBody, toBody } from '../../rtl-gen/host/frames.js';
import { fromText, generate, toText } from '../../rtl-gen/index.js';
import { Random } from '../../rtl-gen/verify/random.js';
import { compileNetlist } from '../../rtl-gen/verify/simulators/read-netlist.js';

/** Gives a function that sends bytes and returns the frame that answers them. */
async function powerUp(design) {
  // A slow oscillator keeps the simulation short.
  const top = boardTop(design, { ...(await loadBoard('icebreaker')), oscillatorMHz: 0.9216 });
  const { netlist } = await compileNetlist({ 'unit.v': design.verilog, 'top.v': top.verilog }, top.module, {});
  netlist.powerUp(new Random(1));
  const bitTime = (level) => {
    netlist.set(netlist.port('uart_rx'), level);
    for (let cycle = 0; cycle < top.bitCycles; cycle++) {
      netlist.settle();
      netlist.clock();
    }
    return netlist.get(netlist.port('uart_tx'));
  };
  for (let bit = 0; bit < 10; bit++) expect(bitTime(1)).toBe(1);
  return (bytes) => {
    const line = bytes
      .flatMap((byte) => [0, ...[0, 1, 2, 3, 4, 5, 6, 7].map((bit) => (byte >> bit) & 1), 1])
      .map(bitTime);
    while (line.slice(-20).includes(0) || line.length < 10 * bytes.length + 20) line.push(bitTime(1));
    const answer = [...line.join('').matchAll(/0([01]{8})1/g)].map(([, bits]) =>
      Number.parseInt([...bits].reverse().join(''), 2),
    );
    return decodeFrame(answer);
  };
}

function subtraction(sequence, a, b) {
  const word = 1n | (fromText('decimal32', a).word << 4n) | (fromText('decimal32', b).word << 36n);
  return encodeFrame({ kind: FrameKind.run, sequence, body: toBody(word, 68) });
}

function resultOf({ body }) {
  const word = fromBody(body);
  return [toText('decimal32', word & 0xffffffffn), word >> 32n];
}

test.for([{ stages: 3, reset: 'async-low' }, { stages: 0 }, { stages: 2, interface: 'bare' }])(
  'the link runs operations on %j',
  async (variant) => {
    const design = generate({ unit: 'add', format: 'decimal32', ...variant });
    const exchange = await powerUp(design);
    const identity = exchange(encodeFrame({ kind: FrameKind.identify, sequence: 1, body: [] }));
    expect(JSON.parse(String.fromCharCode(...identity.body))).toEqual(design.manifest.options);
    const answer = exchange(subtraction(2, '0.30', '0.10'));
    expect(answer).toMatchObject({ kind: FrameKind.run, sequence: 2 });
    expect(resultOf(answer)).toEqual(['0.20', 0n]);
    expect(resultOf(exchange(subtraction(3, '1E+9', '1')))).toEqual(['1.000000E+9', 1n]);
  },
);

test('a frame with a lost or damaged byte is never run, and the next one is', async () => {
  const exchange = await powerUp(generate({ unit: 'add', format: 'decimal32', stages: 0 }));
  const frame = subtraction(9, '5', '3');
  for (const [index, byte] of frame.entries()) {
    for (const damaged of [frame.toSpliced(index, 1), frame.with(index, byte ^ (1 << (index % 8)))]) {
      expect(exchange(damaged)?.kind).toBe(damaged.at(-1) === END_BYTE ? FrameKind.reject : undefined);
      expect(resultOf(exchange(frame))).toEqual(['2', 0n]);
    }
  }
});
