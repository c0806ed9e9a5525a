// MINENCLOSEDAREA: the least area of a hole in a polygon.
import { ringsOf, signedArea } from "../../geometry/outline.js";
import { polygonRects } from "../../geometry/polygon.js";
import { widthOf } from "../../geometry/rectangles.js";
import { touches } from "../../geometry/shapes.js";
import type { Polygon } from "../box.js";
import { type Finding, wholeFinding } from "../finding.js";
import { type DesignRule, plus } from "../rule.js";

export interface EnclosedAreaRule {
  readonly area: number;
  /** It holds if metal wider than this borders the hole. */
  readonly width: number;
}

declare module "../../design/technology.js" {
  interface RoutingLayer {
    readonly minEnclosedAreas?: readonly EnclosedAreaRule[];
  }
}

/** One for each side. */
const FEWEST_BOXES_ROUND_A_HOLE = 4;
const MOST_BOXES_IN_MASK = 30;

export const minEnclosedArea: DesignRule<"minEnclosedArea"> = {
  name: "minEnclosedArea",
  unit: "area",
  message: ({ who, actual, required }) => `${who} encloses a hole of ${actual}, needs ${required}`,
  routing: {
    read: {
      MINENCLOSEDAREA(input, layer) {
        const rule = { area: input.area(), width: input.accept("WIDTH") ? input.threshold() : 0 };
        return { minEnclosedAreas: plus(layer.minEnclosedAreas, rule) };
      },
    },
    check: ({ minEnclosedAreas: rules }) =>
      rules && { polygon: (polygon, findings) => markHoles(polygon, rules, findings) },
  },
};

function markHoles({ boxes }: Polygon, rules: readonly EnclosedAreaRule[], findings: Finding[]) {
  if (boxes.length < FEWEST_BOXES_ROUND_A_HOLE || !mayHaveHole(boxes)) return;
  for (const ring of ringsOf(boxes)) {
    const actual = -signedArea(ring);
    if (actual <= 0) continue;
    const hole = polygonRects(ring.map(({ from }) => from));
    const border = boxes.filter((box) => hole.some((part) => touches(part, box)));
    const widest = Math.max(...border.map(widthOf));
    const required = Math.max(...rules.map(({ area, width }) => (widest > width ? area : 0)));
    if (actual >= required) continue;
    findings.push(wholeFinding("minEnclosedArea", hole, boxes[0], actual, required));
  }
}

/**
 * Peels off boxes whose neighbours all touch each other, since no hole can depend on those. It is
 * much faster than tracing the outline, and what it leaves of most polygons is nothing.
 */
function mayHaveHole(boxes: Polygon["boxes"]): boolean {
  if (boxes.length > MOST_BOXES_IN_MASK) return true;
  const near: number[] = [];
  for (let i = 0; i < boxes.length; i++) {
    near.push(1 << i);
    for (let j = 0; j < i; j++) {
      if (!touches(boxes[i], boxes[j])) continue;
      near[i] |= 1 << j;
      near[j] |= 1 << i;
    }
  }
  let left = (1 << boxes.length) - 1;
  for (let before = 0; left !== before && left !== 0; ) {
    before = left;
    for (let i = 0; i < near.length; i++) if (allTouch(near[i] & left, near)) left &= ~(1 << i);
  }
  return left !== 0;
}

/** A mask has a bit for each box, and `near` has that of each box's neighbours. */
function allTouch(mask: number, near: readonly number[]): boolean {
  for (let rest = mask; rest !== 0; rest &= rest - 1) {
    if ((near[31 - Math.clz32(rest & -rest)] & mask) !== mask) return false;
  }
  return true;
}
