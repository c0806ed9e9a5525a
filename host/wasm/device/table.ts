// Writes a region job's table, as host/device/tables/region-layout.ts lays it out.
import { CUT, EXTRA, GUIDE } from "../../kernel/region/state";
import { JobPin, RegionBox } from "../generated/job";
import * as layout from "../generated/layout";
import { Packing, RegionTable } from "../generated/search";
import { grid } from "../grid/grid";
import { verticesOfKind } from "../job/boxes";
import { Job } from "../job/job";
import { filled, Ints, List, lists } from "../lib/list";
import { Bands, bandsOf } from "./bands";
import { EntryWriter } from "./entries";

const BAND_TRACKS = 1 << layout.BAND_TRACK_BITS;

let packing = changetype<Packing>(0);

export function preparePacking(given: Packing): void {
  packing = given;
}

/** Null for a job that the device can't take. */
export function tableOf(job: Job): RegionTable | null {
  const pins = job.pins;
  const accesses = job.accesses.length >> 1;
  if (job.boxes.length === 0 || pins.length > packing.mostPins || accesses > packing.mostListed)
    return null;
  const byLevel = lists<RegionBox>(grid.levels.length);
  let lowest = grid.levels.length;
  let highest = 0;
  for (let index = 0; index < job.boxes.length; index++) {
    const box = job.boxes[index];
    byLevel[box.level].push(box);
    lowest = min(lowest, box.level);
    highest = max(highest, box.level);
  }
  const levels = new List<Bands>(highest - lowest + 1);
  let indexEntries = 0;
  for (let level = lowest; level <= highest; level++) {
    levels.push(bandsOf(byLevel[level]));
    indexEntries += levels.last.entries;
  }
  if (indexEntries > packing.mostListed) return null;

  const bits =
    layout.REGION_COSTS + levels.length * layout.REGION_LEVEL + pins.length * layout.REGION_PIN;
  let entries = bits / layout.ENTRY_BITS + indexEntries;
  for (let pin = 0; pin < pins.length; pin++)
    entries += ((pins[pin].end - pins[pin].first) >> 1) + pins[pin].sources.length;
  const table = new EntryWriter(entries);
  const heights = filled(job.levelCosts.length, 0);
  for (let level = 1; level < heights.length; level++)
    heights[level] = heights[level - 1] + job.levelCosts[level - 1].viaCost;
  putCosts(table, job, lowest, highest, indexEntries);
  let bandEntry = 0;
  for (let level = lowest; level <= highest; level++) {
    putLevel(table, job, level, heights[level]);
    placeBands(table, levels[level - lowest], bandEntry);
    bandEntry += levels[level - lowest].members.length;
  }
  putIndex(table, levels, bandEntry);
  for (let pin = 0; pin < pins.length; pin++) putPin(table, job, pins[pin], heights);
  if (!table.fits) return null;
  const vertices = verticesOfKind(job.boxes, GUIDE) + verticesOfKind(job.boxes, EXTRA);
  return { entries, vertices, words: table.sealed() };
}

function putCosts(table: EntryWriter, job: Job, lowest: i32, highest: i32, entries: i32): void {
  table.open(layout.REGION_COSTS);
  table.set(layout.REGION_COSTS_CONFLICT, job.penalties.conflict);
  table.set(layout.REGION_COSTS_HISTORY, job.penalties.history);
  table.set(layout.REGION_COSTS_SUSPECT, job.penalties.suspect);
  table.set(layout.REGION_COSTS_BLOCKED, job.penalties.blocked);
  table.set(layout.REGION_COSTS_MIN_AREA_PENALTY, job.minAreaPenalty);
  table.set(layout.REGION_COSTS_OUT_OF_GUIDE_WIRE, grid.outOfGuideWire);
  table.set(layout.REGION_COSTS_OUT_OF_GUIDE_VIA, grid.outOfGuideVia);
  table.set(layout.REGION_COSTS_LOWEST, lowest);
  table.set(layout.REGION_COSTS_HIGHEST, highest);
  table.set(layout.REGION_COSTS_INDEX_ENTRIES, entries);
}

function putLevel(table: EntryWriter, job: Job, index: i32, height: i32): void {
  const level = grid.levels[index];
  const costs = job.levelCosts[index];
  table.open(layout.REGION_LEVEL);
  table.set(layout.REGION_LEVEL_VIA, costs.viaCost);
  table.set(layout.REGION_LEVEL_STEP, costs.wireCost);
  table.set(layout.REGION_LEVEL_JOG, costs.jogCost);
  table.set(layout.REGION_LEVEL_HEIGHT, height);
  table.set(layout.REGION_LEVEL_MIN_LENGTH, level.minLength);
  table.set(layout.REGION_LEVEL_HORIZONTAL, i32(level.horizontal));
  table.set(layout.REGION_LEVEL_TURNS_BELOW, i32(index > 0 && grid.levels[index - 1].turnsAbove));
  table.set(layout.REGION_LEVEL_TURNS_ABOVE, i32(level.turnsAbove));
  table.set(layout.REGION_LEVEL_FIRST_TILE, level.firstTile);
  table.set(layout.REGION_LEVEL_COLUMNS, level.tileColumns);
  table.set(layout.REGION_LEVEL_TRACK_QUADS, packing.trackQuads[index]);
  table.set(layout.REGION_LEVEL_STOP_QUADS, packing.stopQuads[index]);
}

/** Completes the level that is open. */
function placeBands(table: EntryWriter, bands: Bands, bandEntry: i32): void {
  table.set(layout.REGION_LEVEL_BAND_SHIFT, bands.shift);
  table.set(layout.REGION_LEVEL_FIRST_BAND, bands.first);
  table.set(layout.REGION_LEVEL_BANDS, bands.members.length);
  table.set(layout.REGION_LEVEL_BAND_ENTRY, bandEntry);
}

/** All bands, of which there are so many, and then all their boxes. */
function putIndex(table: EntryWriter, levels: List<Bands>, bands: i32): void {
  for (let level = 0, first = bands; level < levels.length; level++) {
    const members = levels[level].members;
    for (let band = 0; band < members.length; band++) {
      table.open(layout.BAND);
      table.set(layout.BAND_FIRST, first);
      table.set(layout.BAND_COUNT, members[band].length);
      first += members[band].length;
    }
  }
  for (let level = 0; level < levels.length; level++) {
    const members = levels[level].members;
    const bits = levels[level].trackBits;
    for (let band = 0; band < members.length; band++) {
      const track = (levels[level].first + band) << bits;
      for (let box = 0; box < members[band].length; box++)
        putBox(table, members[band][box], track, track + (1 << bits) - 1);
    }
  }
}

/** Its part between two tracks. */
function putBox(table: EntryWriter, box: RegionBox, firstTrack: i32, lastTrack: i32): void {
  table.open(layout.REGION_BOX);
  table.set(layout.REGION_BOX_FIRST_STOP, box.firstStop);
  table.set(layout.REGION_BOX_LAST_STOP, box.lastStop);
  table.set(layout.REGION_BOX_FIRST_TRACK, max(box.firstTrack, firstTrack) % BAND_TRACKS);
  table.set(layout.REGION_BOX_LAST_TRACK, min(box.lastTrack, lastTrack) % BAND_TRACKS);
  table.set(layout.REGION_BOX_IS_GUIDE, i32(box.kind === GUIDE));
  table.set(layout.REGION_BOX_IS_CUT, i32(box.kind === CUT));
}

function putPin(table: EntryWriter, job: Job, pin: JobPin, heights: Ints): void {
  table.open(layout.REGION_PIN);
  table.set(layout.REGION_PIN_ACCESSES, (pin.end - pin.first) >> 1);
  table.set(layout.REGION_PIN_SOURCES, pin.sources.length);
  // A pin with no way in has no box either.
  if (pin.first < pin.end) {
    table.set(layout.REGION_PIN_X0, pin.x0 - packing.cornerX);
    table.set(layout.REGION_PIN_X1, pin.x1 - packing.cornerX);
    table.set(layout.REGION_PIN_Y0, pin.y0 - packing.cornerY);
    table.set(layout.REGION_PIN_Y1, pin.y1 - packing.cornerY);
    table.set(layout.REGION_PIN_LOWEST, pin.lowest);
    table.set(layout.REGION_PIN_HIGHEST, pin.highest);
    table.set(layout.REGION_PIN_LOWEST_HEIGHT, heights[pin.lowest]);
    table.set(layout.REGION_PIN_HIGHEST_HEIGHT, heights[pin.highest]);
    table.set(layout.REGION_PIN_CHEAPEST, job.cheapestAccess(pin));
  }
  for (let index = pin.first; index < pin.end; index += 2)
    putAccess(table, job.accesses[index], job.accesses[index + 1]);
  for (let index = 0; index < pin.sources.length; index++) {
    table.open(layout.REGION_SOURCE);
    table.set(layout.REGION_SOURCE_PIN, pin.sources[index]);
  }
}

function putAccess(table: EntryWriter, place: i32, word: i32): void {
  const point = grid.locate(place);
  table.open(layout.REGION_ACCESS);
  table.set(layout.REGION_ACCESS_IS_VIA, word & 1);
  table.set(layout.REGION_ACCESS_COST, word >> 1);
  table.set(layout.POINT_STOP, point.stop & 3, layout.REGION_ACCESS_POINT);
  table.set(layout.POINT_TRACK, point.track & 3, layout.REGION_ACCESS_POINT);
  table.set(layout.POINT_COLUMN, point.stop >> 2, layout.REGION_ACCESS_POINT);
  table.set(layout.POINT_ROW, point.track >> 2, layout.REGION_ACCESS_POINT);
  table.set(layout.POINT_LEVEL, point.level.index, layout.REGION_ACCESS_POINT);
}
