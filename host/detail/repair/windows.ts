// The windows in which nets are routed again. They grow where violations keep coming back.

import type { Checker } from "../../check/checker.js";
import type { Violation } from "../../check/violation.js";
import { subtract } from "../../geometry/outline.js";
import { center, grow, onLayer, type Shape } from "../../geometry/shapes.js";
import { isRouted } from "../../rules/box.js";
import type { Grid } from "../grid/grid.js";
import type { Landing } from "../net/engine.js";
import type { Marker } from "../net/task.js";
import { widen } from "../pass/boxes.js";
import type { Sectors } from "../workers/sectors.js";
import { BYSTANDERS, repairRow } from "./policy.js";

export class Windows {
  /** By sector: how many passes have ended with a violation there. */
  private readonly heat = new Map<number, number>();

  constructor(
    private readonly grid: Grid,
    private readonly sectors: Sectors,
    private readonly checker: Checker,
  ) {}

  /** Takes note of the violations that a pass has ended with. */
  mark(violations: readonly Violation[]): Marker[] {
    const markers = violations.map(({ layer, box: { x0, y0, x1, y1 }, nets }) => ({
      layer,
      x0,
      y0,
      x1,
      y1,
      nets,
    }));
    for (const sector of new Set(markers.map((marker) => this.sectorOf(marker)))) {
      this.heat.set(sector, (this.heat.get(sector) ?? 0) + 1);
    }
    return markers;
  }

  /** `repairs` counts the earlier passes in which the net has had any violation. */
  around(marker: Marker, repairs = 0): Shape[] {
    const { crowdPitches } = repairRow(repairs + 1);
    if (crowdPitches > 0) return widen(this.grid, marker, crowdPitches, Infinity);
    const { pitches, levels } = this.rowAt(marker);
    return widen(this.grid, marker, pitches, levels);
  }

  /**
   * What a bystander must keep out of, for one pass. Left to itself it would stay where it is, often
   * on the only other track over a pin. It keeps the way to its own pins.
   */
  clearingFor(marker: Marker, landings: readonly Landing[]): Shape[] {
    return widen(this.grid, marker, BYSTANDERS.pitches, 0).flatMap((box) => {
      const own = landings.filter(({ bounds }) => bounds.layer === box.layer);
      const ways = own.map(({ bounds }) => grow(bounds, this.grid.pitch));
      return subtract([box], ways).map((part) => onLayer(part, box.layer));
    });
  }

  /** The other nets that have wires beside a violation that won't go away. */
  bystandersOf(marker: Marker): number[] {
    if (!this.rowAt(marker).bystanders) return [];
    const boxes = widen(this.grid, marker, BYSTANDERS.pitches, 1).flatMap((place) =>
      this.checker.near(place.layer, place, "all"),
    );
    const nets = new Set(boxes.filter(isRouted).map(({ net }) => net));
    return [...nets].filter((net) => !marker.nets.includes(net));
  }

  private rowAt(marker: Marker) {
    return repairRow(this.heat.get(this.sectorOf(marker)) ?? 1);
  }

  private sectorOf(marker: Marker): number {
    const { x, y } = center(marker);
    return this.sectors.sectorAt(x, y);
  }
}
