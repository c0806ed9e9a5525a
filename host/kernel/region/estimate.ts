// What the search expects the rest of the way to a pin to cost. docs/hardware/regions.md has the
// formula.
import { JOG_SURCHARGE_SHIFT, LEAST_WIRE_COST, WIRE_BIAS_SHIFT } from "./constants.js";

export const wireEstimate = (distance: number): number =>
  (Math.imul(LEAST_WIRE_COST, distance) + (distance >> WIRE_BIAS_SHIFT)) | 0;

/** Getting across the tracks takes wrong-way wire, or else a via that costs `turn`. */
export const turnEstimate = (across: number, turn: number): number =>
  across > turn >> JOG_SURCHARGE_SHIFT ? turn : across << JOG_SURCHARGE_SHIFT;
