// Generated from scripts/messages by `npm run generate`.

export const BEAT_BYTES = 64;
export const ENTRIES_PER_BEAT = 8;
export const ENTRY_BITS = 60;
export const SEAL = 42330;
export const BAND_TRACK_BITS = 13;

// Each struct's bits, and then the offset and the bits of each of its fields.

export const REGION_COSTS = 180;
export const REGION_COSTS_CONFLICT = (0 << 8) | 22;
export const REGION_COSTS_SUSPECT = (22 << 8) | 22;
export const REGION_COSTS_OUT_OF_GUIDE_WIRE = (44 << 8) | 8;
export const REGION_COSTS_LOWEST = (52 << 8) | 4;
export const REGION_COSTS_HIGHEST = (56 << 8) | 4;
export const REGION_COSTS_BLOCKED = (60 << 8) | 22;
export const REGION_COSTS_HISTORY = (82 << 8) | 20;
export const REGION_COSTS_INDEX_ENTRIES = (102 << 8) | 18;
export const REGION_COSTS_MIN_AREA_PENALTY = (120 << 8) | 22;
export const REGION_COSTS_OUT_OF_GUIDE_VIA = (142 << 8) | 22;

export const REGION_LEVEL = 240;
export const REGION_LEVEL_VIA = (0 << 8) | 22;
export const REGION_LEVEL_STEP = (22 << 8) | 8;
export const REGION_LEVEL_JOG = (30 << 8) | 8;
export const REGION_LEVEL_MIN_LENGTH = (38 << 8) | 16;
export const REGION_LEVEL_HORIZONTAL = (54 << 8) | 1;
export const REGION_LEVEL_TURNS_BELOW = (55 << 8) | 1;
export const REGION_LEVEL_TURNS_ABOVE = (56 << 8) | 1;
export const REGION_LEVEL_HEIGHT = (60 << 8) | 26;
export const REGION_LEVEL_FIRST_TILE = (86 << 8) | 27;
export const REGION_LEVEL_TRACK_QUADS = (120 << 8) | 19;
export const REGION_LEVEL_STOP_QUADS = (139 << 8) | 19;
export const REGION_LEVEL_COLUMNS = (158 << 8) | 15;
export const REGION_LEVEL_BAND_SHIFT = (180 << 8) | 4;
export const REGION_LEVEL_FIRST_BAND = (184 << 8) | 14;
export const REGION_LEVEL_BANDS = (198 << 8) | 15;
export const REGION_LEVEL_BAND_ENTRY = (213 << 8) | 18;

export const BAND = 60;
export const BAND_FIRST = (0 << 8) | 18;
export const BAND_COUNT = (18 << 8) | 18;

export const REGION_BOX = 60;
export const REGION_BOX_FIRST_STOP = (0 << 8) | 16;
export const REGION_BOX_LAST_STOP = (16 << 8) | 16;
export const REGION_BOX_FIRST_TRACK = (32 << 8) | 13;
export const REGION_BOX_LAST_TRACK = (45 << 8) | 13;
export const REGION_BOX_IS_GUIDE = (58 << 8) | 1;
export const REGION_BOX_IS_CUT = (59 << 8) | 1;

export const REGION_PIN = 240;
export const REGION_PIN_X0 = (0 << 8) | 26;
export const REGION_PIN_X1 = (26 << 8) | 26;
export const REGION_PIN_LOWEST = (52 << 8) | 4;
export const REGION_PIN_HIGHEST = (56 << 8) | 4;
export const REGION_PIN_Y0 = (60 << 8) | 26;
export const REGION_PIN_Y1 = (86 << 8) | 26;
export const REGION_PIN_LOWEST_HEIGHT = (120 << 8) | 26;
export const REGION_PIN_HIGHEST_HEIGHT = (146 << 8) | 26;
export const REGION_PIN_ACCESSES = (180 << 8) | 18;
export const REGION_PIN_SOURCES = (198 << 8) | 18;
export const REGION_PIN_CHEAPEST = (216 << 8) | 23;

export const POINT = 36;
export const POINT_STOP = (0 << 8) | 2;
export const POINT_TRACK = (2 << 8) | 2;
export const POINT_COLUMN = (4 << 8) | 14;
export const POINT_ROW = (18 << 8) | 14;
export const POINT_LEVEL = (32 << 8) | 4;

export const REGION_ACCESS = 60;
export const REGION_ACCESS_IS_VIA = (0 << 8) | 1;
export const REGION_ACCESS_COST = (1 << 8) | 23;
export const REGION_ACCESS_POINT = (24 << 8) | 36;

export const REGION_SOURCE = 60;
export const REGION_SOURCE_PIN = (0 << 8) | 18;
