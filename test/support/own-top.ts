/** A small top level of a user's own, which sends the sums of the pairs in a memory image. */
import { simulatedLine } from '../../rtl-gen/verify/simulators/board.js';

export const SUM_UNIT = { unit: 'bcd-add', digits: 2, stages: 0, name: 'summer' };

export function ownTopFiles(pairs = '1234 9901 0809 4949') {
  const top = `\`include "../include/frame.vh"
module sums #(parameter CLOCK_HZ = 1, BAUD = 1) (input CLK, rst, output uart_tx, led, output [1:0] spare);
  logic [15:0] pairs [0:3];
  initial $readmemh("data/pairs.hex", pairs);
  logic [2:0] next;
  logic [3:0] left;
  logic [7:0] timer;
  logic [9:0] line = '1;
  wire [7:0] sum;
  summer unit (
    .clk(CLK), .rst, .in_valid(1'b1), .out_ready(1'b1), .in_op(1'b0), .in_a(pairs[next[1:0]][15:8]),
    .in_b(pairs[next[1:0]][7:0]), .out_result(sum), .out_carry(led)
  );
  assign { spare, uart_tx } = { next[1:0], line[0] };
  always_ff @(posedge CLK) begin
    timer <= timer == 0 ? CLOCK_HZ / BAUD - 1 : timer - 1;
    if (timer == 0 && left != 0) { line, left } <= { 1'b1, line[9:1], left - 4'd1 };
    else if (timer == 0 && next < 4) { line, left, next } <= { 1'b1, sum, 1'b0, \`FRAME_BITS, next + 3'd1 };
    if (rst) { timer, left, next, line } <= { 15'd0, 10'h3ff };
  end
endmodule
module spare_part; endmodule
`;
  return { 'rtl/my sums.sv': top, 'include/frame.vh': "`define FRAME_BITS 4'd10\n", 'data/pairs.hex': `${pairs}\n` };
}

/** The bytes that a chip sends after power-up, until it falls silent. */
export async function sumsSentBy({ top, verilog }, bitCycles: number, sim: string) {
  const line = await simulatedLine({ files: { 'chip.v': verilog }, top, bitCycles, longestLatency: 0 }, { sim });
  const bytes = [];
  for (let more = await line.receive(); more.length > 0; more = await line.receive()) bytes.push(...more);
  await line.close();
  return bytes;
}
