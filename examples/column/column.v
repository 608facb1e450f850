// Totals a column of decimal64 amounts that comes over a serial line. Send an amount a line and then an empty line, and
// the exact total comes back. docs/packets.md has the commands that make the three units and the bitstream.
//
// Lines end with LF, CR or both. Blanks around an amount, and a byte-order mark, are passed over. A line that is no
// number makes the total NaN, and so does a byte that was damaged or came too fast.
module column #(parameter CLOCK_HZ = 12_000_000, BAUD = 115_200) (
  input  wire clk,
  input  wire rst,
  input  wire uart_rx,
  output wire uart_tx,
  // Lit if the last total, or one of its amounts, raised a flag: it was rounded, out of range, or no number.
  output reg  led
);
  localparam [7:0] LF = 8'h0a, CR = 8'h0d, TAB = 8'h09;
  localparam [2:0] TIES_TO_EVEN = 0;
  localparam BIT_CYCLES = (CLOCK_HZ + BAUD / 2) / BAUD;

  // ---- Bytes. One waits in `pending` until it has been dealt with.
  wire [7:0] received;
  wire has_received, is_damaged, is_dealt_with;
  column_receiver #(BIT_CYCLES) receiver (
    .clk(clk), .rst(rst), .rx(uart_rx), .received(received), .has_received(has_received), .is_damaged(is_damaged)
  );

  reg [7:0] pending;
  reg has_pending, has_lost;
  always @(posedge clk) begin
    if (is_dealt_with) has_pending <= 0;
    if (has_received && has_pending) has_lost <= 1;
    if (has_received && !has_pending) { pending, has_pending, has_lost } <= { is_damaged || has_lost ? "?" : received, 2'b10 };
    if (rst) { has_pending, has_lost } <= 0;
  end

  // ---- Lines. A character is held until the next shows whether it is the last of its amount. Likewise an amount
  // waits at the output of `parse`, until the next line gives the verdict on whether it is the last of its column.
  reg [7:0] held;
  reg has_held, follows_cr, follows_blank, awaits_verdict, has_verdict, ends_column;
  wire is_blank = pending == " " || pending == TAB;
  wire is_mark = !has_held && !awaits_verdict && (pending == 8'hef || pending == 8'hbb || pending == 8'hbf);
  wire is_ignored = is_blank || is_mark || (pending == LF && follows_cr);
  wire ends_line = pending == LF || pending == CR;
  wire takes_character, has_amount, takes_amount;
  assign is_dealt_with = has_pending && (is_ignored || (has_held ? takes_character : !has_verdict));

  always @(posedge clk) begin
    if (has_amount && takes_amount) has_verdict <= 0;
    if (is_dealt_with) { follows_cr, follows_blank } <= { pending == CR, is_blank };
    if (is_dealt_with && !is_ignored) begin
      // A blank inside an amount is bad syntax.
      held <= has_held && follows_blank ? "?" : pending;
      has_held <= !ends_line;
      awaits_verdict <= has_held && ends_line;
      if (awaits_verdict) { has_verdict, ends_column } <= { 1'b1, ends_line };
    end
    if (rst) { has_held, follows_cr, follows_blank, awaits_verdict, has_verdict } <= 0;
  end

  // ---- The three units.
  wire [63:0] amount, total;
  wire [4:0] amount_flags, total_flags;
  wire [7:0] character;
  wire has_total, takes_total, has_character, is_last_character, can_send;
  // Counts down the CR and LF that follow a total.
  reg [1:0] line_end;

  declet_parse_decimal64 parse (
    .clk(clk), .rst(rst),
    .in_valid(has_pending && has_held && !is_ignored), .in_ready(takes_character),
    .in_rm(TIES_TO_EVEN), .in_a(held), .in_last(ends_line),
    .out_valid(has_amount), .out_ready(has_verdict && takes_amount), .out_result(amount), .out_flags(amount_flags)
  );
  declet_sum_decimal64 sum (
    .clk(clk), .rst(rst),
    .in_valid(has_amount && has_verdict), .in_ready(takes_amount),
    .in_rm(TIES_TO_EVEN), .in_a(amount), .in_last(ends_column),
    .out_valid(has_total), .out_ready(takes_total), .out_result(total), .out_flags(total_flags)
  );
  declet_print_decimal64 print (
    .clk(clk), .rst(rst),
    .in_valid(has_total), .in_ready(takes_total), .in_a(total),
    .out_valid(has_character), .out_ready(can_send && line_end == 0), .out_result(character), .out_last(is_last_character)
  );

  reg is_first_amount;
  always @(posedge clk) begin
    if (has_amount && has_verdict && takes_amount) begin
      is_first_amount <= ends_column;
      led <= amount_flags != 0 || (led && !is_first_amount);
    end
    if (has_total && total_flags != 0) led <= 1;
    if (can_send && line_end != 0) line_end <= line_end - 1'd1;
    else if (can_send && has_character && is_last_character) line_end <= 2;
    if (rst) { is_first_amount, led, line_end } <= 4'b1000;
  end

  column_sender #(BIT_CYCLES) sender (
    .clk(clk), .rst(rst), .tx(uart_tx), .can_send(can_send),
    .has_byte(has_character || line_end != 0), .to_send(line_end[1] ? CR : line_end[0] ? LF : character)
  );
endmodule

// 8N1. A byte is damaged if it has no stop bit.
module column_receiver #(parameter BIT_CYCLES = 104) (
  input  wire clk,
  input  wire rst,
  input  wire rx,
  output wire [7:0] received,
  output reg  has_received,
  output wire is_damaged
);
  localparam TIMER_BITS = $clog2(BIT_CYCLES);
  localparam [TIMER_BITS-1:0] WHOLE_BIT = BIT_CYCLES - 1, HALF_BIT = BIT_CYCLES / 2 - 1;

  // Two registers against metastability, and one to find the start bit's edge.
  reg [2:0] history = 3'b111;
  reg [TIMER_BITS-1:0] timer;
  reg [3:0] bits_left;
  reg [8:0] frame;
  assign { is_damaged, received } = { !frame[8], frame[7:0] };

  always @(posedge clk) begin
    history <= { history[1:0], rx };
    timer <= bits_left == 0 ? HALF_BIT : timer == 0 ? WHOLE_BIT : timer - 1'd1;
    has_received <= bits_left == 1 && timer == 0;
    if (bits_left == 0 && history[2:1] == 2'b10) bits_left <= 10;
    if (bits_left != 0 && timer == 0) begin
      frame <= { history[1], frame[8:1] };
      // A start bit that has gone by its middle was a glitch.
      bits_left <= bits_left == 10 && history[1] ? 4'd0 : bits_left - 1'd1;
    end
    if (rst) { bits_left, has_received } <= 0;
  end
endmodule

module column_sender #(parameter BIT_CYCLES = 104) (
  input  wire clk,
  input  wire rst,
  output wire tx,
  input  wire [7:0] to_send,
  input  wire has_byte,
  output wire can_send
);
  localparam TIMER_BITS = $clog2(BIT_CYCLES);
  localparam [TIMER_BITS-1:0] WHOLE_BIT = BIT_CYCLES - 1;

  reg [TIMER_BITS-1:0] timer;
  reg [3:0] bits_left;
  // Inverted, so that the line idles high from the moment of configuration.
  reg [8:0] inverted = 0;
  assign tx = !inverted[0];
  assign can_send = bits_left == 0;

  always @(posedge clk) begin
    timer <= can_send || timer == 0 ? WHOLE_BIT : timer - 1'd1;
    if (can_send && has_byte) { inverted, bits_left } <= { ~to_send, 1'b1, 4'd10 };
    if (!can_send && timer == 0) { inverted, bits_left } <= { inverted >> 1, bits_left - 1'd1 };
    if (rst) { inverted, bits_left } <= 0;
  end
endmodule
