// The labels, and for each slot which of its vertices have one in this round. A label is read two
// stages before it is written, so the writes in between are forwarded.
module mw_label_store
  import mw_pkg::*;
  import mw_region_pkg::*;
(
  input  logic          clk_i,

  input  wipe_t         wipe_i,
  input  round_t        round_i,

  // The label as it is stored, a cycle later and until the next read. It misses the last two writes.
  input  logic          read_i,
  input  label_place_t  read_place_i,
  output region_label_t stored_o,
  // Reads the predecessor of stored_o instead, and only for stored_o.
  input  logic          follow_i,

  // With the read after that, whether the vertex has a label, and its key.
  output logic          is_labelled_o,
  output score_t        key_o,
  // Replaces the label that key_o is of. Only together with a read.
  input  logic          write_i,
  input  region_label_t write_label_i
);

  typedef struct packed {
    round_t     round;
    pair_mask_t labelled;
  } marks_t;

  label_place_t read_place_q, place_q, written_place_q;
  marks_t       stored_marks;
  pair_mask_t   labelled, labelled_q, marked, written_marks_q;
  score_t       written_key_q;
  logic         wrote_q;

  assign marked = labelled_q | pair_mask_t'(1) << place_q.offset;

  // The slot's marks, but for a write in this cycle.
  always_comb begin
    if (wrote_q && written_place_q.slot == read_place_q.slot) labelled = written_marks_q;
    else labelled = stored_marks.round == round_i ? stored_marks.labelled : '0;
  end

  always_ff @(posedge clk_i) begin
    if (read_i) begin
      read_place_q    <= read_place_i;
      place_q         <= read_place_q;
      wrote_q         <= write_i;
      written_place_q <= place_q;
      written_marks_q <= marked;
      written_key_q   <= write_label_i.key;

      labelled_q <= write_i && place_q.slot == read_place_q.slot ? marked : labelled;
      if (write_i && place_q == read_place_q) begin
        {is_labelled_o, key_o} <= {1'b1, write_label_i.key};
      end else if (wrote_q && written_place_q.slot == read_place_q.slot) begin
        is_labelled_o <= written_marks_q[read_place_q.offset];
        key_o         <= written_place_q.offset == read_place_q.offset ? written_key_q : stored_o.key;
      end else begin
        is_labelled_o <= stored_marks.round == round_i && stored_marks.labelled[read_place_q.offset];
        key_o         <= stored_o.key;
      end
    end
  end

  mw_ram #(.Width($bits(region_label_t)), .AddrBits(VertexBits), .IgnoresCollisions(1'b1)) u_labels (
    .clk_i,
    .write_i,
    .write_addr_i(place_q),
    .write_data_i(write_label_i),
    .read_i,
    .read_addr_i (follow_i ? stored_o.pred : read_place_i),
    .read_data_o (stored_o)
  );

  mw_ram #(.Width($bits(marks_t)), .AddrBits(SlotBits), .IgnoresCollisions(1'b1)) u_marks (
    .clk_i,
    .write_i     (write_i || wipe_i.valid),
    .write_addr_i(wipe_i.valid ? pair_slot_t'(wipe_i.address) : place_q.slot),
    .write_data_i({wipe_i.valid ? round_t'(0) : round_i, marked}),
    .read_i,
    .read_addr_i (read_place_i.slot),
    .read_data_o (stored_marks)
  );

  logic unused_bits;
  assign unused_bits = ^wipe_i;

endmodule
