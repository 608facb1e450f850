/** What the client makes of a line that loses bytes on the way back. */
import { expect, test } from 'vitest';
import { Link } from '../../rtl-gen/host/client.js';
import { decodeFrame, encodeFrame, FrameKind } from '../../rtl-gen/host/frames.js';

const IDENTITY = { schema: 1, options: { unit: 'echo' }, operations: {}, inputs: { a: 21 }, outputs: { result: 21 } };

/** A board that answers with its operand. Once it has said what it holds, its answers pass through `spoil`. */
function echoing(spoil) {
  let answer = [];
  const send = async (bytes) => {
    const frame = decodeFrame(bytes);
    const identity = [...Buffer.from(JSON.stringify(IDENTITY))];
    answer = frame.kind === FrameKind.run ? spoil(bytes) : encodeFrame({ ...frame, body: identity });
  };
  return Link.connect({ name: 'tty', send, receive: async () => answer.splice(0), close: async () => {} });
}

test.for([0x10n, 0x12n, 0x12n | (0x10n << 7n)])('a bridge that drops 0x10 and 0x12 is named, at %s', async (a) => {
  const link = await echoing((bytes) => bytes.filter((byte) => byte !== 0x10 && byte !== 0x12));
  expect(await link.run({ a: 1n })).toEqual({ result: 1n });
  await expect(link.run({ a })).rejects.toThrow(/0x10 or 0x12.*Colorlight i5/);
});

let noise = 0;
test.for([
  ['changes a bit', (bytes) => bytes.with(2, bytes[2] ^ 1)],
  ['loses another byte each time', (bytes) => bytes.toSpliced(1 + (noise++ % 3), 1)],
  ['loses a byte but passes 0x10', (bytes) => bytes.with(3, 0x10).toSpliced(2, 1)],
])('a line that %s is not taken for it', async ([, spoil]) => {
  await expect((await echoing(spoil)).run({ a: 5n })).rejects.toThrow(/is damaged; check --baud/);
});
