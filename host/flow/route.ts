// Detailed routing, from a design to its metal and a report. Missing guides are made first.

import { checkReport } from "../check/report.js";
import type { Design, Net } from "../design/design.js";
import { type Guides, isEmptyRoute, NO_ROUTE, type Routing } from "../design/routing.js";
import { JOB_FORMS, type RunRecorder } from "../detail/net/searcher.js";
import { type DetailedRouting, routeNets, SCHEDULES } from "../detail/router.js";
import type { Scope } from "../detail/scope.js";
import { checkInteger } from "../device/errors.js";
import { formatDef } from "../formats/def/writer.js";
import type { DesignInput } from "../formats/design-files.js";
import { writeOutput } from "../formats/text/output.js";
import type { Shape } from "../geometry/shapes.js";
import { adviceOf } from "../global/advice.js";
import type { GlobalRouting } from "../global/router.js";
import type { Backend, Usage } from "../kernel/backend.js";
import type { Job } from "../kernel/job.js";
import { type OptionNames, warnOfUnknownOptions } from "../kernel/warnings.js";
import { defaultThreads } from "../threads/address-limit.js";
import { Stopwatch } from "../threads/stopwatch.js";
import type { Timer } from "../timing/timer.js";
import type { TimelineJob } from "../view/page-data.js";
import { BRIEF_OPTIONS, Brief, type BriefOptions, netsNamed, type Outcome } from "./brief.js";
import { advance, checkChoice, onBackend } from "./control.js";
import { deviceReport, usageSince } from "./device-report.js";
import { storyOf } from "./explain.js";
import {
  GLOBAL_OPTIONS,
  type GlobalOptions,
  globalReport,
  globalTimeline,
  makeGuides,
} from "./global.js";
import { layerRange } from "./layer-range.js";
import type { PassSummary, RouteReport, RunReport } from "./route-report.js";
import { timeRouting, withTimer } from "./timing.js";

export const MAX_EFFORT = 20;

export interface RouteOptions extends Omit<GlobalOptions, "layers" | "schedule">, BriefOptions {
  /** The layers that may carry wires, as `bottom:top`. By default all. */
  readonly layers?: string;
  /** How nets that overlap take turns. */
  readonly schedule?: "ordered" | "packed" | "waves";
  /** How many passes improve the score once the design is clean. From 2 on they take every net. */
  readonly effort?: number;
  /** Stop after this many passes of detailed routing. */
  readonly passes?: number;
  /** For a board: submit jobs as they are built. Cycle counts then vary from run to run. */
  readonly isLive?: boolean;
  /** `explicit` builds each net's graph and sends that, as the paper does. It is several times slower. */
  readonly jobForm?: "region" | "explicit";
  /** Hears of each search of detailed routing, as an explicit job, and is awaited. */
  readonly onJob?: (job: Job) => unknown;
  /** @internal For `--record`. */
  readonly recorder?: RunRecorder;
  /** Nets whose part in each pass the report is to tell. */
  readonly explain?: readonly string[];
  readonly onPass?: (pass: PassSummary) => void;
}

const ROUTE_OPTIONS: OptionNames<RouteOptions> = {
  ...GLOBAL_OPTIONS,
  ...BRIEF_OPTIONS,
  explain: true,
  effort: true,
  passes: true,
  isLive: true,
  jobForm: true,
  onJob: true,
  recorder: true,
  onPass: true,
};

export interface RoutedDesign extends DesignInput {
  /** By net: all its metal. */
  readonly routing: Routing;
  /** By net: the metal that the router added. */
  readonly added: Routing;
  /** The nets whose ROUTED wiring has made way for that. */
  readonly rerouted?: readonly number[];
  /** The fields of `mazewire route --report`, but for those that repeat its flags. */
  readonly report: RouteReport;
  /** The guides that were made, and the congestion, when some net had none. */
  readonly global?: { readonly guides: Guides; readonly congestion: GlobalRouting["map"] };
  /** Every search that ran on a PE. */
  readonly timeline: readonly TimelineJob[];
}

interface RouterResults {
  readonly global: GlobalRouting | undefined;
  readonly routed: DetailedRouting;
  readonly usage: Usage;
  readonly threads: number;
  readonly stageSeconds: Partial<Record<string, number>>;
}

/** Routes every net. The result is the same for every back end and any number of threads. */
export async function routeDesign(
  input: DesignInput,
  options: RouteOptions = {},
): Promise<RoutedDesign> {
  warnOfUnknownOptions("routeDesign", options, ROUTE_OPTIONS);
  checkChoice("schedule", options.schedule, Object.keys(SCHEDULES));
  checkChoice("jobForm", options.jobForm, JOB_FORMS);
  checkInteger("effort", options.effort ?? 0, 0, MAX_EFFORT);
  checkInteger("passes", options.passes ?? 1, 1, Number.MAX_SAFE_INTEGER);
  return withTimer(input.design, options, (timer) => routeAndTime(input, timer, options));
}

async function routeAndTime(
  input: DesignInput,
  timer: Timer | undefined,
  options: RouteOptions,
): Promise<RoutedDesign> {
  const { design, def, guides } = input;
  const brief = new Brief(design, layerRange(design, options.layers), options);
  const run = await runRouters(input, brief, timer, options);
  const outcome = brief.outcomeOf(run.routed);
  const { routing, added, rerouted, violations } = outcome;
  const timeline = timelineOf(run, design);
  // Only the user's guides count: a route owes nothing to those that we made.
  const check = checkReport(design, routing, guides, violations);
  const stopwatch = new Stopwatch<string>();
  const timing = timer && (await timeRouting(timer, routing, options));
  if (timing) run.stageSeconds.timing = (run.stageSeconds.timing ?? 0) + stopwatch.lap("timing");
  const report = {
    ...check,
    ...runReport(run, timeline),
    ...changesOf(design, outcome, options),
    ...(outcome.leftOpen.length > 0 && { isScoreComplete: false }),
    ...(options.explain && { explained: run.routed.diaries.map((at) => storyOf(at, design)) }),
    ...(timing && { timing }),
  };
  const global = run.global && { guides: run.global.guides, congestion: run.global.map };
  return { design, def, guides, routing, added, rerouted, report, global, timeline };
}

/** Writes the DEF that was read, with the new metal in it. An existing file is replaced whole. */
export function writeDef(
  { def, design, added, rerouted }: RoutedDesign,
  path: string,
): Promise<void> {
  return writeOutput(path, formatDef(def, design, added, rerouted));
}

function runRouters(
  input: DesignInput,
  brief: Brief,
  timer: Timer | undefined,
  options: RouteOptions,
): Promise<RouterResults> {
  const { design } = input;
  const layers = layerRange(design, options.layers);
  const { threads = defaultThreads() } = options;
  const watched = [...new Set(netsNamed(design, options.explain ?? []))];
  return onBackend(options, async (backend) => {
    const [stopwatch, before] = [new Stopwatch<string>(), backend.usage()];
    let global: GlobalRouting | undefined;
    const getGuides = async () => {
      stopwatch.restart();
      const completed = await completeGuides(input, backend, timer, options, brief.scope);
      global = completed.global;
      if (global !== undefined) stopwatch.lap("global");
      return completed.guides;
    };
    const routed = await routeNets(brief.design, getGuides, backend, {
      ...options,
      areGuidesScored: input.guides !== undefined,
      ...brief.scope,
      watched,
      threads,
      layers,
      advice: () => global && adviceOf(global),
      onProgress: ({ kind, pass, done, total }) =>
        advance(options, { stage: kind, pass, done, total }),
    });
    const stageSeconds = { ...stopwatch.seconds, ...routed.stageSeconds };
    return { global, routed, threads, stageSeconds, usage: usageSince(before, backend.usage()) };
  });
}

/** The user's guides, with ours where global routing has to run. */
export async function completeGuides(
  { design, guides }: DesignInput,
  backend: Backend,
  timer: Timer | undefined,
  options: Parameters<typeof makeGuides>[4] & Pick<RouteOptions, "layers">,
  { only, movable }: Scope = {},
) {
  const isShort =
    (guides === undefined && movable === undefined) ||
    design.nets.some((net, at) => only?.has(at) !== false && lacks(net, guides?.[at] ?? []));
  const global =
    isShort || timer || options.clockLayers !== undefined
      ? await makeGuides(design, backend, layerRange(design, options.layers), timer, options)
      : undefined;
  // Guides from elsewhere know nothing of our choices for critical nets and clocks.
  const completed = global?.guides.map((own, net) =>
    guides?.[net].length && !global.nets[net].wireFactors ? guides[net] : own,
  );
  return { global, guides: completed ?? guides };
}

function lacks({ pins, straps = [], wiring }: Net, guides: readonly Shape[]): boolean {
  return guides.length === 0 && pins.length + straps.length > 1 && wiring === NO_ROUTE;
}

function changesOf(
  { nets }: Design,
  { added, rerouted, leftOpen }: Outcome,
  options: RouteOptions,
) {
  if (options.nets === undefined && nets.every(({ wiring }) => wiring === NO_ROUTE)) return {};
  const moved = new Set(rerouted);
  return {
    changedNets: nets
      .filter((_, net) => moved.has(net) || !isEmptyRoute(added[net]))
      .map(({ name }) => name),
    ...(options.nets && { leftOpen: leftOpen.map((net) => nets[net].name) }),
  };
}

function runReport(run: RouterResults, timeline: readonly TimelineJob[]): RunReport {
  const { global, routed, usage } = run;
  const passes = [...(global?.passes ?? []), ...routed.passes];
  const jobs = passes.reduce((sum, pass) => sum + pass.jobs, 0);
  return {
    threads: run.threads,
    global: global && globalReport(global),
    bestPass: routed.pass,
    stopReason: routed.stopReason,
    iterations: routed.passes.map(({ spans, plan, work, taskSeconds, ...figures }) => figures),
    jobs,
    deviceJobs: timeline.length,
    hostJobs: jobs - timeline.length,
    ...deviceReport(usage, timeline),
    stageSeconds: run.stageSeconds,
    threadSeconds: routed.threadSeconds,
  };
}

/** The global passes come first. */
function timelineOf({ global, routed }: RouterResults, design: Design): TimelineJob[] {
  const before = global?.passes.length ?? 0;
  return [
    ...(global ? globalTimeline(global) : []),
    ...routed.passes.flatMap(({ pass, spans }) =>
      spans.map(({ pe, startCycle, endCycle, net }) => ({
        pe,
        startCycle,
        endCycle,
        net,
        name: design.nets[net].name,
        pass: before + pass,
      })),
    ),
  ];
}
