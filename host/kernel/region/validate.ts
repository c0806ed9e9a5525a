// The rules of docs/hardware/regions.md for a grid and a job that come from outside. The searches
// trust both.
import { JobError } from "../validate.js";
import { LEAST_WIRE_COST, LONG_ENOUGH } from "./constants.js";
import { type SearchGrid, type SearchLevel, TILE_VERTICES } from "./grid.js";
import {
  type CostsOnLevel,
  isInside,
  locate,
  type RegionBox,
  type RegionJob,
  type RegionPin,
} from "./job.js";
import { CUT } from "./state.js";

type Fault = string | undefined;

/** A sum of a few costs below this can't wrap. */
const COST_LIMIT = 2 ** 28;
const COORDINATE_LIMIT = 2 ** 30;

function rangeFault(name: string, value: number, least: number, most: number): Fault {
  if (Number.isInteger(value) && value >= least && value <= most) return undefined;
  return `${name} is ${value}, expected an integer from ${least} to ${most}`;
}

const costFault = (name: string, cost: number, least = 0) =>
  rangeFault(name, cost, least, COST_LIMIT - 1);

function firstFault<T>(name: string, items: Iterable<T>, faultOf: (item: T, at: number) => Fault) {
  let at = 0;
  for (const item of items) {
    const fault = faultOf(item, at);
    if (fault !== undefined) return `${name}[${at}]${fault}`;
    at++;
  }
  return undefined;
}

function costsFault({ wireCost, jogCost, viaCost }: CostsOnLevel): Fault {
  return (
    costFault(".wireCost", wireCost, LEAST_WIRE_COST) ??
    costFault(".jogCost", jogCost) ??
    costFault(".viaCost", viaCost)
  );
}

export function findGridFault(
  grid: Pick<SearchGrid, "levels" | "outOfGuideWire" | "outOfGuideVia">,
): Fault {
  const { levels } = grid;
  return (
    (levels.length === 0 ? "the grid has no level" : undefined) ??
    costFault("outOfGuideWire", grid.outOfGuideWire) ??
    costFault("outOfGuideVia", grid.outOfGuideVia) ??
    firstFault("levels", levels, (level, at) => levelFault(level, levels.at(at + 1)))
  );
}

function levelFault(level: SearchLevel, upper: SearchLevel | undefined): Fault {
  const axisFault = (name: "tracks" | "stops", crossings: "trackAbove" | "stopAbove") => {
    const lines = level[name];
    const above = upper?.[(name === "tracks") === level.turnsAbove ? "stops" : "tracks"];
    if (lines.length === 0 || level[crossings].length !== lines.length) {
      return ` has ${lines.length} ${name}, and ${level[crossings].length} in ${crossings}`;
    }
    return (
      firstFault(`.${name}`, lines, (at, line) =>
        rangeFault("", at, (lines[line - 1] ?? -COORDINATE_LIMIT) + 1, COORDINATE_LIMIT),
      ) ??
      firstFault(`.${crossings}`, level[crossings], (index, line) =>
        index === -1 || above?.[index] === lines[line]
          ? undefined
          : " is no line at the same place",
      )
    );
  };
  return (
    costsFault(level) ??
    rangeFault(".minLength", level.minLength, 0, LONG_ENOUGH) ??
    axisFault("tracks", "trackAbove") ??
    axisFault("stops", "stopAbove")
  );
}

/** Throws a `JobError` that names the first field at fault. */
export function validateRegionJob(grid: Pick<SearchGrid, "levels">, job: RegionJob): void {
  const { penalties, levelCosts, pins } = job;
  const steps = ["conflict", "history", "suspect", "blocked"] as const;
  const fault =
    rangeFault(
      "the number of levelCosts",
      levelCosts.length,
      grid.levels.length,
      grid.levels.length,
    ) ??
    firstFault("levelCosts", levelCosts, costsFault) ??
    steps.map((name) => costFault(`penalties.${name}`, penalties[name])).find(Boolean) ??
    costFault("minAreaPenalty", job.minAreaPenalty) ??
    firstFault("boxes", job.boxes, (box) => boxFault(grid, box)) ??
    (pins.length === 0 ? "it has no pin" : undefined) ??
    firstFault("pins", pins, (pin, at) => pinFault(grid, job, pin, at));
  if (fault !== undefined) throw new JobError(job.name, fault);
}

function boxFault({ levels }: Pick<SearchGrid, "levels">, box: RegionBox): Fault {
  const level = levels[box.level];
  return (
    rangeFault(".level", box.level, 0, levels.length - 1) ??
    rangeFault(".kind", box.kind, 0, CUT) ??
    rangeFault(".firstTrack", box.firstTrack, 0, level.tracks.length - 1) ??
    rangeFault(".lastTrack", box.lastTrack, box.firstTrack, level.tracks.length - 1) ??
    rangeFault(".firstStop", box.firstStop, 0, level.stops.length - 1) ??
    rangeFault(".lastStop", box.lastStop, box.firstStop, level.stops.length - 1)
  );
}

function pinFault(grid: Pick<SearchGrid, "levels">, job: RegionJob, pin: RegionPin, index: number) {
  const { accesses } = job;
  const top = grid.levels.length - 1;
  const corner = (name: "x0" | "y0" | "x1" | "y1") =>
    rangeFault(`.${name}`, pin[name], -COORDINATE_LIMIT, COORDINATE_LIMIT);
  let fault =
    rangeFault(".first", pin.first, 0, accesses.length) ??
    rangeFault(".end", pin.end, pin.first, accesses.length) ??
    (pin.first % 2 || pin.end % 2 ? " starts or ends within an access" : undefined) ??
    rangeFault(".lowest", pin.lowest, 0, top) ??
    rangeFault(".highest", pin.highest, 0, top) ??
    (["x0", "y0", "x1", "y1"] as const).map(corner).find(Boolean) ??
    firstFault(".sources", pin.sources, (source) => rangeFault("", source, 0, index - 1));
  for (let at = pin.first; at < pin.end && fault === undefined; at += 2) {
    const place = accesses[at];
    const isAscending = place > (at === pin.first ? -1 : accesses[at - 2]);
    if (!isAscending) fault = ` has the access ${place} out of order`;
    else if (!isInside(job, locate(grid as SearchGrid, place))) {
      fault = ` has the access ${place}, in tile ${Math.floor(place / TILE_VERTICES)}, outside the region`;
    } else fault = costFault(" has an access whose word", accesses[at + 1]);
  }
  return fault;
}
