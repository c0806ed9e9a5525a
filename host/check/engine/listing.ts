// From findings to a list of violations.
import { touchingGroups } from "../../geometry/groups.js";
import { compareRects, toRect, unionArea } from "../../geometry/rectangles.js";
import { boundingBox, type Rect } from "../../geometry/shapes.js";
import { NO_NET, type View } from "../../rules/box.js";
import type { Finding } from "../../rules/finding.js";
import { RULES, type Rule, type Violation } from "../violation.js";

/** The finding with its witnesses among its boxes, if it holds in `view`. */
export function withWitnesses(finding: Finding, view: View): Finding | undefined {
  if (finding.condition === undefined) return finding;
  const witnesses = finding.condition.witnesses(view);
  return witnesses.length === 0
    ? undefined
    : { ...finding, boxes: finding.boxes.concat(witnesses) };
}

export function holds({ condition }: Finding, view: View): boolean {
  return condition === undefined || condition.witnesses(view).length > 0;
}

/** Joins the findings of one rule, layer and set of nets that touch. */
export function toViolations(findings: readonly Finding[]): Violation[] {
  const violations: Violation[] = [];
  const alike = new Map<number, Kin>();
  for (let at = 0; at < findings.length; at++) {
    const finding = findings[at];
    const owners = ownersOf(finding);
    if (finding.parts) violations.push(toViolation(finding, owners, finding.parts, finding.actual));
    else kinOf(finding, owners, alike).findings.push(finding);
  }
  for (const { owners, findings: group } of alike.values()) {
    const groups = group.length === 1 ? [group] : touchingGroups(group, () => true);
    for (let at = 0; at < groups.length; at++) violations.push(joined(groups[at], owners));
  }
  return violations;
}

/** Findings of one rule, layer, set of nets and note. */
interface Kin {
  readonly owners: readonly number[];
  readonly findings: Finding[];
}

/** `alike` is an open hash table. */
function kinOf(finding: Finding, owners: readonly number[], alike: Map<number, Kin>): Kin {
  let hash = Math.imul(finding.layer + 1, 0x85ebca6b) + rankOf(finding.rule);
  for (let at = 0; at < owners.length; at++) hash = Math.imul(hash, 0x9e3779b1) + owners[at];
  for (hash = Math.imul(hash, 0x85ebca6b) >> 2; ; hash++) {
    const kin = alike.get(hash);
    if (kin === undefined) break;
    const { rule, layer, note } = kin.findings[0];
    if (rule !== finding.rule || layer !== finding.layer || note !== finding.note) continue;
    if (compareLists(kin.owners, owners) === 0) return kin;
  }
  const kin = { owners, findings: [] };
  alike.set(hash, kin);
  return kin;
}

const RANKS = new Map<string, number>(RULES.map((rule, rank) => [rule, rank]));
const rankOf = (rule: string) => RANKS.get(rule) ?? -1;

function compareLists(a: readonly number[], b: readonly number[]): number {
  if (a.length !== b.length) return a.length - b.length;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return a[at] - b[at];
  return 0;
}

/** Ascending. A finding of a whole window has no boxes, and so no owner. */
function ownersOf({ boxes }: Finding): number[] {
  if (boxes.length === 0) return [];
  const a = boxes[0].net;
  const b = boxes.length > 1 ? boxes[1].net : a;
  const owners = a === b ? [a] : [Math.min(a, b), Math.max(a, b)];
  for (let index = 2; index < boxes.length; index++) {
    const { net } = boxes[index];
    if (owners.includes(net)) continue;
    let at = owners.length;
    for (; at > 0 && owners[at - 1] > net; at--) owners[at] = owners[at - 1];
    owners[at] = net;
  }
  return owners;
}

function toViolation(
  finding: Finding,
  owners: readonly number[],
  parts: readonly Rect[],
  actual: number,
): Violation {
  const { rule, layer, required, pins, note } = finding;
  const violation = {
    rule: rule as Rule,
    layer,
    nets: owners[0] === NO_NET ? owners.slice(1) : owners,
    box: boundingBox(parts),
    parts: parts.map(toRect),
    actual,
    required,
  };
  return note === undefined ? violation : { ...violation, note, ...(pins && { pins }) };
}

function joined(findings: readonly Finding[], owners: readonly number[]): Violation {
  let worst = findings[0];
  for (let at = 1; at < findings.length; at++) {
    const { required, actual } = findings[at];
    if ((worst.required - required || actual - worst.actual) < 0) worst = findings[at];
  }
  const parts = findings.length === 1 ? findings : distinct(findings);
  const actual = worst.rule === "short" ? unionArea(parts) : worst.actual;
  const violation = toViolation(worst, owners, parts, actual);
  if (owners[0] !== NO_NET) return violation;
  let obstacle = Infinity;
  for (const { boxes } of findings) {
    for (const { net, source } of boxes) if (net === NO_NET) obstacle = Math.min(obstacle, source);
  }
  return { ...violation, obstacle };
}

function distinct(rects: readonly Rect[]): Rect[] {
  return rects
    .toSorted(compareRects)
    .filter((rect, i, all) => i === 0 || compareRects(rect, all[i - 1]) !== 0);
}

/** A total order, so that a list does not depend on the order in which routes were set. */
export function compareViolations(a: Violation, b: Violation): number {
  return (
    (a.rule === b.rule ? 0 : rankOf(a.rule) - rankOf(b.rule)) ||
    a.layer - b.layer ||
    compareRects(a.box, b.box) ||
    (a.obstacle ?? -1) - (b.obstacle ?? -1) ||
    compareLists(a.nets, b.nets) ||
    a.actual - b.actual
  );
}
