// Generated from scripts/messages by `npm run generate`.

import { Box } from "../lib/box";
import { List } from "../lib/list";
import { Reader, Writer } from "../lib/message";

/** A centre line, from its lower end to its higher one. */
@unmanaged
export class Wire extends Box {
  /** Zero for the layer's own. */
  width: i32;
}

/** A via of a route. */
@unmanaged
export class Via {
  x: i32;
  y: i32;
  definition: i32;
}

/** A net's metal. */
@unmanaged
export class RouteFields {
  wires: List<Wire> = changetype<List<Wire>>(0);
  vias: List<Via> = changetype<List<Via>>(0);
  patches: List<Box> = changetype<List<Box>>(0);

  read(message: Reader): void {
    this.wires = message.records<Wire>();
    this.vias = message.records<Via>();
    this.patches = message.records<Box>();
  }

  write(message: Writer): void {
    message.records<Wire>(this.wires);
    message.records<Via>(this.vias);
    message.records<Box>(this.patches);
  }
}

/** A non-default rule, as one net follows it. */
@unmanaged
export class WireStyle {
  /** By layer. Zero where the rule says nothing, and empty without a rule. */
  widths: List<i32> = changetype<List<i32>>(0);
  spacings: List<i32> = changetype<List<i32>>(0);
  /** By level: the via to the level above. */
  vias: List<i32> = changetype<List<i32>>(0);
  /** Edges that end in one keep the default width and via. */
  tapers: List<Box> = changetype<List<Box>>(0);
  /** How much further than a default wire's its stamps may reach. */
  margin: i32;

  read(message: Reader): void {
    this.widths = message.list();
    this.spacings = message.list();
    this.vias = message.list();
    this.tapers = message.records<Box>();
    this.margin = message.int();
  }
}

/** What is needed of a net to stamp it. */
@unmanaged
export class OwnerFields {
  net: i32;
  style: WireStyle = changetype<WireStyle>(0);

  read(message: Reader): void {
    this.net = message.int();
    this.style = message.message<WireStyle>();
  }
}

/** Where a terminal meets the grid. */
@unmanaged
export class LandingFields {
  /** The lowest level on which an access meets the pin. */
  pinLevel: i32;
  /** Around its accesses' vertices and anchors, on their highest level. */
  bounds: Box = changetype<Box>(0);
  /** Around its vertices on each level, and on to the range of layers. */
  boxes: List<Box> = changetype<List<Box>>(0);

  write(message: Writer): void {
    message.int(this.pinLevel);
    message.record<Box>(this.bounds);
    message.records<Box>(this.boxes);
  }
}

/** One edge, or steps that follow each other on a track. */
@unmanaged
export class SegmentFields {
  /** The first. */
  edge: i32;
  count: i32;
}
