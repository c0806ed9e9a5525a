// A small first-in first-out buffer in distributed RAM.
module mw_fifo #(
  parameter type item_t    = logic,
  parameter int  DepthBits = 2
) (
  input  logic  clk_i,
  input  logic  clear_i,

  input  logic  in_valid_i,
  output logic  in_ready_o,
  input  item_t in_item_i,

  output logic  out_valid_o,
  input  logic  out_ready_i,
  output item_t out_item_o
);

  logic [$bits(item_t)-1:0] items[2**DepthBits];

  // The extra bit tells full from empty.
  logic [DepthBits:0] head_q, tail_q;

  assign in_ready_o = (head_q ^ tail_q) != {1'b1, DepthBits'(0)};
  assign out_item_o = items[head_q[DepthBits-1:0]];

  always_ff @(posedge clk_i) begin
    if (out_valid_o && out_ready_i) begin
      head_q      <= head_q + 1'b1;
      out_valid_o <= head_q + 1'b1 != tail_q;
    end
    if (in_valid_i && in_ready_o) begin
      items[tail_q[DepthBits-1:0]] <= in_item_i;
      tail_q      <= tail_q + 1'b1;
      out_valid_o <= 1'b1;
    end
    if (clear_i) begin
      head_q      <= '0;
      tail_q      <= '0;
      out_valid_o <= 1'b0;
    end
  end

endmodule
