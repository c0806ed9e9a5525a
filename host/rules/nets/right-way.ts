// LEF58_RIGHTWAYONGRIDONLY: wires run in the layer's direction, and on its tracks.
import type { Design } from "../../design/design.js";
import { wireLength, wireShape } from "../../design/shapes.js";
import { countUpTo, isOneOf } from "../../geometry/numbers.js";
import type { Rect } from "../../geometry/shapes.js";
import { newBox, ROUTED } from "../box.js";
import { newFinding } from "../finding.js";
import type { DesignRule } from "../rule.js";

declare module "../../design/technology.js" {
  interface RoutingLayer {
    readonly isRightWayOnGridOnly?: boolean;
  }
}

/** By layer, the direction of those that have the rule. Nothing, if none has it. */
function strictDirections({ technology }: Design) {
  const directions = technology.layers.map((layer) =>
    layer.kind === "routing" && layer.isRightWayOnGridOnly ? layer.direction : undefined,
  );
  return directions.some(Boolean) ? directions : undefined;
}

export const wrongWay: DesignRule<"wrongWay"> = {
  name: "wrongWay",
  unit: "length",
  message: ({ who, actual }) => `${who} runs ${actual} across a layer that allows one direction`,
  routing: { read: { RIGHTWAYONGRIDONLY: () => ({ isRightWayOnGridOnly: true }) } },
  net(design) {
    const directions = strictDirections(design);
    if (!directions) return undefined;
    return ({ index, route }, findings) => {
      for (const wire of route.wires) {
        const direction = directions[wire.layer];
        const { from, to } = wire;
        if (!direction || (direction === "horizontal" ? from.y === to.y : from.x === to.x))
          continue;
        const box = newBox(wireShape(wire, design.technology), wire.layer, index, ROUTED);
        findings.push(newFinding("wrongWay", box, [box], wireLength(wire), 0));
      }
    };
  },
};

export const offTrack: DesignRule<"offTrack"> = {
  name: "offTrack",
  unit: "length",
  message: ({ who, actual }) =>
    `${who} is ${actual} off the tracks of a layer that allows no other`,
  net(design) {
    const directions = strictDirections(design);
    if (!directions) return undefined;
    return ({ polygons }, findings) => {
      for (const { layer, added, fixed } of polygons) {
        if (!directions[layer]) continue;
        const isHorizontal = directions[layer] === "horizontal";
        const tracks = isHorizontal ? design.tracks[layer].y : design.tracks[layer].x;
        for (const box of added) {
          // A bend is a fault of `wrongWay`.
          if ((isHorizontal ? box.y1 - box.y0 : box.x1 - box.x0) > box.width) continue;
          const middle = (isHorizontal ? box.y0 + box.y1 : box.x0 + box.x1) / 2;
          if (isOneOf(tracks, middle)) continue;
          const actual = distanceTo(tracks, middle);
          // Metal may go on from a pin in the pin's own line.
          const isInLine = ({ x0, y0, x1, y1 }: Rect) =>
            isHorizontal ? y0 <= middle && middle <= y1 : x0 <= middle && middle <= x1;
          if (actual < 1 || fixed.some(isInLine)) continue;
          findings.push(newFinding("offTrack", box, [box], actual, 0));
        }
      }
    };
  },
};

function distanceTo(tracks: readonly number[], at: number): number {
  const next = countUpTo(tracks, at);
  return Math.min(at - (tracks[next - 1] ?? -Infinity), (tracks[next] ?? Infinity) - at);
}
