// PicoRV32 with the FPU as its coprocessor, a memory that holds the program, and a serial port.
// `declet build --top` supplies clk, rst, the pins and the parameters. program.c has the addresses.
module soc #(
  parameter CLOCK_HZ = 12_000_000,
  parameter BAUD = 115_200
) (
  input  wire clk,
  input  wire rst,
  input  wire uart_rx,
  output wire uart_tx,
  // Lit while the CPU runs.
  output wire led
);
  // 12 KB, as in link.ld. With the CPU's registers, that takes 28 of an iCEBreaker's 30 RAM blocks.
  localparam WORDS = 3072;

  wire valid, trap;
  reg ready;
  wire [31:0] address, written, read;
  wire [3:0] strobes;
  wire pcpi_valid, pcpi_wr, pcpi_wait, pcpi_ready;
  wire [31:0] pcpi_insn, pcpi_rs1, pcpi_rs2, pcpi_rd;
  assign led = !rst && !trap;

  picorv32 #(.ENABLE_PCPI(1), .ENABLE_COUNTERS(0), .ENABLE_COUNTERS64(0), .CATCH_MISALIGN(0)) cpu (
    .clk(clk), .resetn(!rst), .trap(trap), .irq(32'd0),
    .mem_valid(valid), .mem_ready(ready), .mem_addr(address), .mem_wdata(written), .mem_wstrb(strobes), .mem_rdata(read),
    .pcpi_valid(pcpi_valid), .pcpi_insn(pcpi_insn), .pcpi_rs1(pcpi_rs1), .pcpi_rs2(pcpi_rs2),
    .pcpi_wr(pcpi_wr), .pcpi_rd(pcpi_rd), .pcpi_wait(pcpi_wait), .pcpi_ready(pcpi_ready)
  );

  fpu unit (
    .clk(clk), .rst(rst), .pcpi_valid(pcpi_valid), .pcpi_insn(pcpi_insn), .pcpi_rs1(pcpi_rs1), .pcpi_rs2(pcpi_rs2),
    .pcpi_wr(pcpi_wr), .pcpi_rd(pcpi_rd), .pcpi_wait(pcpi_wait), .pcpi_ready(pcpi_ready)
  );

  // Every access has one wait state.
  wire starts = valid && !ready && !rst, is_device = address[31], writes = strobes != 0;
  always @(posedge clk) ready <= starts;

  reg [31:0] memory [0:WORDS-1];
  reg [31:0] word;
  initial $readmemh("program.hex", memory);
  integer lane;
  always @(posedge clk) begin
    if (!writes) word <= memory[address[13:2]];
    for (lane = 0; lane < 4; lane = lane + 1)
      if (starts && !is_device && strobes[lane]) memory[address[13:2]][8*lane +: 8] <= written[8*lane +: 8];
  end

  // The program takes differences, of less than 2^24 cycles.
  reg [23:0] cycles = 0;
  always @(posedge clk) cycles <= cycles + 1'd1;

  wire is_sending, has_byte;
  wire [7:0] received;
  wire is_serial = valid && ready && is_device && !address[2];
  serial #(.BIT_CYCLES((CLOCK_HZ + BAUD / 2) / BAUD)) port (
    .clk(clk), .rst(rst), .rx(uart_rx), .tx(uart_tx),
    .send(is_serial && writes && !address[3]), .to_send(written[7:0]), .is_sending(is_sending),
    .take(is_serial && writes && address[3]), .received(received), .has_byte(has_byte)
  );

  assign read = !is_device ? word : address[2] ? { 8'd0, cycles } : { 22'd0, is_sending, has_byte, received };
endmodule

// 8N1. A byte that has arrived must be taken before the next is complete.
module serial #(parameter BIT_CYCLES = 104) (
  input  wire clk, rst, rx,
  output wire tx,
  input  wire send, take,
  input  wire [7:0] to_send,
  output wire is_sending,
  output reg  has_byte,
  output reg  [7:0] received
);
  localparam TIMER_BITS = $clog2(BIT_CYCLES);

  reg [TIMER_BITS-1:0] send_timer;
  reg [3:0] bits_to_send;
  reg [8:0] sending = 9'h1ff;
  assign tx = sending[0];
  assign is_sending = bits_to_send != 0;
  always @(posedge clk) begin
    send_timer <= send || send_timer == 0 ? BIT_CYCLES - 1 : send_timer - 1'd1;
    if (rst) bits_to_send <= 0;
    else if (send) { sending, bits_to_send } <= { to_send, 1'b0, 4'd10 };
    else if (is_sending && send_timer == 0) { sending, bits_to_send } <= { 1'b1, sending[8:1], bits_to_send - 4'd1 };
  end

  // Each bit is read in its middle, the start bit too.
  reg [TIMER_BITS-1:0] receive_timer;
  reg [3:0] bits_to_receive;
  reg [7:0] receiving;
  reg [1:0] line = 2'b11;
  always @(posedge clk) begin
    line <= { line[0], rx };
    receive_timer <= bits_to_receive == 0 ? BIT_CYCLES / 2 - 1 : receive_timer == 0 ? BIT_CYCLES - 1 : receive_timer - 1'd1;
    if (take) has_byte <= 0;
    if (bits_to_receive == 0) bits_to_receive <= line[1] ? 0 : 10;
    else if (receive_timer == 0) begin
      bits_to_receive <= bits_to_receive == 10 && line[1] ? 0 : bits_to_receive - 1'd1;
      receiving <= { line[1], receiving[7:1] };
      if (bits_to_receive == 1 && line[1]) { has_byte, received } <= { 1'b1, receiving };
    end
    if (rst) { has_byte, bits_to_receive } <= 0;
  end
endmodule
