// The second step of a check: the pairs that the boxes due for it are in. It only reads the layout, so
// threads can take different nets at once.
import { overlaps } from "../../geometry/shapes.js";
import type { Box, View } from "../../rules/box.js";
import type { Finding } from "../../rules/finding.js";
import { isInherited } from "./inherited.js";
import type { Layout } from "./layout.js";
import { END } from "./routed-boxes.js";

/** Hears of each pair that has findings. */
export type PairSink = (a: Box, b: Box, findings: Finding[]) => void;

/** Adds what two boxes break, but for what the fixed shapes break there anyway. */
export function markPair(layout: Layout, a: Box, b: Box, view: View, findings: Finding[]): void {
  const before = findings.length;
  layout.checks[a.layer].checkPair(a, b, view, findings);
  let kept = before;
  for (let at = before; at < findings.length; at++) {
    if (!isInherited(findings[at], layout)) findings[kept++] = findings[at];
  }
  if (kept < findings.length) findings.length = kept;
}

/** Adds what two fixed boxes would break if a route came by, and don't as they are. */
export function markLatent(layout: Layout, a: Box, b: Box, findings: Finding[]): void {
  const found: Finding[] = [];
  layout.checks[a.layer].checkPair(a, b, layout.fixed, found);
  for (let at = 0; at < found.length; at++) {
    if (found[at].condition?.witnesses(layout.fixed).length === 0) findings.push(found[at]);
  }
}

export class PairSearch {
  /** Empty between pairs. */
  private findings: Finding[] = [];

  constructor(
    private readonly layout: Layout,
    private readonly sink: PairSink,
  ) {}

  /** For the net's boxes that have the stamp `time`, and for others in their bins. A pair meets once. */
  search(net: number, time: number): void {
    const { fixedBoxes, routedBoxes, reaches, tables } = this.layout;
    const due: Box[] = [];
    const near: Box[] = [];
    fixedBoxes.collectStamped(net, time, due);
    for (let at = 0; at < due.length; at++) {
      routedBoxes.collect(due[at].layer, due[at], reaches.of(due[at]), near, time);
      for (let other = near.pop(); other; other = near.pop()) this.checkPair(due[at], other);
    }
    const pairs: number[] = [];
    for (let slot = tables.routed.firstOfNet[net]; slot !== END; slot = routedBoxes.next(slot)) {
      if (routedBoxes.stampOf(slot) !== time) continue;
      this.checkWithFixed(routedBoxes.get(slot), near);
      routedBoxes.findPairsAround(slot, time, pairs);
    }
    for (let at = 0; at < pairs.length; at += 2) {
      this.checkPair(routedBoxes.get(pairs[at]), routedBoxes.get(pairs[at + 1]));
    }
  }

  /** `near` is empty before and after. */
  private checkWithFixed(box: Box, near: Box[]): void {
    const { fixedBoxes, reaches, checks } = this.layout;
    fixedBoxes.collect(box.layer, box, reaches.of(box), false, near);
    for (let other = near.pop(); other; other = near.pop()) this.checkPair(box, other);
    const { witnessReach } = checks[box.layer];
    if (witnessReach > 0) this.findLatentNear(box, witnessReach);
  }

  private checkPair(a: Box, b: Box): void {
    const { layout } = this;
    if (a.net === b.net && !layout.checks[a.layer].isCut && overlaps(a, b)) return;
    markPair(layout, a, b, layout.current, this.findings);
    this.report(a, b);
  }

  /** Two threads may both report a pair, but no pair is missed: a box counts as seen only afterwards. */
  private findLatentNear(routed: Box, witnessReach: number): void {
    const { layout } = this;
    const { fixedBoxes, reaches } = layout;
    const { seen } = layout.tables;
    const near: Box[] = [];
    fixedBoxes.collect(routed.layer, routed, witnessReach, true, near);
    for (let index = 0; index < near.length; index++) {
      const box = near[index];
      if (seen[box.id] === 1) continue;
      const others: Box[] = [];
      fixedBoxes.collect(box.layer, box, reaches.of(box), true, others);
      for (let at = 0; at < others.length; at++) {
        const other = others[at];
        if (other.id === box.id || Atomics.load(seen, other.id) === 1) continue;
        markLatent(layout, box, other, this.findings);
        this.report(box, other);
      }
      Atomics.store(seen, box.id, 1);
    }
  }

  private report(a: Box, b: Box): void {
    if (this.findings.length === 0) return;
    this.sink(a, b, this.findings);
    this.findings = [];
  }
}
