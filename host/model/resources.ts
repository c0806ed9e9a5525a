// What a device takes of an FPGA.
import { isSameSize, type PeSize } from "./sizes.js";

export const RESOURCE_NAMES = ["LUTs", "flip-flops", "BRAM", "URAM"] as const;
export type Resources = Readonly<Record<(typeof RESOURCE_NAMES)[number], number>>;

/** The PEs that `make synth` maps, with its figures. */
const SYNTHESISED: readonly { readonly size: PeSize; readonly takes: Resources }[] = [
  {
    size: { vertexBits: 16, pinBits: 6, queueLevels: 13, cacheBits: 13, forms: "region" },
    takes: { LUTs: 19_244, "flip-flops": 10_178, BRAM: 28.5, URAM: 38 },
  },
];
/** What the board's PEs share: dispatcher, interconnect and registers. */
export const TOP: Resources = { LUTs: 7_426, "flip-flops": 3_465, BRAM: 0, URAM: 0 };

/** A fifteenth of a queue of 15 levels, mapped alone. */
const QUEUE_LEVEL = { LUTs: 671, "flip-flops": 330 };
const QUEUE_ENTRIES_A_BRAM = 1024;
/** The region engine's labels, tiles, lists and caches, with 16 vertex bits. They all grow with those. */
const REGION_MEMORIES = { vertexBits: 16, BRAM: 21, URAM: 38 };
/** A URAM has 4,096 words of 72 bits. An explicit job's label takes one word, and a cached record eight. */
const URAM_WORDS = 4096;
const LABEL_BANKS = 8;
const RECORD_WORDS = 8;

export interface Estimate {
  readonly takes: Resources;
  readonly origin: "synthesised" | "interpolated";
}

/** The parts of a PE that follow its size. */
function sizedParts({ vertexBits, queueLevels, cacheBits, forms }: PeSize): Resources {
  const urams = (words: number, banks: number) => banks * Math.ceil(words / banks / URAM_WORDS);
  const explicit =
    urams(2 ** vertexBits, LABEL_BANKS) + urams(RECORD_WORDS * 2 ** cacheBits, RECORD_WORDS);
  const scale = forms === "explicit" ? 0 : 2 ** (vertexBits - REGION_MEMORIES.vertexBits);
  return {
    LUTs: QUEUE_LEVEL.LUTs * queueLevels,
    "flip-flops": QUEUE_LEVEL["flip-flops"] * queueLevels,
    BRAM: Math.ceil(2 ** queueLevels / QUEUE_ENTRIES_A_BRAM + scale * REGION_MEMORIES.BRAM),
    URAM: Math.ceil(scale * REGION_MEMORIES.URAM) + (forms === "region" ? 0 : explicit),
  };
}

export const mapResources = (value: (name: keyof Resources) => number): Resources =>
  Object.fromEntries(RESOURCE_NAMES.map((name) => [name, value(name)])) as Resources;

/** A size that was not synthesised differs from the nearest that was by its memories and its queue. */
export function resourcesOfPe(size: PeSize): Estimate {
  const bitsApart = (other: PeSize) =>
    Math.abs(other.vertexBits - size.vertexBits) + Math.abs(other.queueLevels - size.queueLevels);
  const alike = SYNTHESISED.filter((known) => known.size.forms === size.forms);
  const nearest = (alike.length > 0 ? alike : SYNTHESISED).reduce((a, b) =>
    bitsApart(b.size) < bitsApart(a.size) ? b : a,
  );
  if (isSameSize(size, nearest.size)) return { takes: nearest.takes, origin: "synthesised" };
  const [own, theirs] = [sizedParts(size), sizedParts(nearest.size)];
  return {
    takes: mapResources((name) =>
      Math.max(own[name], nearest.takes[name] + own[name] - theirs[name]),
    ),
    origin: "interpolated",
  };
}

/** Of a device with so many PEs of each size. */
export function resourcesOf(groups: readonly (readonly [size: PeSize, pes: number])[]): Estimate {
  const parts = groups.flatMap(([size, pes]) => (pes > 0 ? { ...resourcesOfPe(size), pes } : []));
  return {
    takes: mapResources((name) =>
      parts.reduce((sum, { takes, pes }) => sum + pes * takes[name], TOP[name]),
    ),
    origin: parts.every(({ origin }) => origin === "synthesised") ? "synthesised" : "interpolated",
  };
}
