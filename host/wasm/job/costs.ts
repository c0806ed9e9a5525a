// What the edges of a route cost a job.
import { CostsOnLevel, Penalties } from "../generated/job";
import { accesses } from "../grid/accesses";
import { GridPoint, grid } from "../grid/grid";
import { penaltyOf, stateOf } from "../grid/states";
import { List } from "../lib/list";
import { Segment } from "../net/segment";
import { Region } from "./region";

/** The grid's own, unless a task has others. No task gets jogs where the grid has none. */
export function levelCostsFor(wanted: List<CostsOnLevel>): List<CostsOnLevel> {
  const costs = new List<CostsOnLevel>(grid.levels.length);
  for (let index = 0; index < grid.levels.length; index++) {
    const level = grid.levels[index];
    const own: CostsOnLevel = {
      wireCost: level.wireCost,
      jogCost: level.jogCost,
      viaCost: level.viaCost,
    };
    const chosen = wanted.length > 0 ? wanted[index] : own;
    costs.push({
      wireCost: chosen.wireCost,
      jogCost: own.jogCost > 0 ? chosen.jogCost : 0,
      viaCost: chosen.viaCost,
    });
  }
  return costs;
}

/**
 * Without penalties: the checker has passed an old route, so its edges' penalties say nothing. An
 * edge is guided if both of its ends are inside the region's guides, or if there is no region.
 */
export function costOf(
  segments: List<Segment>,
  region: Region | null,
  costs: List<CostsOnLevel>,
): f64 {
  let cost: f64 = 0;
  for (let at = 0; at < segments.length; at++) {
    const segment = segments[at];
    if (segment.isAccess) {
      cost += accesses.get(segment.edge).cost;
      continue;
    }
    for (let index = 0, from = grid.pointOf(segment.owner); index < segment.count; index++) {
      const to = grid.farEndOf(segment.edge, from);
      const isGuided = !region || (region.isGuided(from) && region.isGuided(to));
      cost += costBetween(from, to, isGuided, costs[from.level.index]);
      from = to;
    }
  }
  return cost;
}

function costBetween(from: GridPoint, to: GridPoint, isGuided: bool, costs: CostsOnLevel): f64 {
  if (from.level !== to.level) return costs.viaCost + (isGuided ? 0 : grid.outOfGuideVia);
  // An old route may have a jog that its task now forbids.
  const jogCost = costs.jogCost > 0 ? costs.jogCost : from.level.jogCost;
  const plain = from.track === to.track ? costs.wireCost : jogCost;
  const unit = plain + (isGuided ? 0 : grid.outOfGuideWire);
  return (unit as f64) * ((to.x - from.x + to.y - from.y) as f64);
}

export function penaltiesOf(segments: List<Segment>, penalties: Penalties): f64 {
  let sum: f64 = 0;
  for (let at = 0; at < segments.length; at++) {
    for (let index = 0; index < segments[at].count; index++)
      sum += penaltyOf(stateOf(segments[at].edgeAt(index)), penalties);
  }
  return sum;
}
