// MINWIDTH, which is the layer's WIDTH unless stated, and MAXWIDTH.
import { exposedStretches } from "../../geometry/outline.js";
import { between, distance, widthOf } from "../../geometry/rectangles.js";
import type { Rect } from "../../geometry/shapes.js";
import type { Box, Polygon } from "../box.js";
import { type Finding, newFinding } from "../finding.js";
import type { DesignRule } from "../rule.js";

declare module "../../design/technology.js" {
  interface RoutingLayer {
    readonly minWidth?: number;
    readonly maxWidth?: number;
  }
  interface CutLayer {
    readonly minWidth?: number;
  }
}

export const minWidth: DesignRule<"minWidth"> = {
  name: "minWidth",
  unit: "length",
  message: ({ who, actual, required }) => `${who} narrows to ${actual}, needs ${required}`,
  routing: {
    read: { MINWIDTH: (input) => ({ minWidth: input.size() }) },
    check: ({ width, minWidth = width }) => ({
      polygon(polygon, findings) {
        for (const box of polygon.added) {
          if (box.x1 - box.x0 < minWidth) markNecks(box, "x", polygon, minWidth, findings);
          if (box.y1 - box.y0 < minWidth) markNecks(box, "y", polygon, minWidth, findings);
        }
      },
    }),
  },
  cut: {
    read: { WIDTH: (input) => ({ minWidth: input.size() }) },
    check: ({ minWidth = 0 }) => ({
      polygon({ added }, findings) {
        for (const cut of added) {
          if (cut.width >= minWidth) continue;
          findings.push(newFinding("minWidth", cut, [cut], cut.width, minWidth));
        }
      },
    }),
  },
};

/**
 * A thin box is a neck where its two long sides are true edges. If those are not opposite each
 * other, as where two rectangles overlap by their corners, the neck runs across the diagonal.
 */
function markNecks(box: Box, axis: "x" | "y", polygon: Polygon, least: number, out: Finding[]) {
  const edgesAt = (side: keyof Rect): Rect[] =>
    exposedStretches(box, side, polygon.boxes).map(([low, high]) =>
      axis === "x"
        ? { x0: box[side], y0: low, x1: box[side], y1: high }
        : { x0: low, y0: box[side], x1: high, y1: box[side] },
    );
  const far = edgesAt(axis === "x" ? "x1" : "y1");
  if (far.length === 0) return;
  for (const near of edgesAt(axis === "x" ? "x0" : "y0")) {
    for (const other of far) {
      const actual = distance(near, other);
      if (actual < least)
        out.push(newFinding("minWidth", between(near, other), [box], actual, least));
    }
  }
}

export const maxWidth: DesignRule<"maxWidth"> = {
  name: "maxWidth",
  unit: "length",
  message: ({ who, actual, required }) => `${who} is ${actual} wide, may be ${required}`,
  routing: {
    read: { MAXWIDTH: (input) => ({ maxWidth: input.threshold() }) },
    check({ maxWidth }) {
      if (!maxWidth) return undefined;
      return {
        polygon({ added }, findings) {
          for (const box of added) {
            if (widthOf(box) <= maxWidth) continue;
            findings.push(newFinding("maxWidth", box, [box], widthOf(box), maxWidth));
          }
        },
      };
    },
  },
};
