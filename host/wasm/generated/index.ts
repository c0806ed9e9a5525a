// Generated from scripts/messages by `npm run generate`.

import * as calls from "../calls";
import { Grid } from "../grid/grid";
import { answer, request } from "../lib/message";
import { keepAll } from "../lib/scratch";
import { Owner } from "../net/owner";
import {
  Attach,
  Built,
  Drawn,
  Finish,
  Footprint,
  GuidedNet,
  Obstacles,
  OneTask,
  Replace,
  Stamp,
  Surroundings,
} from "./net";
import { Claim, Found, Needs, Packing, RegionTable, Search, StaleTiles, Verdict } from "./search";
import { Tallied } from "./tally";

export function attachSearch(address: usize, words: i32): void {
  calls.attachSearch(request<Grid>(address, words));
  keepAll();
}

export function search(address: usize, words: i32): usize {
  return answer<Found>(calls.search(request<Search>(address, words)));
}

export function attachPacker(address: usize, words: i32): void {
  calls.attachPacker(request<Packing>(address, words));
  keepAll();
}

export function pack(address: usize, words: i32): usize {
  return answer<RegionTable>(calls.pack(request<Search>(address, words)));
}

export function attachSender(address: usize, words: i32): void {
  calls.attachSender(request<Grid>(address, words));
  keepAll();
}

export function findStale(address: usize, words: i32): usize {
  return answer<StaleTiles>(calls.findStale(request<Needs>(address, words)));
}

export function checkPaths(address: usize, words: i32): usize {
  return answer<Verdict>(calls.checkPaths(request<Claim>(address, words)));
}

export function attachTally(address: usize, words: i32): void {
  calls.attachTally(request<Grid>(address, words));
  keepAll();
}

export function tally(address: usize, words: i32): usize {
  return answer<Tallied>(calls.tally(request<Search>(address, words)));
}

export function attach(address: usize, words: i32): void {
  calls.attach(request<Attach>(address, words));
  keepAll();
}

export function block(address: usize, words: i32): void {
  calls.block(request<Obstacles>(address, words));
}

export function fence(address: usize, words: i32): void {
  calls.fence(request<Obstacles>(address, words));
}

export function replace(address: usize, words: i32): void {
  calls.replace(request<Replace>(address, words));
}

export function reserve(address: usize, words: i32): void {
  calls.reserve(request<Owner>(address, words));
}

export function land(address: usize, words: i32): usize {
  return answer<Surroundings>(calls.land(request<GuidedNet>(address, words)));
}

export function footprint(address: usize, words: i32): usize {
  return answer<Footprint>(calls.footprint(request<OneTask>(address, words)));
}

export function start(address: usize, words: i32): usize {
  return answer<Built>(calls.start(request<OneTask>(address, words)));
}

export function finish(address: usize, words: i32): usize {
  return answer<Drawn>(calls.finish(request<Finish>(address, words)));
}

export function settle(address: usize, words: i32): void {
  calls.settle(request<Stamp>(address, words));
}

export function giveUp(address: usize, words: i32): void {
  calls.giveUp(request<OneTask>(address, words));
}

export function lift(address: usize, words: i32): void {
  calls.lift(request<OneTask>(address, words));
}

export function build(address: usize, words: i32): usize {
  return answer<Built>(calls.build(request<OneTask>(address, words)));
}

export function draw(address: usize, words: i32): usize {
  return answer<Drawn>(calls.draw(request<Finish>(address, words)));
}

export function stampNew(address: usize, words: i32): void {
  calls.stampNew(request<Stamp>(address, words));
}

export function stampOld(address: usize, words: i32): void {
  calls.stampOld(request<OneTask>(address, words));
}
