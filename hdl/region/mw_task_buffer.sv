// Holds the tasks by which the front of the pipeline runs ahead of its back. in_ready_o comes from a
// register, since the whole front stalls on it.
module mw_task_buffer
  import mw_region_pkg::*;
(
  input  logic    clk_i,
  input  logic    clear_i,

  input  logic    in_valid_i,
  output logic    in_ready_o,
  input  placed_t in_item_i,

  output logic    out_valid_o,
  input  logic    out_ready_i,
  output placed_t out_item_o
);

  // Enough for a straight run to reach two further pairs.
  localparam int DepthBits = 6;

  typedef logic [DepthBits:0] count_t;

  // It hears a cycle late of the tasks that leave.
  count_t count_q;
  logic   enters, left_q, has_room;

  assign enters = in_valid_i && in_ready_o;

  always_ff @(posedge clk_i) begin
    left_q     <= out_valid_o && out_ready_i;
    in_ready_o <= count_q < count_t'(2 ** DepthBits - 1);
    if (enters != left_q) count_q <= left_q ? count_q - 1'b1 : count_q + 1'b1;
    if (clear_i) {count_q, left_q} <= '0;
  end

  placed_t first;

  mw_fifo #(.item_t(placed_t), .DepthBits(DepthBits)) u_tasks (
    .clk_i,
    .clear_i,
    .in_valid_i(enters),
    .in_ready_o(has_room),
    .in_item_i,
    .out_valid_o,
    .out_ready_i,
    .out_item_o(first)
  );

  // The first task's ticket decides whether it leaves, so that is in a register. The others queue
  // behind it.
  ticket_t ticket_q, second_ticket;
  logic    moves_up, has_second, has_ticket_room;

  assign moves_up = !out_valid_o || out_ready_i;

  always_comb begin
    out_item_o        = first;
    out_item_o.ticket = ticket_q;
  end

  always_ff @(posedge clk_i) if (moves_up) ticket_q <= has_second ? second_ticket : in_item_i.ticket;

  mw_fifo #(.item_t(ticket_t), .DepthBits(DepthBits)) u_tickets (
    .clk_i,
    .clear_i,
    .in_valid_i (enters && (has_second || !moves_up)),
    .in_ready_o (has_ticket_room),
    .in_item_i  (in_item_i.ticket),
    .out_valid_o(has_second),
    .out_ready_i(moves_up),
    .out_item_o (second_ticket)
  );

  logic unused_fields;
  assign unused_fields = ^{has_room, has_ticket_room, first};

`ifndef SYNTHESIS
  HasRoomForATask: assert property (@(posedge clk_i) disable iff (clear_i) enters |-> has_room);
  TicketsKeepToTheirTasks: assert property (
    @(posedge clk_i) disable iff (clear_i) out_valid_o |-> ticket_q == first.ticket);
`endif

endmodule
