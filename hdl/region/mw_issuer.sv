// Turns a vertex into its tasks, one a cycle. Steps go before vias, since what a via pays for a
// short wire depends on them. A dive goes last, since it stands only if it beats all other offers.
module mw_issuer
  import mw_layout_pkg::*;
  import mw_pkg::*;
  import mw_region_pkg::*;
(
  input  logic        clk_i,
  input  logic        clear_i,

  output logic        empty_o,

  input  logic        visit_valid_i,
  output logic        visit_ready_o,
  input  visit_t      visit_i,

  // Whether the vertex is an access of the pin; see mw_exit_finder.
  input  logic        may_be_exit_i,
  output logic        seek_o,
  output point_t      seek_point_o,
  input  logic        sought_i,
  input  logic        is_exit_i,
  input  logic        exit_is_via_i,
  input  score_t      exit_cost_i,

  output logic        task_valid_o,
  input  logic        task_ready_i,
  output task_t       task_o,
  output coordinate_t x_o,
  output coordinate_t y_o
);

  // In the order of issue.
  typedef struct packed {
    logic             dive;
    logic             exit;
    logic [Moves-1:0] moves;
    logic             start;
  } todo_t;

  visit_t           visit_q;
  todo_t            todo_q, now, wanted;
  logic             seeking_q, has_spare_q, issue, take, is_popped;
  logic [Moves-1:0] unneeded;

  always_comb begin
    for (int t = 0; t < $bits(todo_t); t++) now[t] = todo_q[t] && (todo_q & ~('1 << t)) == '0;
  end

  assign issue         = !has_spare_q && todo_q != '0 && !seeking_q;
  assign visit_ready_o = !seeking_q && (todo_q == '0 || (!has_spare_q && todo_q == now));
  assign take          = visit_valid_i && visit_ready_o;
  assign empty_o       = todo_q == '0 && !seeking_q && !task_valid_o;
  assign seek_point_o  = visit_q.start.point;

  // The step of a dive is issued twice if the vias before it must know whether it is free. After a
  // dive they need not, since the step that led here was.
  assign is_popped = visit_i.start.kind == TaskExpand;
  assign unneeded  = visit_i.dives && !(is_popped && visit_i.needs_peek) ? Moves'(visit_i.towards) : '0;
  assign wanted    = '{start: visit_i.start.kind != TaskDive, moves: visit_i.moves & ~unneeded,
                       exit: 1'b0, dive: visit_i.dives};

  logic seeks;

  assign seeks = take && visit_i.start.kind != TaskSeed && visit_i.in_pin_box && may_be_exit_i;

  always_ff @(posedge clk_i) begin
    seek_o <= seeks && !clear_i;
    if (issue) todo_q <= todo_q & ~now;
    if (seeking_q && !seek_o && sought_i) begin
      seeking_q <= 1'b0;
      // The way into the pin takes the place of the via down.
      if (is_exit_i) {todo_q.exit, todo_q.moves[MoveDown]} <= 2'b10;
    end
    if (take) begin
      visit_q   <= visit_i;
      todo_q    <= wanted;
      seeking_q <= seeks;
    end
    if (clear_i) begin
      todo_q    <= '0;
      seeking_q <= 1'b0;
    end
  end

  // ---- The task for this cycle ----

  logic [Moves-1:0] move;
  logic             is_towards, turns;
  line_t            track, stop;
  coordinate_t      along, across, nearer, farther;
  task_t            made;

  assign move       = now.dive ? Moves'(visit_q.towards) : now.moves;
  assign is_towards = (move & Moves'(visit_q.towards)) != '0;
  assign turns      = move[MoveDown] ? visit_q.turns_below : move[MoveUp] && visit_q.turns_above;

  always_comb begin
    made   = visit_q.start;
    track  = {made.point.row, made.point.track};
    stop   = {made.point.column, made.point.stop};
    along  = move[MoveBack] ? visit_q.stops.previous
           : move[MoveForward] ? visit_q.stops.next : visit_q.stops.at;
    across = move[MoveLeft] ? visit_q.tracks.previous
           : move[MoveRight] ? visit_q.tracks.next : visit_q.tracks.at;

    if (move[MoveBack] || move[MoveForward]) begin
      stop    = stop + (move[MoveBack] ? '1 : line_t'(1));
      nearer  = move[MoveBack] ? visit_q.stops.previous : visit_q.stops.at;
      farther = move[MoveBack] ? visit_q.stops.at : visit_q.stops.next;
    end else begin
      if (move[MoveLeft] || move[MoveRight]) track = track + (move[MoveLeft] ? '1 : line_t'(1));
      nearer  = move[MoveLeft] ? visit_q.tracks.previous : visit_q.tracks.at;
      farther = move[MoveLeft] ? visit_q.tracks.at : visit_q.tracks.next;
    end
    if (move[MoveDown]) {track, stop} = {visit_q.tracks.below, visit_q.stops.below};
    if (move[MoveUp]) {track, stop} = {visit_q.tracks.above, visit_q.stops.above};
    if (turns) {track, stop} = {stop, track};

    {made.point.row, made.point.track}   = track;
    {made.point.column, made.point.stop} = stop;
    made.point.level += move[MoveDown] ? '1 : level_t'(move[MoveUp]);

    if (now.exit) begin
      made.kind   = TaskExit;
      made.is_via = exit_is_via_i;
      made.amount = exit_cost_i;
    end else if (!now.start) begin
      made.kind   = now.dive ? TaskDive : is_towards && visit_q.dives ? TaskPeek : TaskOffer;
      made.is_via = move[MoveDown] || move[MoveUp];
      made.amount = score_t'(length_t'(farther - nearer));
      for (int m = 0; m < Moves; m++) if (move[m]) made.move = move_e'(m);
    end
    made.first_dive = is_towards && visit_q.start.kind == TaskExpand && made.kind != TaskPeek;
  end

  // The task that is made in the first cycle of a stall is kept spare. So the stall need not reach
  // the walker and its RAMs within that cycle.
  logic [$bits({task_o, x_o, y_o})-1:0] located, spare_q;
  logic                                 is_stalled;

  assign located    = {made, visit_q.horizontal ? {along, across} : {across, along}};
  assign is_stalled = task_valid_o && !task_ready_i;

  always_ff @(posedge clk_i) begin
    if (!has_spare_q) spare_q <= located;
    if (!is_stalled) {task_o, x_o, y_o} <= has_spare_q ? spare_q : located;
    task_valid_o <= is_stalled || has_spare_q || issue;
    has_spare_q  <= is_stalled && (has_spare_q || issue);
    if (clear_i) {task_valid_o, has_spare_q} <= '0;
  end

  logic unused_fields;
  assign unused_fields = ^visit_q;

`ifndef SYNTHESIS
  NoExitIsADive: assert property (
    @(posedge clk_i) disable iff (clear_i) todo_q.exit |-> !todo_q.dive);
  ASpareWaitsBehindATask: assert property (
    @(posedge clk_i) disable iff (clear_i) has_spare_q |-> task_valid_o);
`endif

endmodule
