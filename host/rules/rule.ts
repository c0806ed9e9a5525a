// What a design rule is made of. docs/internals/adding-a-rule.md walks through one.
import type { Design, Net } from "../design/design.js";
import type { Routing } from "../design/routing.js";
import type { CutLayer, Layer, RoutingLayer } from "../design/technology.js";
import type { Rect } from "../geometry/shapes.js";
import type { Box, NetMetal, Polygon, View } from "./box.js";
import type { Finding } from "./finding.js";

export interface DesignRule<Name extends string = string> {
  /** As reports give it. */
  readonly name: Name;
  /** Of a finding's `actual` and `required`. */
  readonly unit: "length" | "area" | "count" | "ratio";
  readonly message: (fault: FaultWords) => string;
  readonly routing?: LayerRule<RoutingLayer>;
  readonly cut?: LayerRule<CutLayer>;
  /** For a rule that needs a whole net, or more of the design than a layer. */
  readonly net?: (design: Design) => NetCheck | undefined;
  /** For a rule about all metal together. It is checked once, when the routing is complete. */
  readonly layout?: (design: Design, routing: Routing, findings: Finding[]) => void;
}

export type NetCheck = (metal: NetMetal, findings: Finding[]) => void;

export interface LayerRule<L extends Layer> {
  /** By the keyword that opens a statement, be it in the LAYER block or in a LEF58 property. */
  readonly read?: Readonly<Record<string, StatementReader<L>>>;
  /** Nothing, for a layer that doesn't have the rule. */
  readonly check?: (layer: L) => LayerCheck | undefined;
  /** Names what the layer states of this rule and `check` can't cover. */
  readonly unchecked?: (layer: L) => string | undefined;
}

/**
 * Reads as much as the rule knows, and returns the layer's new fields. They count only if it got
 * as far as the semicolon. If no rule does, the statement is named as unchecked.
 */
export type StatementReader<L> = (input: RuleInput, layer: L) => Partial<L> | undefined;

/** The words of a LEF statement. Keywords match in any case, and microns become database units. */
export interface RuleInput {
  /** Whether the statement stands in a LEF58 property. */
  readonly isProperty: boolean;
  accept(keyword: string): boolean;
  expect(keyword: string): void;
  sees(keyword: string): boolean;
  seesNumber(): boolean;
  name(expected: string): string;
  keyword(expected: string): string;
  number(): number;
  count(least?: number): number;
  /** A length that must be reached, rounded up. */
  size(): number;
  /** A length that must be exceeded, rounded down. */
  threshold(): number;
  /** A length that nothing is drawn at, not rounded. */
  exactSize(): number;
  area(): number;
  fail(reason: string): never;
  unexpected(expected: string): never;
}

/** A rule on one layer. Each check adds to `findings`. */
export interface LayerCheck {
  /** The greatest distance at which a box of this width takes part in `pair`. */
  readonly reach?: (width: number) => number;
  /** Two boxes that make no short and share no edge. Their order must make no difference. */
  readonly pair?: (a: Box, b: Box, view: View, findings: Finding[]) => void;
  /** If a finding of `pair` may have a condition: how far from its boxes a witness can be. */
  readonly witnessReach?: number;
  /** For the router: the room that a lone rectangle claims under this rule. */
  readonly keepOuts?: (rect: Rect, width: number) => KeepOut[];
  /** A polygon that a route adds to. What its fixed boxes break alone is dropped afterwards. */
  readonly polygon?: (polygon: Polygon, findings: Finding[]) => void;
  /** Whether a polygon is exempt from `polygon`, for what its net's pins are. */
  readonly spares?: (polygon: Polygon, net: Net) => boolean;
  /** Set if more metal mends a finding of `polygon`, so that part of a route isn't held to it. */
  readonly needsWholeRoute?: boolean;
  /** A routed cut on this layer, or on one next to it. `own` shows the shapes of its net. */
  readonly cut?: (cut: Box, layer: number, own: View, findings: Finding[]) => void;
  /** Set if more metal can't break `cut`, so that a via which meets it alone does so anywhere. */
  readonly isSettledByVia?: boolean;
}

export interface KeepOut {
  /** Open: a shape on its border is clear. */
  readonly zone: Rect;
  /** Any other metal, only an edge or corner that faces the rectangle, or any corner. */
  readonly bars: "metal" | "facing" | "corner";
  /** Its corners are arcs round the rectangle's. */
  readonly isRound?: boolean;
  /** It holds only if a third shape is near. */
  readonly isConditional?: boolean;
}

/** The pieces of a violation's message. Measures come with their units. */
export interface FaultWords {
  /** Such as `a`, or `a and obstruction u12`. */
  readonly who: string;
  /** Whether `who` is one net. */
  readonly isAlone: boolean;
  readonly actual: string;
  readonly required: string;
  readonly isZero: boolean;
  readonly pins: string;
  readonly note: string;
}

/** The message of a spacing rule. `what` may name the parts that it is measured between. */
export function tooClose(what?: string): DesignRule["message"] {
  return ({ who, isAlone, actual, required }) => {
    const parts = what ?? (isAlone ? "two parts" : undefined);
    return `${parts ? `${parts} of ` : ""}${who} are ${actual} apart, need ${required}`;
  };
}

/** For a statement that a layer may have several of. */
export function plus<T>(list: readonly T[] | undefined, item: T): T[] {
  return [...(list ?? []), item];
}
