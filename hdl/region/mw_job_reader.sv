// Takes a region job's table apart: its costs, its levels, its bands and boxes, and then one pin at
// a time with its accesses and sources. It checks what it hands on, so that no index leaves its RAM.
module mw_job_reader
  import mw_layout_pkg::*;
  import mw_pkg::*;
  import mw_region_pkg::*;
(
  input  logic                 clk_i,
  input  logic                 clear_i,

  // It stops at the end of a pin, and goes on to the next with next_pin_i.
  output logic                 pin_read_o,
  input  logic                 next_pin_i,
  output any_pin_t             pin_index_o,
  output logic                 bad_table_o,

  input  logic                 table_busy_i,
  input  logic                 entry_valid_i,
  output logic                 entry_ready_o,
  input  entry_t               entry_i,

  output region_costs_t        costs_o,
  output level_write_t         levels_o,
  output region_pin_t          pin_o,

  // Each of these three says what entry_i is.
  output logic                 index_write_o,
  output logic [IndexBits-1:0] index_place_o,
  output logic                 access_o,
  output logic                 source_o,
  input  logic                 source_ready_i
);

  typedef enum logic [2:0] {
    Costs,
    Levels,
    Index,
    Pin,
    Accesses,
    Sources,
    PinRead
  } state_e;

  localparam int CostEntries  = $bits(region_costs_t) / EntryBits;
  localparam int LevelEntries = $bits(region_level_t) / EntryBits;
  localparam int PinEntries   = $bits(region_pin_t) / EntryBits;

  state_e         state_q;
  logic [17:0]    taken_q, wanted;  // Entries of this part.
  level_t         levels_read_q, level;
  logic           take, is_over_q;
  region_access_t access;

  always_comb begin
    unique case (state_q)
      Costs:    wanted = 18'(CostEntries);
      Levels:   wanted = 18'(LevelEntries);
      Index:    wanted = costs_o.index_entries;
      Pin:      wanted = 18'(PinEntries);
      Accesses: wanted = pin_o.accesses;
      Sources:  wanted = pin_o.sources;
      default:  wanted = '0;
    endcase
  end

  assign entry_ready_o = !is_over_q && (state_q != Sources || source_ready_i);
  assign take          = entry_valid_i && entry_ready_o;
  assign level         = costs_o.lowest + levels_read_q;
  assign access        = entry_i;

  logic is_stray_access, is_stray_source;

  assign is_stray_access = access.point.level < costs_o.lowest || access.point.level > costs_o.highest;
  assign is_stray_source = entry_i >= entry_t'(pin_index_o);

  assign pin_read_o     = state_q == PinRead;
  assign levels_o.valid = state_q == Levels && is_over_q;
  assign levels_o.index = level;
  assign index_write_o  = take && state_q == Index;
  assign index_place_o  = taken_q[IndexBits-1:0];
  assign access_o       = take && state_q == Accesses;
  assign source_o       = take && state_q == Sources && !is_stray_source;

  region_level_t level_q;

  assign levels_o.level = level_q;

  // A struct's first entry is its lowest, so entries are shifted in from the top.
  always_ff @(posedge clk_i) begin
    if (take) begin
      taken_q   <= taken_q + 1'b1;
      is_over_q <= taken_q + 1'b1 == wanted;
      if (state_q == Costs) costs_o <= {entry_i, costs_o[$bits(costs_o)-1:EntryBits]};
      if (state_q == Levels) level_q <= {entry_i, level_q[$bits(level_q)-1:EntryBits]};
      if (state_q == Pin) pin_o <= {entry_i, pin_o[$bits(pin_o)-1:EntryBits]};
    end
    // A part with no entries is over as it starts.
    if (is_over_q) begin
      taken_q <= '0;
      unique case (state_q)
        Costs:    {state_q, is_over_q} <= {Levels, 1'b0};
        Levels:   {state_q, is_over_q} <= level == costs_o.highest ? {Index, costs_o.index_entries == '0}
                                                                   : {Levels, 1'b0};
        Index:    {state_q, is_over_q} <= {Pin, 1'b0};
        Pin:      {state_q, is_over_q} <= {Accesses, pin_o.accesses == '0};
        Accesses: {state_q, is_over_q} <= {Sources, pin_o.sources == '0};
        Sources:  {state_q, is_over_q} <= {PinRead, 1'b1};
        default:  if (next_pin_i) {state_q, is_over_q} <= {Pin, 1'b0};
      endcase
    end
    if (levels_o.valid) levels_read_q <= levels_read_q + 1'b1;
    if (next_pin_i) pin_index_o <= pin_index_o + 1'b1;

    bad_table_o <= (!is_over_q && !table_busy_i) ||
                   (state_q == Index && costs_o.index_entries > 18'(2 ** IndexBits)) ||
                   (access_o && is_stray_access) || (take && state_q == Sources && is_stray_source);
    if (clear_i) begin
      state_q       <= Costs;
      taken_q       <= '0;
      is_over_q     <= 1'b0;
      levels_read_q <= '0;
      pin_index_o   <= '0;
      bad_table_o   <= 1'b0;
    end
  end

  logic unused_fields;
  assign unused_fields = ^access;

endmodule
