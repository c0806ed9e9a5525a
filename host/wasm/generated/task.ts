// Generated from scripts/messages by `npm run generate`.

import { Box } from "../lib/box";
import { List } from "../lib/list";
import { Reader, Writer } from "../lib/message";
import { Route } from "../net/route";
import { Segment } from "../net/segment";
import { CostsOnLevel, Penalties } from "./job";
import { WireStyle } from "./route";

/** A net's route as the router keeps it. */
@unmanaged
export class LaidRoute {
  /** By ascending edge. */
  segments: List<Segment> = changetype<List<Segment>>(0);
  metal: Route = changetype<Route>(0);
  /** The patches that the checker led to, which drawing would not give. */
  touchUps: List<Box> = changetype<List<Box>>(0);

  read(message: Reader): void {
    this.segments = message.rows<Segment>();
    this.metal = message.packed<Route>();
    this.touchUps = message.records<Box>();
  }

  write(message: Writer): void {
    message.rows<Segment>(this.segments);
    message.packed<Route>(this.metal);
    message.records<Box>(this.touchUps);
  }
}

/** A pin, and one of its sources. The first pin has one entry, unused. */
@unmanaged
export class Join {
  pin: i32;
  source: i32;
}

/** detail/net/task.ts explains the fields. */
@unmanaged
export class TaskFields {
  net: i32;
  /** By marker: 1 if this net is the first of its nets to take its turn. */
  isFirstAt: List<i32> = changetype<List<i32>>(0);
  style: WireStyle = changetype<WireStyle>(0);
  /** By terminal of the net, from 0. Empty if none is. */
  isSingleEntry: List<i32> = changetype<List<i32>>(0);
  penalties: Penalties = changetype<Penalties>(0);
  /** Empty for the grid's own. */
  levelCosts: List<CostsOnLevel> = changetype<List<CostsOnLevel>>(0);
  /** Empty to leave the order of the pins to the job. */
  joins: List<Join> = changetype<List<Join>>(0);
  /** Negative if any new route will do. */
  allowance: i32;
  isWhole: bool;
  variation: i32;
  layout: LaidRoute = changetype<LaidRoute>(0);
  guides: List<Box> = changetype<List<Box>>(0);
  listedExtras: List<Box> = changetype<List<Box>>(0);
  keepOuts: List<Box> = changetype<List<Box>>(0);
  shadows: List<Box> = changetype<List<Box>>(0);
  markers: List<Box> = changetype<List<Box>>(0);

  read(message: Reader): void {
    this.net = message.int();
    this.isFirstAt = message.list();
    this.style = message.message<WireStyle>();
    this.isSingleEntry = message.list();
    this.penalties = message.record<Penalties>();
    this.levelCosts = message.records<CostsOnLevel>();
    this.joins = message.records<Join>();
    this.allowance = message.int();
    this.isWhole = message.flag();
    this.variation = message.int();
    this.layout = message.message<LaidRoute>();
    this.guides = message.records<Box>();
    this.listedExtras = message.records<Box>();
    this.keepOuts = message.records<Box>();
    this.shadows = message.records<Box>();
    this.markers = message.records<Box>();
  }
}
