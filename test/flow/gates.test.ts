import { expect, test } from 'vitest';
import { countGates } from '../../rtl-gen/flow/gates.js';
import { generate } from '../../rtl-gen/index.js';

const design = generate({ unit: 'bcd-add', digits: 2, name: 'top', stages: 1 });
const count = (body: string) =>
  countGates({ ...design, verilog: `module top (input clk, input [63:0] a, output reg y);\n${body}\nendmodule` });

test('a NAND and an XOR between flip-flops cost what the library says', async () => {
  const body = 'reg r; always @(posedge clk) begin r <= ~(a[0] & a[1]); y <= r ^ a[2]; end';
  expect(await count(body)).toEqual({ nand2: Math.round(1 + 3.75 + 2 * 6), ffs: 2, fo4: 2 + 3 });
});

test('neither a chain of ORs nor an addition counts as a ripple', async () => {
  const chain = Array.from({ length: 64 }, (_, bit) => `a[${bit}]`).join(' | ');
  const { fo4 } = await count(`wire [31:0] sum = a[63:32] + a[31:0]; always @* y = sum[31] ^ (${chain});`);
  // Six levels of a prefix tree and three XORs. Either ripple would be above 30.
  expect(fo4).toBeGreaterThan(6);
  expect(fo4).toBeLessThan(18);
});
