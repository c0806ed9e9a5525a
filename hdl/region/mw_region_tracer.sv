// Follows the predecessors from the goal to a seed, a vertex a cycle. Each goes to the path writer
// as its place, and to the source list as a point.
module mw_region_tracer
  import mw_layout_pkg::*;
  import mw_region_pkg::*;
(
  input  logic         clk_i,
  input  logic         clear_i,

  input  level_write_t levels_i,
  input  logic         start_i,
  input  label_place_t start_place_i,
  output logic         busy_o,

  // With start_i the first label is read, and with follow_o the last one's predecessor. That, and
  // the pair in slot_o, come a cycle after the read.
  output logic         read_o,
  output logic         follow_o,
  input  label_place_t pred_i,
  output pair_slot_t   slot_o,
  input  pair_t        pair_i,

  output logic         word_valid_o,
  input  logic         word_ready_i,
  output path_word_t   word_o,
  output point_t       point_o
);

  label_place_t place_q, paired_q;
  point_t       point_q, numbered_q;
  tile_number_t tile;
  logic         advance, pairing_q, locating_q, numbering_q, located_last_q, numbered_last_q, is_last;

  assign advance = !word_valid_o || word_ready_i;
  // The labels are slow to read, so the seed is noticed only when it has been read twice.
  assign is_last = pairing_q && place_q == paired_q;
  assign read_o  = advance;
  assign slot_o  = place_q.slot;
  assign busy_o  = follow_o || locating_q || numbering_q || word_valid_o;

  always_ff @(posedge clk_i) begin
    if (advance) begin
      follow_o                                <= start_i || (follow_o && !is_last);
      pairing_q                               <= follow_o && !is_last;
      {locating_q, numbering_q, word_valid_o} <= {pairing_q, locating_q, numbering_q};

      place_q         <= start_i ? start_place_i : pred_i;
      paired_q        <= place_q;
      point_q         <= '{level: pair_i.level, row: pair_i.row,
                           column: {pair_i.column, paired_q.offset.tile},
                           track: paired_q.offset.track, stop: paired_q.offset.stop};
      located_last_q  <= is_last;
      numbered_q      <= point_q;
      numbered_last_q <= located_last_q;
      point_o         <= numbered_q;
      word_o          <= '{last: numbered_last_q, vertex: {tile, numbered_q.track, numbered_q.stop}};
    end
    if (clear_i) {follow_o, pairing_q, locating_q, numbering_q, word_valid_o} <= '0;
  end

  mw_tile_numberer u_numberer (
    .clk_i,
    .levels_i,
    .enable_i(advance),
    .level_i (point_q.level),
    .row_i   (point_q.row),
    .column_i(point_q.column),
    .number_o(tile)
  );

endmodule
