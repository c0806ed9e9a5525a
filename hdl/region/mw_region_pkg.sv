// The types of the region engine. docs/hardware/region-engine.md draws its pipeline.
package mw_region_pkg;
  import mw_layout_pkg::*;
  import mw_pkg::*;

  // ---- Sizes, which all follow from the number of labels ----

  // A slot holds a pair: two tiles that follow each other along the tracks.
  localparam int TileVertices = 16;
  localparam int PairVertices = 2 * TileVertices;
  localparam int SlotBits     = VertexBits - $clog2(PairVertices);
  // Of each of the two caches of quads. At the default size they hold a block's whole grid.
  localparam int QuadBits     = VertexBits - 4;
  // The accesses and paths of real nets come to far fewer than their labels, and so do their boxes.
  localparam int ListBits     = VertexBits - 3;
  localparam int IndexBits    = VertexBits - 3;

  // Below this, no sum of a key and a weight can come near the limit that the host's search has.
  localparam int KeyBits = 30;

  typedef logic [3:0]              level_t;
  typedef logic [AxisBits-1:0]     line_t;       // The number of a track or of a stop.
  typedef logic [AxisBits-3:0]     tile_line_t;  // The number of a row or of a column.
  typedef logic [25:0]             coordinate_t;
  typedef logic [18:0]             quad_number_t;
  typedef logic [26:0]             tile_number_t;
  typedef logic [KeyBits-1:0]      score_t;      // A cost, an estimate or a key.
  typedef logic [SlotBits-1:0]     pair_slot_t;
  typedef logic [PairVertices-1:0] pair_mask_t;  // By offset_t.
  typedef logic [ListBits:0]       list_place_t;
  // Numbers the searches of a PE from 1. Slots and labels of an earlier one count as free. It has
  // room for many jobs of the most pins, since it takes a wipe to start over.
  typedef logic [AnyPinBits+3:0]   round_t;

  localparam line_t NoLine = '1;

  // ---- The grid ----

  typedef struct packed {
    level_t              level;
    tile_line_t          row;
    logic [AxisBits-4:0] column;  // Of pairs.
  } pair_t;

  // A vertex in its pair.
  typedef struct packed {
    logic       tile;
    logic [1:0] track;
    logic [1:0] stop;
  } offset_t;

  // Where a vertex's label is.
  typedef struct packed {
    pair_slot_t slot;
    offset_t    offset;
  } label_place_t;

  typedef struct packed {
    pair_mask_t covered;
    pair_mask_t guided;
  } masks_t;

  // The three edges that a vertex owns.
  typedef struct packed {
    edge_state_t via;
    edge_state_t jog;
    edge_state_t step;
  } owned_t;

  // A vertex's track or stop, and the one on either side, which at an end is the same again.
  typedef struct packed {
    coordinate_t next;
    coordinate_t at;
    coordinate_t previous;
    line_t       below;
    line_t       above;
  } axis_t;

  typedef struct packed {
    logic          valid;
    level_t        index;
    region_level_t level;
  } level_write_t;

  // One address a cycle, of every RAM that has to start blank.
  typedef struct packed {
    logic                valid;
    logic [QuadBits-1:0] address;
  } wipe_t;

  // ---- The search ----

  typedef enum logic [2:0] {
    MoveBack,
    MoveForward,
    MoveLeft,
    MoveRight,
    MoveDown,
    MoveUp,
    MoveNone
  } move_e;

  localparam int Moves = int'(MoveNone);

  // Compared as one number. No two entries have the same key and point.
  typedef struct packed {
    score_t key;
    point_t point;
    move_e  came_by;
  } queued_t;

  typedef enum logic [2:0] {
    TaskSeed,    // Label a vertex with the cost `amount`.
    TaskExpand,  // Start on a popped vertex, whose key is `amount`.
    TaskOffer,   // Offer a label to a neighbour, which is `amount` away.
    TaskDive,    // The same, and go on from that neighbour if it would be the next pop.
    TaskPeek,    // Only see whether the step to a neighbour is free.
    TaskExit     // Offer the goal a label, over an access that costs `amount`.
  } task_kind_e;

  // What the pipeline does in one cycle.
  typedef struct packed {
    task_kind_e kind;
    move_e      move;
    logic       is_via;      // It leaves the level, or for a seed has come from another.
    logic       first_dive;  // It is a popped vertex's step towards the pin, dive or not.
    score_t     amount;
    point_t     point;
  } task_t;

  // A vertex, with all that it takes to turn it into tasks.
  typedef struct packed {
    task_t            start;       // The seed, pop or dive that has led to it.
    logic [Moves-1:0] moves;       // By move_e.
    logic [1:0]       towards;     // The step, back or forward, that nears the pin without passing it.
    logic             dives;       // Over that step.
    logic             needs_peek;  // Its level has a minimum length.
    logic             in_pin_box;
    logic             horizontal;
    logic             turns_below;
    logic             turns_above;
    axis_t            tracks;
    axis_t            stops;
  } visit_t;

  // A load takes about eight times as long as mw_box_scanner is busy with it.
  localparam int LoadBits = 3;
  localparam int Loads    = 2 ** LoadBits;

  // The loads that a task waits for, by their places in mw_pair_loader's ring and their laps of it.
  typedef struct packed {
    logic [Loads-1:0] loads;
    logic [Loads-1:0] laps;
  } ticket_t;

  // A task that knows where its vertex lies on chip.
  typedef struct packed {
    task_t      work;
    pair_slot_t slot;
    ticket_t    ticket;
    score_t     estimate;
  } placed_t;

  // A seed is its own predecessor.
  typedef struct packed {
    score_t       key;
    length_t      shortfall;     // What its wire lacks of the minimum length.
    logic         on_free_step;  // The edge from its predecessor is a step with no conflict.
    label_place_t pred;
  } region_label_t;

  // A task with its cost worked out.
  typedef struct packed {
    task_t        work;
    label_place_t place;
    logic         is_open;
    logic         is_free_step;
    logic [31:0]  key;
    length_t      shortfall;
  } weighed_t;

  // What mw_committer does in a cycle.
  typedef struct packed {
    logic works;       // It carries a task out.
    logic guesses;     // The task is a pop or a dive.
    logic pops;        // A pop stands.
    logic replays;     // A pop has been overtaken.
    logic reaches;     // A pop ends the search.
    logic expands;     // A pop or a dive leads to an expansion.
    logic drops;       // A pop is stale, or a dive fails, so the tasks behind it are void.
    logic queues;      // A label is to be pushed.
    logic relabels;    // It replaces another.
    logic judges;      // The task is a popped vertex's step towards the pin...
    logic dive_stood;  // ...and would do for a dive.
    logic overflows;   // A key is too large.
    logic strays;      // A seed lies outside the region.
  } commit_t;

  // What mw_region_search tells the controller.
  typedef struct packed {
    commit_t commit;
    logic    is_empty;    // The queue, and every stage.
    logic    is_starved;  // A task waits for tiles or quads.
    logic    has_goal;
    score_t  goal_key;
    logic    pushes;
    logic    pops;
    logic    looks_up;    // A pair...
    logic    loads;       // ...that is not on chip.
  } search_t;

  // What the controller tells the other blocks.
  typedef struct packed {
    logic starting;      // The first cycle of `running`.
    logic running;       // Low between jobs and after a fault.
    logic in_round;      // Seeding or searching.
    logic searching;
    logic starts_trace;  // The first cycle of `tracing`.
    logic tracing;
    logic next_pin;
  } phase_t;

  typedef struct packed {
    list_place_t first;
    list_place_t past;
  } span_t;

  // The blocks that read the grid: the two caches of quads, and the loader of pairs.
  localparam int ForTracks = 0, ForStops = 1, ForTiles = 2, Fetchers = 3;

endpackage
