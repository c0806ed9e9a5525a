// The tables that the detailed router makes once, for all threads to read.
import {
  about,
  bytes,
  flag,
  type Group,
  int,
  large,
  list,
  lookup,
  message,
  pointer,
  record,
  type Struct,
  table,
} from "./kinds.js";
import { Grid } from "./search-schema.js";

export const Box = record(
  "Box",
  "A closed rectangle on a layer.",
  { layer: int, x0: int, y0: int, x1: int, y1: int },
  { extendedIn: "lib/box" },
);

const LevelRules = message(
  "LevelRules",
  "What a level is made of, which no search needs to know.",
  {
    layer: int,
    width: int,
    halfWidth: int,
    pitch: int,
    via: about(int, "The definition of the grid's via to the level above."),
    minArea: large,
    isRectOnly: flag,
    reach: about(int, "The farthest that a rule reaches from a wire."),
  },
);

export const ViaShapes = message("ViaShapes", "A via's metal and cuts.", { shapes: list(Box) });

const Chip = message(
  "Chip",
  "The die and its layers. detail/grid/grid.ts explains the fields.",
  {
    die: Box,
    pitch: int,
    manufacturingGrid: int,
    lowest: int,
    highest: int,
    levelOfLayer: lookup,
    viaDefinitions: about(int, "How many there are."),
    rules: about(list(LevelRules), "By level."),
  },
  { extendedIn: "grid/chip" },
);

const Tips = record("Tips", "detail/grid/clearance.ts explains the fields.", {
  ahead: int,
  around: int,
  side: int,
});

export const Clearance = record(
  "Clearance",
  "The room that a rectangle claims. detail/grid/clearance.ts explains the fields.",
  {
    spacing: int,
    endX: int,
    endY: int,
    within: int,
    extent: int,
    tipsX: pointer(Tips),
    tipsY: pointer(Tips),
    transposed: pointer("Clearance"),
    columns: about(int, "Of its row of a spacing table."),
    lengths: about(table(), "A spacing holds for runs longer than its length."),
    spacings: table(),
  },
  { withPlaces: true },
);

const Probe = message(
  "Probe",
  "What one kind of edge lays on one layer. detail/grid/probes.ts explains the fields.",
  {
    levelIndex: int,
    kind: int,
    box: Box,
    clearance: pointer(Clearance),
    runX: int,
    runY: int,
    bendSpacing: int,
  },
  { extendedIn: "grid/probe" },
);

const Access = record(
  "Access",
  "One access of a list that like terminals share. Its points lack the terminal's shift.",
  {
    anchorX: int,
    anchorY: int,
    entryX: int,
    entryY: int,
    via: int,
    slot: int,
    cost: int,
    pinLevel: int,
    isXFirst: about(int, "1 if its stub sets out from the anchor along x."),
  },
  { withPlaces: true },
);

const Terminal = record(
  "Terminal",
  "Its accesses end where those of the next terminal start.",
  { firstAccess: int, firstRecord: int, shiftX: int, shiftY: int },
  { withPlaces: true },
);

const Accesses = message(
  "Accesses",
  "Every access of a design.",
  {
    records: table(Access),
    firstTerminalOfNet: about(table(), "It has one more entry than there are nets."),
    terminals: about(table(Terminal), "It has one more entry than there are terminals."),
    vertexOfAccess: table(),
    terminalOfAccess: table(),
    states: about(bytes, "By access."),
    held: about(table(), "By terminal: the access that it holds until its net is routed."),
  },
  { extendedIn: "grid/accesses" },
);

const AccessShape = record(
  "AccessShape",
  "A shape of an access, without its terminal's shift.",
  {
    x0: int,
    y0: int,
    x1: int,
    y1: int,
    place: about(int, "Of its access, in the terminal's list."),
    clearance: pointer(Clearance),
  },
  { withPlaces: true },
);

const Cluster = record(
  "Cluster",
  "Shapes of one terminal that lie close together. The bounds take in their clearances.",
  {
    x0: int,
    y0: int,
    x1: int,
    y1: int,
    extent: about(int, "The largest of their clearances'."),
    net: int,
    firstShape: int,
    endShape: int,
    shiftX: int,
    shiftY: int,
    firstEdge: int,
  },
  { withPlaces: true },
);

const AccessBins = message(
  "AccessBins",
  "The access shapes of one layer.",
  {
    layer: int,
    x0: int,
    y0: int,
    size: about(int, "A power of two."),
    columns: int,
    rows: int,
    shapes: table(AccessShape),
    clusters: about(table(Cluster), "Bin by bin. Each is in the bin of its lower left corner."),
    firstInBin: table(),
    widestInRow: about(table(), "The width of the widest cluster of each row of bins."),
    firstRowReaching: about(table(), "By row: the lowest that has a cluster which reaches it."),
  },
  { extendedIn: "grid/bins" },
);

const Sectors = message("Sectors", "detail/workers/sectors.ts explains the fields.", {
  side: int,
  columns: int,
  rows: int,
  haloByLayer: lookup,
});

export const Tables = message("Tables", "All that the work on a net looks up.", {
  grid: Grid,
  chip: Chip,
  accesses: Accesses,
  longest: about(lookup, "By layer: the rules treat all metal that is longer than this alike."),
  probes: about(list(Probe), "Each has the layer that it lies on in its box."),
  bins: about(list(AccessBins), "For the layers that have any access shapes."),
  sectors: Sectors,
});

const LoggedAccess = message("LoggedAccess", "An access, without its terminal's shift.", {
  level: int,
  vertex: int,
  record: Access,
  shapes: list(Box),
});

const LoggedList = message("LoggedList", "The accesses of one terminal, or of many alike.", {
  accesses: list(LoggedAccess),
});

/** What the caller's thread, which makes the tables, gets from the others. */
export const TABLE_INPUTS: readonly Struct[] = [LoggedList];

const folder = "detail/setup";

export const TABLE_GROUPS: readonly Group[] = [
  { name: "box", folder, structs: [Box, LevelRules] },
  {
    name: "parts",
    folder,
    structs: [
      ViaShapes,
      Chip,
      Tips,
      Clearance,
      Probe,
      Access,
      Terminal,
      Accesses,
      AccessShape,
      Cluster,
      AccessBins,
      Sectors,
    ],
  },
  {
    name: "tables",
    folder,
    structs: [Tables, LoggedAccess, LoggedList],
  },
];
