// A run of `route`, as its back end saw it. docs/hardware/recordings.md defines the file.
import type { SearchGrid } from "../kernel/region/grid.js";
import type { RegionJob } from "../kernel/region/job.js";
import type { Plan } from "../schedule/plan.js";

export const FORMAT = "mazewire recording";
export const VERSION = 1;

/** The part of a grid that never changes. */
export type GridLines = Pick<SearchGrid, "levels" | "outOfGuideWire" | "outOfGuideVia">;

export interface RecordedJob {
  readonly job: RegionJob;
  /** Its step of the pass's plan. */
  readonly step: number;
  /** The states in its boxes that differ from what earlier jobs saw; see changes.ts. */
  readonly changes: Int32Array;
  /** Outside the part that was asked for. Its changes still count. */
  readonly isSkipped?: boolean;
}

export interface RecordedPass {
  /** In the order in which they were built. */
  readonly jobs: readonly RecordedJob[];
  /** A step without a job takes no time. */
  readonly plan: Plan;
  /** By step: what decides how urgent it is. */
  readonly work: readonly number[];
}

export interface Recording {
  readonly design: string;
  readonly grid: GridLines;
  readonly passes: readonly RecordedPass[];
}
