import { expect, test } from 'vitest';
import { countGates } from '../../rtl-gen/flow/gates.js';
import { generate } from '../../rtl-gen/index.js';

test('counts gates, flip-flops and depth', async () => {
  const design = generate({ unit: 'bcd-add', digits: 2, name: 'top' });
  const verilog = `module top (input clk, input [7:0] a, output reg y);
    always @(posedge clk) y <= ((a[0] & a[1]) | (a[2] & a[3])) ^ ((a[4] | a[5]) & (a[6] | a[7]));
  endmodule`;
  expect(await countGates({ ...design, verilog })).toEqual({ gates: 7, ffs: 1, depth: 3 });
});
