// Chooses the next vertex, and finds out from its quads which neighbours it has. It never waits for
// a cost. Instead it guesses that a step along the track towards the pin, a dive, leads to the next
// vertex to expand, as it does for most. If there is no such step, it takes the top of the queue.
module mw_walker
  import mw_layout_pkg::*;
  import mw_region_pkg::*;
(
  input  logic           clk_i,
  input  logic           rst_ni,
  input  logic           clear_i,

  input  wipe_t          wipe_i,
  input  level_write_t   levels_i,
  input  region_costs_t  costs_i,
  input  region_pin_t    pin_i,
  output logic           empty_o,
  output logic           starved_o,  // A cycle late.

  // A popped entry, or a seed.
  input  logic           start_valid_i,
  output logic           pop_ready_o,
  output logic           seed_ready_o,
  input  task_t          start_i,

  // What the guesses learn from.
  input  logic           may_dive_i,
  input  round_t         round_i,
  input  commit_t        commit_i,
  input  point_t         committed_i,

  output logic           visit_valid_o,
  input  logic           visit_ready_i,
  output visit_t         visit_o,

  // Quads, of tracks and then of stops; see mw_quad_cache.
  output logic [1:0]     request_valid_o,
  input  logic [1:0]     request_ready_i,
  output quad_number_t   request_number_o[2],
  input  logic [1:0]     fill_i,
  input  logic           fill_last_i,
  input  quad_t          fill_quad_i
);

  // ---- Choose: read the quads of a new start, or of the end of a dive ----

  logic          looking_q, planning_q, found, dives, diving;
  task_t         looked_q, planned_q, chosen, dived;
  point_t        ahead_q, behind_q;
  region_level_t start_level, looked_level;
  quad_number_t  track_quad_q, stop_quad_q, ahead_quad_q, behind_quad_q, numbers[2];
  quad_number_t  planned_track_quad_q;
  logic [1:0]    hit;
  logic          goes_forward, choose, may_plan, is_in_same_tile, is_sure_seed_q;

  // Until a vertex has been planned, nobody knows whether it dives. A seed never does, so the next
  // may follow it at once. A hit comes too late in its cycle to decide that, but a seed in the tile
  // of the last hit is sure of one.
  assign diving       = planning_q && dives;
  assign may_plan     = !planning_q || visit_ready_i;
  assign pop_ready_o  = !looking_q && !diving && !clear_i;
  assign seed_ready_o = choose;
  // Even if there is no start, since the queue is late in its cycle to say so.
  assign choose       = !looking_q || (is_sure_seed_q && may_plan);

  assign is_in_same_tile = {start_i.point.level, start_i.point.row, start_i.point.column} ==
                           {looked_q.point.level, looked_q.point.row, looked_q.point.column};

  assign dived  = '{kind: TaskDive, move: goes_forward ? MoveForward : MoveBack,
                    point: goes_forward ? ahead_q : behind_q, default: '0};
  assign chosen = diving ? dived : start_i;

  assign numbers[ForTracks] = diving ? planned_track_quad_q
                                  : start_level.track_quads + quad_number_t'(start_i.point.row);
  assign numbers[ForStops]  = diving ? (goes_forward ? ahead_quad_q : behind_quad_q)
                                  : start_level.stop_quads + quad_number_t'(start_i.point.column);

  mw_level_table u_start_levels (
    .clk_i, .write_i(levels_i), .index_i(start_i.point.level), .level_o(start_level)
  );

  always_ff @(posedge clk_i) begin
    if (found) looking_q <= 1'b0;
    if (choose) begin
      looking_q      <= diving ? visit_ready_i : start_valid_i;
      looked_q       <= chosen;
      track_quad_q   <= numbers[ForTracks];
      stop_quad_q    <= numbers[ForStops];
      is_sure_seed_q <= start_i.kind == TaskSeed && is_in_same_tile && hit == '1;
    end
    if (clear_i) looking_q <= 1'b0;
  end

  // ---- Look: pick the vertex's lines out of the quads ----

  axis_t       axes[2], tracks_q, stops_q;
  line_t       stop, next_stop, previous_stop;
  coordinate_t along_low_q, along_high_q, across_low_q, across_high_q;
  logic        on_pin_level_q, has_below_q, has_above_q, has_jogs_q, has_min_length_q, tries_dive_q;
  logic        horizontal_q, turns_below_q, turns_above_q;
  // Counts up when a popped vertex's dive stands, and down when it fails. The high bit is the guess.
  logic [1:0]  trust_q;

  for (genvar a = 0; a < 2; a++) begin : gen_axis
    mw_quad_cache u_cache (
      .clk_i,
      .rst_ni,
      .wipe_i,
      .read_i          (choose),
      .number_i        (numbers[a]),
      .line_i          (a == ForTracks ? chosen.point.track : chosen.point.stop),
      .wanted_i        (looking_q),
      .hit_o           (hit[a]),
      .axis_o          (axes[a]),
      .request_valid_o (request_valid_o[a]),
      .request_ready_i (request_ready_i[a]),
      .request_number_o(request_number_o[a]),
      .fill_i          (fill_i[a]),
      .fill_last_i,
      .fill_quad_i
    );
  end

  logic       is_expanded, is_stale_q;
  logic [1:0] are_expanded, are_expanded_q;

  mw_recent_expansions u_recent (
    .clk_i,
    .wipe_i,
    .round_i,
    .expands_i    (commit_i.expands),
    .relabels_i   (commit_i.relabels),
    .committed_i,
    .read_i       (choose),
    .read_point_i (chosen.point),
    .is_expanded_o(is_expanded),
    .neighbours_o (are_expanded)
  );

  mw_level_table u_looked_levels (
    .clk_i, .write_i(levels_i), .index_i(looked_q.point.level), .level_o(looked_level)
  );

  assign found         = looking_q && hit == '1 && may_plan;
  assign empty_o       = !looking_q && !planning_q;
  assign stop          = {looked_q.point.column, looked_q.point.stop};
  assign next_stop     = stop + 1'b1;
  assign previous_stop = stop - 1'b1;

  always_ff @(posedge clk_i) begin
    starved_o <= looking_q && hit != '1;
    if (may_plan) begin
      planning_q <= found;
      planned_q  <= looked_q;
      tracks_q   <= axes[ForTracks];
      stops_q    <= axes[ForStops];

      is_stale_q     <= is_expanded && looked_q.kind == TaskExpand;
      are_expanded_q <= are_expanded;

      ahead_q                          <= looked_q.point;
      behind_q                         <= looked_q.point;
      {ahead_q.column, ahead_q.stop}   <= next_stop;
      {behind_q.column, behind_q.stop} <= previous_stop;
      planned_track_quad_q             <= track_quad_q;
      ahead_quad_q                     <= stop_quad_q + quad_number_t'(looked_q.point.stop == '1);
      behind_quad_q                    <= stop_quad_q - quad_number_t'(looked_q.point.stop == '0);

      along_low_q    <= looked_level.horizontal ? pin_i.x0 : pin_i.y0;
      along_high_q   <= looked_level.horizontal ? pin_i.x1 : pin_i.y1;
      across_low_q   <= looked_level.horizontal ? pin_i.y0 : pin_i.x0;
      across_high_q  <= looked_level.horizontal ? pin_i.y1 : pin_i.x1;
      on_pin_level_q <= pin_i.lowest <= looked_q.point.level && looked_q.point.level <= pin_i.highest;

      horizontal_q     <= looked_level.horizontal;
      turns_below_q    <= looked_level.turns_below;
      turns_above_q    <= looked_level.turns_above;
      has_below_q      <= looked_q.point.level != costs_i.lowest;
      has_above_q      <= looked_q.point.level != costs_i.highest;
      has_jogs_q       <= looked_level.jog != '0;
      has_min_length_q <= looked_level.min_length != '0;
      // On dearer wire than the estimate expects, every step raises the key.
      tries_dive_q     <= may_dive_i && looked_level.step == 8'(LeastWireCost) &&
                          (looked_q.kind == TaskDive || (looked_q.kind == TaskExpand && trust_q[1]));
    end
    if (commit_i.judges && commit_i.dive_stood && trust_q != '1) trust_q <= trust_q + 1'b1;
    if (commit_i.judges && !commit_i.dive_stood && trust_q != '0) trust_q <= trust_q - 1'b1;
    if (clear_i) planning_q <= 1'b0;
    if (!may_dive_i) trust_q <= '1;
  end

  // ---- Plan: which moves there are, and which of them leads towards the pin ----

  logic [Moves-1:0] moves, towards;

  // No move leads back to the predecessor. A move's opposite differs from it in the lowest bit.
  always_comb begin
    moves[MoveBack]    = stops_q.previous != stops_q.at;
    moves[MoveForward] = stops_q.next != stops_q.at;
    moves[MoveLeft]    = has_jogs_q && tracks_q.previous != tracks_q.at;
    moves[MoveRight]   = has_jogs_q && tracks_q.next != tracks_q.at;
    moves[MoveDown]    = has_below_q && tracks_q.below != NoLine && stops_q.below != NoLine;
    moves[MoveUp]      = has_above_q && tracks_q.above != NoLine && stops_q.above != NoLine;
    moves &= ~(Moves'(1) << (planned_q.move ^ 3'd1));
    if (is_stale_q || planned_q.kind == TaskSeed) moves = '0;

    towards              = '0;
    towards[MoveBack]    = moves[MoveBack] && stops_q.previous >= along_high_q;
    towards[MoveForward] = moves[MoveForward] && stops_q.next <= along_low_q;
    towards &= ~Moves'(are_expanded_q);
  end

  assign goes_forward  = towards[MoveForward];
  assign dives         = tries_dive_q && towards != '0;
  assign visit_valid_o = planning_q;
  assign visit_o       = '{
    start:       planned_q,
    moves:       moves,
    towards:     towards[MoveForward:MoveBack],
    dives:       dives,
    needs_peek:  has_min_length_q,
    in_pin_box:  !is_stale_q && on_pin_level_q &&
                 along_low_q <= stops_q.at && stops_q.at <= along_high_q &&
                 across_low_q <= tracks_q.at && tracks_q.at <= across_high_q,
    horizontal:  horizontal_q,
    turns_below: turns_below_q,
    turns_above: turns_above_q,
    tracks:      tracks_q,
    stops:       stops_q
  };

  logic unused_fields;
  assign unused_fields = ^{commit_i, costs_i, pin_i, start_level, looked_level};

`ifndef SYNTHESIS
  DivesOneWay: assert property (
    @(posedge clk_i) disable iff (clear_i) planning_q |-> $onehot0(towards));
  NothingOvertakesADive: assert property (
    @(posedge clk_i) disable iff (clear_i) diving |-> !looking_q && start_i.kind != TaskSeed);
  ASureSeedHits: assert property (
    @(posedge clk_i) disable iff (clear_i) looking_q && is_sure_seed_q |-> hit == '1);
`endif

endmodule
