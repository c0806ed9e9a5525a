// Takes a region job through its pins, each with a round of seeding, searching and tracing. It owns
// every way in which a job can end, and counts what the cycles go to.
module mw_region_controller
  import mw_layout_pkg::*;
  import mw_pkg::*;
  import mw_region_pkg::*;
(
  input  logic        clk_i,
  input  logic        rst_ni,

  // Dispatcher.
  output logic        idle_o,
  input  logic        start_i,
  input  job_t        job_i,  // Held from the cycle after start_i.
  output logic        outcome_valid_o,
  input  logic        outcome_ready_i,
  output outcome_t    outcome_o,

  output phase_t      phase_o,
  output wipe_t       wipe_o,
  output round_t      round_o,
  output round_t      first_round_o,

  input  logic        pin_read_i,
  input  any_pin_t    pin_index_i,
  output logic        is_last_pin_o,
  input  logic        seeding_i,
  input  search_t     search_i,
  input  logic        tracing_i,
  input  logic        memory_quiet_i,
  input  faults_t     faults_i,
  input  logic        overflow_i,
  input  logic [31:0] path_words_i,
  input  logic [31:0] path_digest_i,

  input  logic        tile_fetch_i,
  input  logic        quad_fetch_i,
  output events_t     events_o
);

  typedef enum logic [3:0] {
    Idle,
    Check,
    Wipe,
    Start,
    Seed,
    Search,
    Reached,
    StartTrace,
    Trace,
    NextPin,
    Drain,
    Done
  } state_e;

  state_e      state_q, state_d;
  status_e     status_q, fault;
  logic [47:0] cost_q;
  logic [31:0] expansions_q, cycles_q;
  // Whether the RAMs hold nothing but what earlier jobs on this grid have rightly left there.
  logic        is_sound_q, needs_wipe, is_exhausted, is_late_q;
  logic [15:0] grid_serial_q;

  // With the top bit of the round clear, a job's rounds can't wrap.
  assign needs_wipe    = !is_sound_q || job_i.grid_serial != grid_serial_q || round_o[$bits(round_o)-1];
  assign is_exhausted  = state_q == Search && search_i.is_empty;
  assign is_last_pin_o = {1'b0, pin_index_i} + 1'b1 == job_i.pin_count;

  always_comb begin
    if (faults_i.bus_error) fault = StatusBusError;
    else if (faults_i.bad_table) fault = StatusBadTable;
    else if (faults_i.result_overflow) fault = StatusResultOverflow;
    else if (overflow_i) fault = StatusQueueOverflow;
    else if (phase_o.running && is_late_q) fault = StatusTimeout;
    else if (is_exhausted && !search_i.has_goal) fault = StatusUnreachable;
    else fault = StatusRouted;
  end

  always_comb begin
    state_d = state_q;
    unique case (state_q)
      Idle:       if (start_i) state_d = Check;
      Check:      state_d = job_i.status != StatusRouted ? Drain : needs_wipe ? Wipe : Start;
      Wipe:       if (wipe_o.address == '1) state_d = Start;
      Start:      state_d = Seed;
      Seed:       if (pin_read_i && !seeding_i) state_d = pin_index_i == '0 ? NextPin : Search;
      Search:     if (search_i.commit.reaches || (is_exhausted && search_i.has_goal)) state_d = Reached;
      Reached:    state_d = StartTrace;
      StartTrace: state_d = Trace;
      Trace:      if (!tracing_i) state_d = NextPin;
      NextPin:    state_d = is_last_pin_o ? Drain : Seed;
      Drain:      if (memory_quiet_i && fault == StatusRouted) state_d = Done;
      default:    if (outcome_ready_i) state_d = Idle;
    endcase
    if (phase_o.running && status_q != StatusRouted) state_d = Drain;
  end

  always_ff @(posedge clk_i) begin
    state_q <= state_d;
    phase_o <= '{
      starting:     state_d == Start,
      running:      !(state_d inside {Idle, Check, Wipe, Drain, Done}),
      in_round:     state_d inside {Seed, Search},
      searching:    state_d == Search,
      starts_trace: state_d == StartTrace,
      tracing:      state_d inside {StartTrace, Trace},
      next_pin:     state_d == NextPin
    };
    wipe_o    <= '{valid: state_d == Wipe, address: state_q == Wipe ? wipe_o.address + 1'b1 : '0};
    cycles_q  <= cycles_q + 1'b1;
    is_late_q <= cycles_q >= job_i.cycle_limit;

    if (state_q == Wipe) begin
      is_sound_q    <= 1'b1;
      grid_serial_q <= job_i.grid_serial;
      round_o       <= '0;
    end
    if (state_q == Start) first_round_o <= round_o + 1'b1;
    if (state_q inside {Start, NextPin}) round_o <= round_o + 1'b1;
    if (search_i.commit.expands) expansions_q <= expansions_q + 1'b1;
    if (state_q == Reached) cost_q <= cost_q + 48'(search_i.goal_key);

    // A failed read may be what made the search fail, so those verdicts can be overruled.
    if (fault != StatusRouted && (status_q == StatusRouted ||
        (status_q != StatusBusError && fault inside {StatusBusError, StatusBadTable}))) begin
      status_q <= fault;
    end
    if (state_q == Drain && status_q inside {StatusBusError, StatusBadTable}) is_sound_q <= 1'b0;
    if (start_i) begin
      status_q     <= StatusRouted;
      cost_q       <= '0;
      expansions_q <= '0;
      cycles_q     <= '0;
    end
    if (!rst_ni) begin
      state_q      <= Idle;
      phase_o      <= '0;
      wipe_o.valid <= 1'b0;
      is_sound_q   <= 1'b0;
    end
  end

  assign idle_o          = state_q == Idle;
  assign outcome_valid_o = state_q == Done;
  assign outcome_o = '{
    status:      job_i.status != StatusRouted ? job_i.status : status_q,
    cost:        cost_q,
    serial:      job_i.serial,
    expansions:  expansions_q,
    path_words:  path_words_i,
    path_digest: path_digest_i,
    cycles:      cycles_q
  };

  // ---- Counters ----

  // From a wrong guess until the next task that counts.
  logic     recovering_q;
  counter_e cycle_class;

  always_comb begin
    if (state_q == Idle) cycle_class = CountStallIdle;
    else if (phase_o.tracing) cycle_class = CountStallTrace;
    else if (phase_o.in_round && search_i.is_starved && !search_i.commit.works) begin
      cycle_class = CountStallMemory;
    end else if (state_q != Search) cycle_class = CountStallSetup;
    else if (search_i.commit.works) cycle_class = CountWorking;
    else cycle_class = recovering_q ? CountStallReplay : CountStallQueue;
  end

  always_ff @(posedge clk_i) begin
    recovering_q <= state_q == Search && (search_i.commit.drops || search_i.commit.replays ||
                                          (recovering_q && !search_i.commit.works));
    events_o <= events_t'(1) << cycle_class
              | events_t'(search_i.commit.expands) << CountExpansions
              | events_t'(search_i.pushes) << CountPushes
              | events_t'(search_i.pops) << CountPops
              | events_t'(search_i.commit.guesses) << CountPredictions
              | events_t'(search_i.commit.pops || search_i.commit.expands) << CountPredictionHits
              | events_t'(search_i.looks_up) << CountCacheLookups
              | events_t'(search_i.looks_up && !search_i.loads) << CountCacheHits
              | events_t'(tile_fetch_i) << CountTileFetches
              | events_t'(quad_fetch_i) << CountQuadFetches;
  end

  logic unused_fields;
  assign unused_fields = ^{job_i, search_i};

endmodule
