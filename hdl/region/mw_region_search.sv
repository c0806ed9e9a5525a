// The pipeline of the region search, from the queue round to the queue. Its front knows only the
// grid's lines, and runs ahead of its back, which waits for tiles. So several loads overlap.
module mw_region_search
  import mw_layout_pkg::*;
  import mw_pkg::*;
  import mw_region_pkg::*;
#(
  parameter int QueueLevels = 15
) (
  input  logic                 clk_i,
  input  logic                 rst_ni,

  // Controller.
  input  logic                 guess_i,  // Dive, and pop ahead.
  input  phase_t               phase_i,
  input  wipe_t                wipe_i,
  input  round_t               round_i,
  input  round_t               first_round_i,
  output search_t              search_o,
  output logic                 busy_o,   // A task is under way.
  output logic                 overflow_o,

  // The job; see mw_job_reader.
  input  region_costs_t        costs_i,
  input  level_write_t         levels_i,
  input  region_pin_t          pin_i,
  input  entry_t               entry_i,
  input  logic                 index_write_i,
  input  logic [IndexBits-1:0] index_place_i,
  input  logic                 access_i,

  // See mw_source_list.
  input  span_t                accesses_i,
  input  logic                 seed_valid_i,
  output logic                 seed_ready_o,
  input  region_access_t       seed_i,
  output logic                 list_read_o,
  output list_place_t          list_place_o,
  input  region_access_t       listed_i,

  // See mw_region_tracer.
  output label_place_t         goal_pred_o,
  input  logic                 trace_read_i,
  input  logic                 trace_follow_i,
  input  pair_slot_t           trace_slot_i,
  output label_place_t         trace_pred_o,
  output pair_t                trace_pair_o,

  // The grid; see mw_grid_port.
  output logic [Fetchers-1:0]  request_valid_o,
  input  logic [Fetchers-1:0]  request_ready_i,
  output quad_number_t         request_quad_o[2],
  output tile_number_t         request_tile_o,
  input  logic [Fetchers-1:0]  fill_i,
  input  logic                 fill_last_i,
  input  beat_t                fill_data_i
);

  logic    clear, flush, advance, is_idle_q;
  commit_t commit;

  // Between rounds everything is emptied, and after a wrong guess all that lies before the committer.
  assign clear = !phase_i.in_round || flush;

  // ---- Queue ----

  logic    top_valid, popped_valid, pop_ready, queue_empty, queue_full, window_empty, overtaken;
  logic    push_valid, queue_push_valid, queue_push_ready;
  queued_t top, offered, push, queue_push;

  mw_queue #(.item_t(queued_t), .Levels(QueueLevels)) u_queue (
    .clk_i,
    .clear_i     (!phase_i.in_round),
    .push_valid_i(queue_push_valid),
    .push_ready_o(queue_push_ready),
    .push_key_i  (queue_push),
    .top_valid_o (top_valid),
    .top_o       (top),
    .pop_i       (search_o.pops),
    .empty_o     (queue_empty),
    .full_o      (queue_full)
  );

  mw_window u_window (
    .clk_i,
    .clear_i           (!phase_i.in_round),
    .may_pop_i         (phase_i.searching && (guess_i || is_idle_q)),
    .empty_o           (window_empty),
    .flush_o           (flush),
    .top_valid_i       (top_valid),
    .top_i             (top),
    .queue_push_valid_o(queue_push_valid),
    .queue_push_ready_i(queue_push_ready),
    .queue_push_o      (queue_push),
    .start_valid_o     (popped_valid),
    .start_ready_i     (pop_ready),
    .commit_i          (commit),
    .offered_i         (offered),
    .overtaken_o       (overtaken),
    .push_valid_i      (push_valid),
    .push_i            (push)
  );

  // ---- Front ----

  task_t          start, issued, placing_q[2];
  visit_t         visit;
  coordinate_t    x, y;
  point_t         seek_point;
  score_t         exit_cost;
  score_t         estimate;
  pair_slot_t     slot;
  pair_t          load_pair;
  quad_beat_t     fill_quad;
  region_access_t access;
  logic           walker_empty, walker_starved, visit_valid, visit_ready, issuer_empty;
  logic           may_be_exit, seek, sought, is_exit, exit_is_via, issued_valid, issued_ready;
  logic           placing, placed_valid, placed_ready, load, load_room, table_overflow;

  assign fill_quad = fill_data_i;
  assign access    = entry_i;

  always_comb begin
    if (phase_i.searching) begin
      start = '{kind: TaskExpand, move: top.came_by, amount: top.key, point: top.point, default: '0};
    end else begin
      start = '{kind: TaskSeed, move: MoveNone, is_via: seed_i.is_via,
                amount: score_t'(seed_i.cost), point: seed_i.point, default: '0};
    end
  end

  mw_walker u_walker (
    .clk_i,
    .rst_ni,
    .clear_i         (clear),
    .wipe_i,
    .levels_i,
    .costs_i,
    .pin_i,
    .empty_o         (walker_empty),
    .starved_o       (walker_starved),
    .start_valid_i   (popped_valid || seed_valid_i),
    .pop_ready_o     (pop_ready),
    .seed_ready_o,
    .start_i         (start),
    .may_dive_i      (phase_i.searching && guess_i),
    .round_i,
    .commit_i        (commit),
    .committed_i     (offered.point),
    .visit_valid_o   (visit_valid),
    .visit_ready_i   (visit_ready),
    .visit_o         (visit),
    .request_valid_o (request_valid_o[ForStops:ForTracks]),
    .request_ready_i (request_ready_i[ForStops:ForTracks]),
    .request_number_o(request_quad_o),
    .fill_i          (fill_i[ForStops:ForTracks]),
    .fill_last_i,
    .fill_quad_i     (fill_quad.quad)
  );

  mw_issuer u_issuer (
    .clk_i,
    .clear_i      (clear),
    .empty_o      (issuer_empty),
    .visit_valid_i(visit_valid),
    .visit_ready_o(visit_ready),
    .visit_i      (visit),
    .may_be_exit_i(may_be_exit),
    .seek_o       (seek),
    .seek_point_o (seek_point),
    .sought_i     (sought),
    .is_exit_i    (is_exit),
    .exit_is_via_i(exit_is_via),
    .exit_cost_i  (exit_cost),
    .task_valid_o (issued_valid),
    .task_ready_i (issued_ready),
    .task_o       (issued),
    .x_o          (x),
    .y_o          (y)
  );

  mw_exit_finder u_exit_finder (
    .clk_i,
    .forget_i      (phase_i.next_pin),
    .add_i         (access_i),
    .add_point_i   (access.point),
    .accesses_i,
    .pin_i,
    .filter_point_i(visit.start.point),
    .may_be_exit_o (may_be_exit),
    .start_i       (seek),
    .clear_i       (clear),
    .point_i       (seek_point),
    .done_o        (sought),
    .found_o       (is_exit),
    .is_via_o      (exit_is_via),
    .cost_o        (exit_cost),
    .read_o        (list_read_o),
    .read_place_o  (list_place_o),
    .listed_i
  );

  mw_pair_table u_pair_table (
    .clk_i,
    .clear_i     (clear),
    .wipe_i,
    .round_i,
    .first_round_i,
    .next_round_i(!phase_i.in_round),
    .overflow_o  (table_overflow),
    .in_valid_i  (issued_valid),
    .in_ready_o  (issued_ready),
    .in_pair_i   ({issued.point.level, issued.point.row, issued.point.column[AxisBits-3:1]}),
    .out_valid_o (placed_valid),
    .out_ready_i (placed_ready),
    .out_slot_o  (slot),
    .busy_o      (placing),
    .load_o      (load),
    .load_room_i (load_room),
    .load_pair_o (load_pair),
    .tracing_i   (phase_i.tracing),
    .read_i      (trace_read_i),
    .read_slot_i (trace_slot_i),
    .read_pair_o (trace_pair_o)
  );

  mw_estimator u_estimator (
    .clk_i,
    .levels_i,
    .pin_i,
    .enable_i  (issued_ready),
    .level_i   (issued.point.level),
    .x_i       (x),
    .y_i       (y),
    .estimate_o(estimate)
  );

  always_ff @(posedge clk_i) if (issued_ready) placing_q <= '{issued, placing_q[0]};

  // ---- Back ----

  placed_t       waiting;
  owned_t        owned;
  weighed_t      weighed;
  label_place_t  label_place;
  region_label_t stored_label, new_label;
  ticket_t       ticket;
  score_t        known_key;
  logic          waiting_valid, loaded, covered, guided, weigher_empty, weighed_valid;
  logic          is_labelled, label_write, committer_empty;

  mw_task_buffer u_waiting (
    .clk_i,
    .clear_i    (clear),
    .in_valid_i (placed_valid),
    .in_ready_o (placed_ready),
    .in_item_i  ({placing_q[1], slot, ticket, estimate}),
    .out_valid_o(waiting_valid),
    .out_ready_i(loaded && advance),
    .out_item_o (waiting)
  );

  mw_pair_loader u_loader (
    .clk_i,
    .clear_i        (!phase_i.running),
    .levels_i,
    .index_write_i,
    .index_place_i,
    .index_entry_i  (entry_i),
    .load_i         (load),
    .room_o         (load_room),
    .load_pair_i    (load_pair),
    .load_slot_i    (slot),
    .ticket_o       (ticket),
    .ticket_i       (waiting.ticket),
    .place_i        ({waiting.slot, waiting.work.point.column[0], waiting.work.point.track,
                      waiting.work.point.stop}),
    .loaded_o       (loaded),
    .read_i         (advance),
    .covered_o      (covered),
    .guided_o       (guided),
    .owned_o        (owned),
    .request_valid_o(request_valid_o[ForTiles]),
    .request_ready_i(request_ready_i[ForTiles]),
    .request_tile_o,
    .fill_i         (fill_i[ForTiles]),
    .fill_last_i,
    .fill_tile_i    (fill_data_i)
  );

  mw_weigher u_weigher (
    .clk_i,
    .clear_i        (clear),
    .levels_i,
    .costs_i,
    .advance_i      (advance),
    .empty_o        (weigher_empty),
    .task_valid_i   (waiting_valid && loaded),
    .task_i         (waiting),
    .covered_i      (covered),
    .guided_i       (guided),
    .owned_i        (owned),
    .label_place_o  (label_place),
    .label_i        (stored_label),
    .weighed_valid_o(weighed_valid),
    .weighed_o      (weighed)
  );

  mw_label_store u_labels (
    .clk_i,
    .wipe_i,
    .round_i,
    .read_i       (phase_i.tracing ? trace_read_i : advance),
    .read_place_i (phase_i.starts_trace ? goal_pred_o : label_place),
    .stored_o     (stored_label),
    .follow_i     (trace_follow_i),
    .is_labelled_o(is_labelled),
    .key_o        (known_key),
    .write_i      (label_write),
    .write_label_i(new_label)
  );

  mw_committer u_committer (
    .clk_i,
    .clear_i        (!phase_i.in_round),
    .flush_i        (clear),
    .advance_o      (advance),
    .empty_o        (committer_empty),
    .commit_o       (commit),
    .weighed_valid_i(weighed_valid),
    .weighed_i      (weighed),
    .is_labelled_i  (is_labelled),
    .known_key_i    (known_key),
    .label_write_o  (label_write),
    .label_o        (new_label),
    .overtaken_i    (overtaken),
    .offered_o      (offered),
    .push_valid_o   (push_valid),
    .push_ready_i   (queue_push_ready),
    .push_o         (push),
    .has_goal_o     (search_o.has_goal),
    .goal_key_o     (search_o.goal_key),
    .goal_pred_o
  );

  logic has_none_to_commit;

  assign trace_pred_o       = stored_label.pred;
  assign has_none_to_commit = walker_empty && issuer_empty && !placing && !waiting_valid && weigher_empty;
  assign busy_o             = !(has_none_to_commit && committer_empty);

  assign search_o.commit     = commit;
  assign search_o.is_empty   = !busy_o && queue_empty && window_empty;
  assign search_o.is_starved = waiting_valid ? !loaded : walker_starved || (placing && !load_room);
  assign search_o.pushes     = phase_i.in_round && queue_push_valid && queue_push_ready;
  assign search_o.pops       = popped_valid && pop_ready;
  assign search_o.looks_up   = placed_valid && placed_ready;
  assign search_o.loads      = load;

  always_ff @(posedge clk_i) begin
    // Worked out a cycle early, since a pop hangs on it.
    is_idle_q  <= (flush || (has_none_to_commit && !search_o.pops)) && advance && !commit.queues;
    overflow_o <= phase_i.in_round &&
                  (commit.overflows || table_overflow || (queue_full && queue_push_valid));
  end

  logic unused_fields;
  assign unused_fields = ^{phase_i, fill_quad, access};

`ifndef SYNTHESIS
  IsIdleOnlyWithNoTask: assert property (
    @(posedge clk_i) disable iff (!phase_i.searching) is_idle_q |-> !busy_o);
`endif

endmodule
