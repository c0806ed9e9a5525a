// What the model can be given, each as a run on a back end.
import { statSync } from "node:fs";
import { basename } from "node:path";
import { checkReport } from "../check/report.js";
import { type DetailedRouting, routeNets } from "../detail/router.js";
import { formatDef } from "../formats/def/writer.js";
import type { DesignInput } from "../formats/design-files.js";
import { readJobs } from "../formats/job-file.js";
import { inBatches, routeBatch } from "../kernel/batch.js";
import { openCpuBackend } from "../kernel/cpu-backend.js";
import type { Job } from "../kernel/job.js";
import { openLane } from "../kernel/lanes.js";
import type { Run, RunSeconds } from "../model/host/timing.js";
import { sumOf } from "../model/workload.js";
import { readWork } from "../recording/reader.js";
import type { Recording } from "../recording/recording.js";
import { replay } from "../recording/replay.js";
import { PARCELS_PER_PE } from "../schedule/frontier.js";
import { Stopwatch } from "../threads/stopwatch.js";
import { advance } from "./control.js";
import { checkNoBatch } from "./jobs.js";
import { layerRange } from "./layer-range.js";
import type { ModelOptions } from "./model-options.js";
import { completeGuides } from "./route.js";

export interface Subject {
  readonly name: string;
  /** The host keeps at most this many jobs for each PE on the device. */
  readonly jobsPerPe: number;
  /** Set if its runs can use no more threads than this. */
  readonly mostThreads?: number;
  readonly run: Run;
  /** What a whole run spends outside its passes. Known once the first run has ended. */
  outsideSeconds(): number;
}

export async function openSubject(
  work: string | DesignInput,
  options: ModelOptions,
): Promise<Subject> {
  if (typeof work !== "string") return designSubject(work, options);
  const file = await readWork(work, options);
  if ("jobs" in file) return jobFileSubject(work, file.jobs, options);
  checkNoBatch(options.batch);
  return recordingSubject(work, file.recording, options);
}

function recordingSubject(path: string, recording: Recording, { signal }: ModelOptions): Subject {
  const run: Run = async (backend, { onPassEnd }) => {
    const { seconds } = await replay(recording, backend, ({ plan, work }) => {
      onPassEnd?.(plan, work);
      signal?.throwIfAborted();
    });
    const { lane = 0, backend: waiting = 0 } = seconds;
    return { tasks: lane + waiting, passes: lane + waiting, build: 0, lanes: lane, commit: 0 };
  };
  const name = basename(path);
  return { name, jobsPerPe: PARCELS_PER_PE, mostThreads: 1, run, outsideSeconds: () => 0 };
}

/** `opened` has the file's jobs, for the first run. */
function jobFileSubject(path: string, opened: AsyncIterable<Job>, options: ModelOptions): Subject {
  const { batch: maxJobs, signal } = options;
  const unread = [opened];
  let kept: Job[][] | undefined;
  /** A file of several batches may not fit in memory, so it is read again, unless it is a pipe. */
  async function* batches() {
    if (kept !== undefined) return yield* kept;
    const read: Job[][] = [];
    let count = 0;
    const isPipe = statSync(path, { throwIfNoEntry: false })?.isFile() === false;
    for await (const batch of inBatches(unread.pop() ?? readJobs(path), maxJobs)) {
      if (count++ === 0 || isPipe) read.push(batch);
      yield batch;
    }
    if (read.length === count) kept = read;
    return undefined;
  }
  const run: Run = async (backend, { isTimed, onPassEnd }) => {
    const stopwatch = new Stopwatch<"tasks" | "lanes">();
    const lane = await openLane(backend.lane);
    for await (const batch of batches()) {
      signal?.throwIfAborted();
      stopwatch.restart();
      // No thread tells what its share took, so the lanes' work is timed by itself.
      if (isTimed) for (const job of batch) lane.start(job);
      stopwatch.lap("lanes");
      await routeBatch(backend, batch);
      stopwatch.lap("tasks");
      const plan = { order: [...batch.keys()], successors: batch.map(() => []), batches: 1 };
      const work = batch.map((job) => job.layer.length);
      onPassEnd?.(plan, work);
    }
    const { tasks = 0, lanes = 0 } = stopwatch.seconds;
    return { tasks, passes: tasks, build: 0, lanes, commit: 0 };
  };
  return { name: basename(path), jobsPerPe: Infinity, run, outsideSeconds: () => 0 };
}

/** Missing guides are made on the CPU, once. */
async function designSubject(input: DesignInput, options: ModelOptions): Promise<Subject> {
  const { design, def } = input;
  const { passes, schedule, jobForm, readSeconds = 0 } = options;
  const layers = layerRange(design, options.layers);
  const startMs = performance.now();
  const host = openCpuBackend({ validate: false });
  const making = completeGuides(input, host, undefined, options);
  const { guides } = await making.finally(() => host.close());
  const beforeSeconds = readSeconds + (performance.now() - startMs) / 1000;
  let outsideSeconds: number | undefined;
  const run: Run = async (backend, { threads, isLive, onPassEnd }) => {
    const isFirst = outsideSeconds === undefined;
    const stopwatch = new Stopwatch();
    const routed = await routeNets(design, guides, backend, {
      ...{ threads, isLive, layers, passes, schedule, jobForm },
      areGuidesScored: input.guides !== undefined,
      onProgress: ({ kind, pass, done, total }) =>
        advance(options, { stage: kind, pass, done, total }),
      onPass(pass) {
        onPassEnd?.(pass.plan, pass.work);
        // The device of the first run takes no time, so its counts of cycles mean nothing.
        if (isFirst) options.onPass?.({ ...pass, cycles: 0, cyclesWithUploads: 0, linkBytes: 0 });
      },
    });
    const seconds = secondsOf(routed, isLive);
    if (isFirst) {
      // Only the first run is as slow to start as a user's is.
      checkReport(design, routed.added, input.guides, routed.violations);
      for (const piece of formatDef(def, design, routed.added)) Buffer.byteLength(piece);
      outsideSeconds = beforeSeconds + stopwatch.lap("") - seconds.passes;
    }
    return seconds;
  };
  const jobsPerPe = PARCELS_PER_PE;
  return { name: design.name, jobsPerPe, run, outsideSeconds: () => outsideSeconds ?? 0 };
}

/**
 * The checking that the CPU's threads do in a pass is taken out of its time. That of a board's
 * driving thread is not, as it fills the waits for the board, which would be there without it.
 */
function secondsOf(routed: DetailedRouting, isLive = false): RunSeconds {
  const { plan = 0, route = 0, check = 0 } = routed.stageSeconds;
  const { build = 0, search: lanes = 0, commit = 0 } = routed.threadSeconds;
  const tasks = isLive ? route : sumOf(routed.passes, (pass) => pass.taskSeconds);
  return { tasks, passes: plan + route + check, build, lanes, commit };
}
