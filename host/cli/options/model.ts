import { type Command, InvalidArgumentError, Option } from "commander";
import { DEFAULT_SCHEDULE, SCHEDULES } from "../../detail/router.js";
import {
  CONFIGURATION_RANGES,
  DEFAULT_CONFIGURATION,
  PRESETS,
} from "../../device/configuration.js";
import { MAX_LATENCY_CYCLES, MEMORY_PRESETS } from "../../device/simulator/memory-model.js";
import { PREFETCH_POLICIES } from "../../device/tables/layout.js";
import { MAX_THREADS } from "../../flow/control.js";
import {
  DEFAULT_SWEEP,
  DEFAULT_TIMINGS,
  MOST_TIMINGS,
  type ModelOptions,
  sweepOf,
} from "../../flow/model-options.js";
import { UsageError } from "../../flow/usage-error.js";
import { LINK_KINDS } from "../../model/host/link.js";
import { HOST_STEPS } from "../../model/host/times.js";
import type { Shard } from "../../model/sweep.js";
import { PART_NAMES } from "../../recording/part.js";
import { integerIn, integersIn, listOf } from "./arguments.js";
import { formsOption, presetOption, SIZE_OPTIONS } from "./configuration.js";
import { addDesignOptions, type DesignOptions } from "./design.js";
import { jobFormOption } from "./jobs.js";
import { addPageOptions, type PageOptions } from "./page.js";
import { addPartOptions } from "./part.js";

export interface ModelFlags extends ModelOptions, Partial<DesignOptions>, PageOptions {
  readonly preset?: string;
  readonly merge?: readonly string[];
  readonly report?: string;
  readonly csv?: string;
  /** In per cent. */
  readonly tolerance: number;
}

const MAX_PES = 256;
/** As many as the HBM of a VU47P has ports. */
const MAX_CHANNELS = 32;
const MAX_POINTS = 10_000;
/** In per cent: what docs/hardware/model.md promises of the model. */
const DEFAULT_TOLERANCE = 5;

const OUTPUTS = ["report", "csv", "html"];
const DESIGN_ONLY = ["lef", "def", "guide", "passes", "layers", "schedule", "jobForm"];

type ItemParser<T> = (text: string) => T[];

const decimals =
  (least: number, most: number): ItemParser<number> =>
  (text) => {
    if (/^\d+(\.\d+)?$/.test(text) && +text >= least && +text <= most) return [+text];
    throw new InvalidArgumentError(`Expected a number from ${least} to ${most}.`);
  };

const namesIn =
  (choices: readonly string[]): ItemParser<string> =>
  (text) => {
    if (choices.includes(text)) return [text];
    throw new InvalidArgumentError(`Expected ${choices.join(", ")}.`);
  };

function listOption<T>(
  flag: string,
  about: string,
  parse: ItemParser<T>,
  defaults?: readonly T[],
): Option {
  const option = new Option(`${flag} <list>`, about).argParser(listOf(parse));
  return defaults ? option.default(defaults, defaults.join()) : option;
}

/** Steps and their seconds, such as `build=0.4,search=1`, or else the path of a report. */
function parseHostTimes(text: string): ModelOptions["hostTimes"] {
  if (!/^\w+=/.test(text)) return text;
  const steps = text.split(",").map((item) => {
    const [step, seconds = ""] = item.trim().split(/=(.*)/);
    return [namesIn(Object.keys(HOST_STEPS))(step)[0], decimals(0, 1e6)(seconds)[0]];
  });
  return Object.fromEntries(steps);
}

function parseShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index >= 1 && index <= count && count <= MAX_POINTS) return { index, count };
  throw new InvalidArgumentError(`Expected I/N, with I from 1 to N and N at most ${MAX_POINTS}.`);
}

export function addModelOptions(command: Command): Command {
  const schedule = new Option("--schedule <name>", "how nets that overlap take turns");
  command
    .optionsGroup("Workload:")
    .option("--batch <n>", "finish each n jobs before the next start (default: all)", integerIn(1));
  addDesignOptions(command, { guide: true, required: false })
    .option("--passes <n>", "stop after n passes (default: when done)", integerIn(1))
    .option("--layers <bottom:top>", "keep wires to this range of layers (default: all)")
    .addOption(schedule.choices(Object.keys(SCHEDULES)).default(DEFAULT_SCHEDULE))
    .addOption(jobFormOption());
  addPartOptions(command);
  addSweepOptions(command.optionsGroup("Sweep:"));
  addSizeLists(command.optionsGroup("Sizes of a PE:"));
  const steps = Object.keys(HOST_STEPS).join(", ");
  command
    .optionsGroup("The host's times:")
    .addOption(
      new Option("--timings <n>", "time the host n times, on the CPU and with a replayed device")
        .argParser(integerIn(1, MOST_TIMINGS))
        .default(DEFAULT_TIMINGS)
        .conflicts("hostTimes"),
    )
    .option(
      "--host-times <report|step=seconds,...>",
      `take them from an earlier report, or state them for ${steps}`,
      parseHostTimes,
    )
    .optionsGroup("The RTL:")
    .option("--hdl <folder>", "model this copy of hdl/, after a calibration on it")
    .option("--validate", "simulate the RTL at each point too, unless that was done before")
    .option(
      "--tolerance <percent>",
      "with --validate, exit with 1 if an error is larger",
      (text) => decimals(0, 1000)(text)[0],
      DEFAULT_TOLERANCE,
    )
    .option("--results <folder>", "keep the RTL's finished points here (default: the cache)")
    .option("--shard <i/n>", "run only slice i of n of the points, counted from 1", parseShard)
    .option("--merge <reports...>", "join the reports of shards, instead of running a sweep")
    .optionsGroup("Options:")
    .option("--report <file>", "write the points and the advice, as JSON")
    .option("--csv <file>", "write the points, as CSV");
  return addPageOptions(command, { timeline: true });
}

function addSweepOptions(command: Command): void {
  const { pes, clock, memory, latency, channels, prefetch, pcie, link } = DEFAULT_SWEEP;
  const options = [
    listOption("--pes", "processing elements", integersIn(1, MAX_PES), pes),
    listOption("--clock", "the device's clock, in MHz", decimals(1, 10_000), clock),
    listOption("--memory", "reference or ddr4", namesIn(Object.keys(MEMORY_PRESETS)), memory),
    listOption("--latency", "of the memory, in cycles", integersIn(1, MAX_LATENCY_CYCLES), latency),
    listOption("--channels", "memory channels", integersIn(1, MAX_CHANNELS), channels),
    listOption(
      "--prefetch",
      "off, predict or ahead",
      namesIn(Object.keys(PREFETCH_POLICIES)),
      prefetch,
    ),
    listOption(
      "--threads",
      "of the modelled host (default: one for each core)",
      integersIn(1, MAX_THREADS),
    ),
    listOption("--pcie", "PCIe's rate, in GB/s", decimals(0.001, 1000), pcie),
    listOption("--link", "to the board's memory: bar or dma", namesIn(LINK_KINDS), link),
  ];
  for (const option of options) command.addOption(option);
}

function addSizeLists(command: Command): void {
  for (const [flag, name, about] of SIZE_OPTIONS) {
    const [least, most] = CONFIGURATION_RANGES[name];
    const description = `${about} (default: ${DEFAULT_CONFIGURATION[name]})`;
    command.addOption(listOption(flag, description, integersIn(least, most)));
  }
  const { pes, queueLevels, forms } = PRESETS.board;
  command.addOption(formsOption());
  command.addOption(presetOption().implies({ pes: [pes], queueLevels: [queueLevels], forms }));
  const about = "so many of the PEs have the largest of these sizes";
  command.addOption(
    listOption("--large-pes", about, integersIn(0, MAX_PES), DEFAULT_SWEEP.largePes),
  );
}

/** Refuses options that would have no effect on the kind of input that was given. */
export function checkModelOptions(
  path: string | undefined,
  options: ModelFlags,
  command: Command,
): void {
  const refuse = (isUnfit: (name: string) => boolean, reason: string) => {
    const given = command.options.filter(
      (option) => command.getOptionValueSource(option.attributeName()) === "cli",
    );
    const unfit = given.find((option) => isUnfit(option.attributeName()));
    if (unfit) throw new UsageError(`${unfit.long} ${reason}`);
  };
  if (options.merge !== undefined) {
    if (path !== undefined) throw new UsageError("--merge takes reports, and no job file");
    refuse((name) => name !== "merge" && !OUTPUTS.includes(name), "does not go with --merge");
  } else if (path !== undefined) {
    refuse((name) => DESIGN_ONLY.includes(name), "does not go with a job file or a recording");
  } else if (options.lef !== undefined && options.def !== undefined) {
    refuse(
      (name) => name === "batch" || PART_NAMES.some((part) => part === name),
      "does not go with a design",
    );
  } else {
    throw new UsageError(
      "expected a job file or a recording, or a design as --lef and --def, or --merge",
    );
  }
  if (!options.validate)
    refuse((name) => name === "results" || name === "tolerance", "needs --validate");
  const vertexBits = Math.min(...[options.vertexBits ?? DEFAULT_CONFIGURATION.vertexBits].flat());
  const cacheBits = Math.max(...[options.cacheBits ?? 0].flat());
  if (cacheBits > vertexBits) {
    throw new UsageError(`--cache-bits is ${cacheBits}, above the ${vertexBits} vertex bits`);
  }
  const sweep = sweepOf(options);
  if (sweep.size.length === 1 && sweep.largePes.some((count) => count > 0)) {
    throw new UsageError("--large-pes needs several sizes, such as --vertex-bits 13,16");
  }
  const points = Object.values(sweep).reduce((count, list) => count * list.length, 1);
  if (points > MAX_POINTS) {
    throw new UsageError(`the sweep has ${points} points, above the limit of ${MAX_POINTS}`);
  }
}
