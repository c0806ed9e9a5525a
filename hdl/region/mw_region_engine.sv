// Routes one region job at a time. It reads the job's table, fetches the grid's tiles as the search
// nears them, and writes the paths. The ports are mw_graph_engine's.
module mw_region_engine
  import mw_layout_pkg::*;
  import mw_pkg::*;
  import mw_region_pkg::*;
#(
  parameter int QueueLevels = 15
) (
  input  logic      clk_i,
  input  logic      rst_ni,

  input  prefetch_e prefetch_i,
  output events_t   events_o,

  // The job and the policy are held from the cycle after start_i.
  output logic      idle_o,
  input  logic      start_i,
  input  job_t      job_i,
  output logic      outcome_valid_o,
  input  logic      outcome_ready_i,
  output outcome_t  outcome_o,

  // Memory.
  output logic      read_valid_o,
  input  logic      read_ready_i,
  output read_t     read_o,
  input  logic      reply_valid_i,
  input  reply_t    reply_i,
  input  beat_t     reply_data_i,
  output logic      write_valid_o,
  input  logic      write_ready_i,
  output write_t    write_o,
  input  logic      write_done_i,
  input  logic      write_failed_i
);

  phase_t      phase;
  wipe_t       wipe;
  round_t      round, first_round;
  search_t     search;
  faults_t     faults_q;
  any_pin_t    pin_index;
  logic        pin_read, is_last_pin, list_busy, search_busy, tracer_busy, bad_table;
  logic        search_overflow, list_overflow, result_overflow;
  logic        tables_quiet, grid_quiet, writer_quiet;
  logic [31:0] path_words, path_digest;

  logic [Fetchers-1:0] request_valid, request_ready, fill;

  always_ff @(posedge clk_i) begin
    faults_q <= '{
      bus_error:       (reply_valid_i && reply_i.bus_error) || (write_done_i && write_failed_i),
      bad_table:       (reply_valid_i && reply_i.unsealed) || bad_table || search.commit.strays,
      result_overflow: result_overflow
    };
  end

  mw_region_controller u_controller (
    .clk_i,
    .rst_ni,
    .idle_o,
    .start_i,
    .job_i,
    .outcome_valid_o,
    .outcome_ready_i,
    .outcome_o,
    .phase_o       (phase),
    .wipe_o        (wipe),
    .round_o       (round),
    .first_round_o (first_round),
    .pin_read_i    (pin_read),
    .pin_index_i   (pin_index),
    .is_last_pin_o (is_last_pin),
    .seeding_i     (list_busy || search_busy),
    .search_i      (search),
    .tracing_i     (tracer_busy),
    .memory_quiet_i(tables_quiet && grid_quiet && writer_quiet),
    .faults_i      (faults_q),
    .overflow_i    (search_overflow || list_overflow),
    .path_words_i  (path_words),
    .path_digest_i (path_digest),
    .tile_fetch_i  (request_ready[ForTiles]),
    .quad_fetch_i  (request_ready[ForTracks] || request_ready[ForStops]),
    .events_o
  );

  // ---- The job's table ----

  entry_t               entry;
  address_t             table_address;
  region_costs_t        costs;
  level_write_t         levels;
  region_pin_t          pin;
  logic [IndexBits-1:0] index_place;
  logic                 table_valid, table_busy, entry_valid, entry_ready;
  logic                 index_write, access, source, source_ready;

  mw_table_reader #(.FullRate(1'b1)) u_tables (
    .clk_i,
    .rst_ni,
    .running_i        (phase.running),
    .quiet_o          (tables_quiet),
    .start_i          (phase.starting),
    .table_i          (job_i.chip_data),
    .first_i          ('0),
    .count_i          (job_i.region_entries),
    .busy_o           (table_busy),
    .entry_valid_o    (entry_valid),
    .entry_ready_i    (entry_ready),
    .entry_o          (entry),
    .request_valid_o  (table_valid),
    .request_ready_i  (read_ready_i && read_o.stream == StreamTables),
    .request_address_o(table_address),
    .beat_valid_i     (reply_valid_i && reply_i.stream == StreamTables),
    .beat_i           (reply_data_i[EntriesPerBeat*EntryBits-1:0])
  );

  mw_job_reader u_reader (
    .clk_i,
    .clear_i       (!phase.running || phase.starting),
    .pin_read_o    (pin_read),
    .next_pin_i    (phase.next_pin && !is_last_pin),
    .pin_index_o   (pin_index),
    .bad_table_o   (bad_table),
    .table_busy_i  (table_busy),
    .entry_valid_i (entry_valid),
    .entry_ready_o (entry_ready),
    .entry_i       (entry),
    .costs_o       (costs),
    .levels_o      (levels),
    .pin_o         (pin),
    .index_write_o (index_write),
    .index_place_o (index_place),
    .access_o      (access),
    .source_o      (source),
    .source_ready_i(source_ready)
  );

  // ---- Seeds, search and paths ----

  span_t          accesses;
  region_access_t seed, listed;
  list_place_t    list_place;
  label_place_t   goal_pred, trace_pred;
  pair_slot_t     trace_slot;
  pair_t          trace_pair;
  point_t         traced;
  path_word_t     word;
  quad_number_t   request_quad[2];
  tile_number_t   request_tile;
  logic           seed_valid, seed_ready, list_read, trace_read, trace_follow, word_valid, word_ready;

  // No search starts from the last pin's path.
  mw_source_list u_sources (
    .clk_i,
    .clear_i     (!phase.running),
    .add_i       (access || (word_valid && word_ready && !is_last_pin)),
    .add_item_i  (phase.tracing ? '{point: traced, default: '0} : entry),
    .close_i     (phase.next_pin),
    .close_pin_i (pin_index),
    .open_span_o (accesses),
    .overflow_o  (list_overflow),
    .play_i      (source),
    .play_pin_i  (any_pin_t'(entry)),
    .play_ready_o(source_ready),
    .busy_o      (list_busy),
    .seed_valid_o(seed_valid),
    .seed_ready_i(seed_ready),
    .seed_o      (seed),
    .read_i      (list_read),
    .read_place_i(list_place),
    .listed_o    (listed)
  );

  mw_region_search #(.QueueLevels(QueueLevels)) u_search (
    .clk_i,
    .rst_ni,
    .guess_i        (prefetch_i != PrefetchOff),
    .phase_i        (phase),
    .wipe_i         (wipe),
    .round_i        (round),
    .first_round_i  (first_round),
    .search_o       (search),
    .busy_o         (search_busy),
    .overflow_o     (search_overflow),
    .costs_i        (costs),
    .levels_i       (levels),
    .pin_i          (pin),
    .entry_i        (entry),
    .index_write_i  (index_write),
    .index_place_i  (index_place),
    .access_i       (access),
    .accesses_i     (accesses),
    .seed_valid_i   (seed_valid),
    .seed_ready_o   (seed_ready),
    .seed_i         (seed),
    .list_read_o    (list_read),
    .list_place_o   (list_place),
    .listed_i       (listed),
    .goal_pred_o    (goal_pred),
    .trace_read_i   (trace_read),
    .trace_follow_i (trace_follow),
    .trace_slot_i   (trace_slot),
    .trace_pred_o   (trace_pred),
    .trace_pair_o   (trace_pair),
    .request_valid_o(request_valid),
    .request_ready_i(request_ready),
    .request_quad_o (request_quad),
    .request_tile_o (request_tile),
    .fill_i         (fill),
    .fill_last_i    (reply_i.last),
    .fill_data_i    (reply_data_i)
  );

  mw_region_tracer u_tracer (
    .clk_i,
    .clear_i      (!phase.running),
    .levels_i     (levels),
    .start_i      (phase.starts_trace),
    .start_place_i(goal_pred),
    .busy_o       (tracer_busy),
    .read_o       (trace_read),
    .follow_o     (trace_follow),
    .pred_i       (trace_pred),
    .slot_o       (trace_slot),
    .pair_i       (trace_pair),
    .word_valid_o (word_valid),
    .word_ready_i (word_ready),
    .word_o       (word),
    .point_o      (traced)
  );

  mw_path_writer u_paths (
    .clk_i,
    .rst_ni,
    .start_i       (phase.starting),
    .buffer_i      (job_i.results),
    .buffer_beats_i(job_i.result_beats),
    .flush_i       (!phase.running),
    .quiet_o       (writer_quiet),
    .overflow_o    (result_overflow),
    .words_o       (path_words),
    .digest_o      (path_digest),
    .word_valid_i  (word_valid && phase.running),
    .word_ready_o  (word_ready),
    .word_i        (word),
    .write_valid_o,
    .write_ready_i,
    .write_o,
    .write_done_i
  );

  // ---- The grid ----

  address_t request_address[Fetchers], grid_address;
  logic     grid_valid;

  assign request_address[ForTracks] = job_i.pin_vertices + address_t'(request_quad[ForTracks]);
  assign request_address[ForStops]  = job_i.pin_vertices + address_t'(request_quad[ForStops]);
  assign request_address[ForTiles]  = job_i.records + address_t'(request_tile);

  // The fetchers are cleared a cycle after a reset, and must start no read in that cycle.
  mw_grid_port u_grid_port (
    .clk_i,
    .rst_ni,
    .quiet_o          (grid_quiet),
    .request_valid_i  (phase.running ? request_valid : '0),
    .request_ready_o  (request_ready),
    .request_address_i(request_address),
    .fill_o           (fill),
    .read_valid_o     (grid_valid),
    .read_ready_i,
    .read_address_o   (grid_address),
    .beat_i           (reply_valid_i && reply_i.stream == StreamRecords),
    .beat_last_i      (reply_i.last)
  );

  // The table is read well ahead, so the grid goes first.
  assign read_valid_o = grid_valid || table_valid;
  assign read_o       = grid_valid ? '{stream: StreamRecords, address: grid_address}
                                   : '{stream: StreamTables, address: table_address};

endmodule
