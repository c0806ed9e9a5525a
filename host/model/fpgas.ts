// How many PEs an FPGA holds. docs/hardware/model.md gives the sources of the figures.
import { RESOURCE_NAMES, type Resources, resourcesOfPe, TOP } from "./resources.js";
import type { PeSize } from "./sizes.js";

const FPGAS = {
  VU9P: { LUTs: 1_182_240, "flip-flops": 2_364_480, BRAM: 2_160, URAM: 960 },
  VU47P: { LUTs: 1_303_680, "flip-flops": 2_607_360, BRAM: 2_016, URAM: 960 },
  "Alveo U250": { LUTs: 1_728_000, "flip-flops": 3_456_000, BRAM: 2_688, URAM: 1_280 },
} satisfies Record<string, Resources>;

/** Assumed: the rest goes to the board's shell, or stays free so that the design can be routed. */
export const USABLE_SHARE = 0.8;

export interface Fit {
  readonly fpga: string;
  /** In the usable share, and on the whole chip. */
  readonly pes: number;
  readonly pesIfFull: number;
  /** The resource that runs out first. */
  readonly scarcest: string;
}

export function fitFpgas(size: PeSize): Fit[] {
  const { takes } = resourcesOfPe(size);
  return Object.entries(FPGAS).map(([fpga, has]) => {
    const room = (share: number) =>
      RESOURCE_NAMES.map((name) => (share * has[name] - TOP[name]) / takes[name]);
    const usable = room(USABLE_SHARE);
    return {
      fpga,
      pes: Math.floor(Math.min(...usable)),
      pesIfFull: Math.floor(Math.min(...room(1))),
      scarcest: RESOURCE_NAMES[usable.indexOf(Math.min(...usable))],
    };
  });
}

/** One number for a design's size: its share of the VU9P's resource that it takes the most of. */
export function areaOf(takes: Resources): number {
  return Math.max(...RESOURCE_NAMES.map((name) => takes[name] / FPGAS.VU9P[name]));
}
