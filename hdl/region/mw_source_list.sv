// Lists each pin's accesses and then the path that joined it, and plays a pin's part of the list
// back as seeds. While it doesn't, mw_exit_finder may read the list.
module mw_source_list
  import mw_layout_pkg::*;
  import mw_pkg::*;
  import mw_region_pkg::*;
(
  input  logic           clk_i,
  input  logic           clear_i,

  input  logic           add_i,
  input  region_access_t add_item_i,
  // What has been added since the last close becomes a pin's.
  input  logic           close_i,
  input  any_pin_t       close_pin_i,
  output span_t          open_span_o,
  output logic           overflow_o,

  input  logic           play_i,
  input  any_pin_t       play_pin_i,
  output logic           play_ready_o,
  output logic           busy_o,

  // From a register, since the walker looks a seed's level up in the same cycle.
  output logic           seed_valid_o,
  input  logic           seed_ready_i,
  output region_access_t seed_o,

  input  logic           read_i,
  input  list_place_t    read_place_i,
  output region_access_t listed_o
);

  span_t          stored_span, playing_q;
  region_access_t added_q;
  logic           adding_q, is_full, finding_q, has_more_q, advance, plays, played_q;

  assign is_full      = open_span_o.past[ListBits];
  assign advance      = !seed_valid_o || seed_ready_i;
  assign plays        = has_more_q && advance;
  assign play_ready_o = !finding_q && !has_more_q;
  assign busy_o       = !play_ready_o || played_q || seed_valid_o;

  always_ff @(posedge clk_i) begin
    adding_q   <= add_i;
    added_q    <= add_item_i;
    overflow_o <= adding_q && is_full;
    if (adding_q && !is_full) open_span_o.past <= open_span_o.past + 1'b1;
    if (close_i) open_span_o.first <= open_span_o.past;

    finding_q <= play_i;
    if (finding_q) begin
      playing_q  <= stored_span;
      has_more_q <= stored_span.first != stored_span.past;
    end
    if (plays) begin
      playing_q.first <= playing_q.first + 1'b1;
      has_more_q      <= playing_q.first + 1'b1 != playing_q.past;
    end
    if (advance) begin
      played_q     <= has_more_q;
      seed_valid_o <= played_q;
      seed_o       <= listed_o;
    end
    if (clear_i) begin
      open_span_o  <= '0;
      adding_q     <= 1'b0;
      has_more_q   <= 1'b0;
      finding_q    <= 1'b0;
      played_q     <= 1'b0;
      seed_valid_o <= 1'b0;
      overflow_o   <= 1'b0;
    end
  end

  mw_ram #(.Width($bits(span_t)), .AddrBits(AnyPinBits), .IgnoresCollisions(1'b1)) u_spans (
    .clk_i,
    .write_i     (close_i),
    .write_addr_i(close_pin_i),
    .write_data_i(open_span_o),
    .read_i      (play_i),
    .read_addr_i (play_pin_i),
    .read_data_o (stored_span)
  );

  mw_ram #(.Width($bits(region_access_t)), .AddrBits(ListBits), .IgnoresCollisions(1'b1)) u_list (
    .clk_i,
    .write_i     (adding_q && !is_full),
    .write_addr_i(open_span_o.past[ListBits-1:0]),
    .write_data_i(added_q),
    .read_i      (plays || read_i),
    .read_addr_i (read_i ? read_place_i[ListBits-1:0] : playing_q.first[ListBits-1:0]),
    .read_data_o (listed_o)
  );

  logic unused_bit;
  assign unused_bit = read_place_i[ListBits];

`ifndef SYNTHESIS
  IsReadOnlyAfterTheSeeds: assert property (@(posedge clk_i) disable iff (clear_i) read_i |-> !busy_o);
  ClosesBetweenItems: assert property (
    @(posedge clk_i) disable iff (clear_i) close_i |-> !add_i && !adding_q);
`endif

endmodule
