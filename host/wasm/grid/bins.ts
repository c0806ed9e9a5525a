// Stamps the accesses that shapes are in the way of. host/detail/setup/bins.ts fills the bins.
import { AccessBinsFields, AccessShape, Clearance, Cluster } from "../generated/parts";
import { Box } from "../lib/box";
import { CACHE_LINE_BYTES, List, prefetch } from "../lib/list";
import { areAtOdds } from "./clearance";
import { queueSingle } from "./counts";
import { accessAddressOf } from "./states";

/** Neighbouring bins of one row, which may have a cluster that a shape is too close to. */
@unmanaged
export class Strip {
  constructor(
    readonly bins: AccessBins,
    readonly shape: Box,
    readonly clearance: Clearance,
    readonly firstBin: i32,
    readonly endBin: i32,
  ) {}
}

@unmanaged
export class AccessBins extends AccessBinsFields {
  addStrips(shape: Box, clearance: Clearance, strips: List<Strip>): void {
    const reach = clearance.extent;
    const lastColumn = this.binAt(shape.x1 + reach - this.x0, this.columns);
    const lastRow = this.binAt(shape.y1 + reach - this.y0, this.rows);
    let row = this.firstRowReaching[this.binAt(shape.y0 - reach - this.y0, this.rows)];
    for (; row <= lastRow; row++) {
      const left = shape.x0 - reach - this.widestInRow[row];
      const first = row * this.columns + this.binAt(left - this.x0, this.columns);
      strips.push(new Strip(this, shape, clearance, first, row * this.columns + lastColumn + 1));
    }
  }

  @inline
  private binAt(offset: i32, count: i32): i32 {
    return max(0, min(count - 1, offset >> ctz(this.size)));
  }
}

/** Counts a shape once for each shape of another net's access that it is too close to. */
export function stampStrips(strips: List<Strip>, net: i32): void {
  // As in counts.ts, the memory is asked for first.
  for (let at = 0; at < strips.length; at++) {
    prefetch(strips[at].bins.firstInBin.addressOf(strips[at].firstBin));
    prefetch(strips[at].bins.firstInBin.addressOf(strips[at].endBin));
  }
  for (let at = 0; at < strips.length; at++) {
    const bins = strips[at].bins;
    const first = bins.clusters.addressOf(bins.firstInBin[strips[at].firstBin]);
    const end = bins.clusters.addressOf(bins.firstInBin[strips[at].endBin]);
    for (let line = first & -CACHE_LINE_BYTES; line < end; line += CACHE_LINE_BYTES) prefetch(line);
  }
  for (let at = 0; at < strips.length; at++) {
    const strip = strips[at];
    const bins = strip.bins;
    const zone = zoneAround(strip.shape, 0, 0, strip.clearance.extent);
    const end = bins.firstInBin[strip.endBin];
    for (let index = bins.firstInBin[strip.firstBin]; index < end; index++) {
      const cluster = bins.clusters[index];
      if (overlaps<Cluster>(cluster, zone) && cluster.net !== net) stampCluster(cluster, strip);
    }
  }
}

function stampCluster(cluster: Cluster, strip: Strip): void {
  const shape = strip.shape;
  const clearance = strip.clearance;
  const shapes = strip.bins.shapes;
  const shiftX = cluster.shiftX;
  const shiftY = cluster.shiftY;
  const zone = zoneAround(shape, shiftX, shiftY, max(clearance.extent, cluster.extent));
  for (let at = cluster.firstShape, end = cluster.endShape; at < end; at++) {
    const own = shapes[at];
    if (!overlaps<AccessShape>(own, zone)) continue;
    const gapX = max(shape.x0 - shiftX - own.x1, own.x0 + shiftX - shape.x1);
    const gapY = max(shape.y0 - shiftY - own.y1, own.y0 + shiftY - shape.y1);
    if (max(gapX, gapY) < 0 || areAtOdds(clearance, own.clearance, gapX, gapY, true)) {
      queueSingle(accessAddressOf(cluster.firstEdge + own.place));
    }
  }
}

/** A shape, less a shift, and grown. It is in the form that `overlaps` takes. */
function zoneAround(shape: Box, x: i32, y: i32, reach: i32): v128 {
  const x0 = shape.x0 - x - reach;
  return i32x4(shape.x1 - x + reach, shape.y1 - y + reach, ~x0, ~(shape.y0 - y - reach));
}

/** One comparison for all four sides of a record that has x0, y0, x1 and y1 in a row. */
function overlaps<T>(record: T, zone: v128): bool {
  assert(offsetof<T>("y1") === offsetof<T>("x0") + 12);
  const sides = v128.load(changetype<usize>(record), offsetof<T>("x0"));
  return i32x4.all_true(i32x4.lt_s(v128.xor(sides, i32x4(0, 0, -1, -1)), zone));
}
