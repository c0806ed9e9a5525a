// Job files and result files: JSON Lines, as docs/hardware/search.md defines them.
import { InputError } from "../design/errors.js";
import type { Access, Job, Result } from "../kernel/job.js";
import { JobError, validateJob } from "../kernel/validate.js";
import { warn } from "../kernel/warnings.js";
import { GUESSED_ENCODING, type Line, readLines } from "./text/input.js";
import { quoted } from "./text/tokens.js";

const VERSION = 1;
const MAX_VERTICES = 2 ** 21;
const EXCERPT_LENGTH = 40;

/**
 * Streams the valid jobs of a file, holding one at a time. A fault is an `InputError`, and the
 * first name that is not UTF-8 gives a process warning.
 */
export function readJobs(path: string): AsyncGenerator<Job> {
  return jobsOfLines(path, readLines(path));
}

export async function* jobsOfLines(path: string, lines: AsyncIterable<Line>): AsyncGenerator<Job> {
  let isEmpty = true;
  let hasWarned = false;
  for await (const line of lines) {
    isEmpty = false;
    // In Shift JIS, half of a character can look like a backslash and so break the JSON.
    const hint = line.isGuessed ? ` (${GUESSED_ENCODING})` : "";
    const job = parseJob(line.text, (reason) => new InputError(path, line.number, reason + hint));
    if (line.isGuessed && !hasWarned) {
      warn(`${path}:${line.number}: in the name ${quoted(job.name)}, ${GUESSED_ENCODING}`);
      hasWarned = true;
    }
    yield job;
  }
  if (isEmpty) throw new InputError(path, 1, "the file is empty, expected one job a line");
}

/** A job as one line of a job file, with its line end. */
export function formatJob(job: Job): string {
  const { name, minAreaPenalty, minLength, pins } = job;
  const head = JSON.stringify({ version: VERSION, name, minAreaPenalty, minLength, pins });
  const tables = (["layer", "x", "y", "fixable", "next", "weight"] as const).map(
    (field) => `"${field}":[${job[field].join(",")}]`,
  );
  return `${head.slice(0, -1)},${tables.join(",")}}\n`;
}

/** A result as one line of a result file, with its line end. */
export function formatResult(result: Result): string {
  return `${JSON.stringify(result, ["name", "status", "cost", "expansions", "paths"])}\n`;
}

type Fail = (reason: string) => InputError;

function parseJob(text: string, fail: Fail): Job {
  const fields = new Fields(parseObject(text, fail), fail);
  fields.checkVersion();
  const job: Job = {
    name: fields.name(),
    layer: fields.table("layer", Int32Array),
    x: fields.table("x", Int32Array),
    y: fields.table("y", Int32Array),
    fixable: fields.table("fixable", Uint8Array),
    next: fields.table("next", Int32Array),
    weight: fields.table("weight", Int32Array),
    pins: fields.pins(),
    minLength: [...fields.table("minLength", Int32Array)],
    minAreaPenalty: fields.number("minAreaPenalty"),
  };
  if (job.layer.length > MAX_VERTICES) {
    throw fail(`the job has ${job.layer.length} vertices, past the limit of ${MAX_VERTICES}`);
  }
  try {
    validateJob(job);
  } catch (error) {
    throw error instanceof JobError ? fail(error.message) : error;
  }
  return job;
}

function parseObject(text: string, fail: Fail): Record<string, unknown> {
  if (!text.startsWith("{")) {
    throw fail(`found ${excerpt(text)}, expected a job: one JSON object on each line`);
  }
  if (!text.trimEnd().endsWith("}")) {
    throw fail("the line ends before its job does: the file is cut short, or a job spans lines");
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    throw fail(`the line is not valid JSON: ${(error as SyntaxError).message}`);
  }
}

/** The start of a value, as a message shows it. */
export function excerpt(value: unknown): string {
  if (value === undefined) return "missing";
  if (typeof value === "object" && value !== null) {
    return Array.isArray(value) ? `a list of ${value.length}` : "an object";
  }
  if (typeof value !== "string") return String(value);
  const rest = value.length > EXCERPT_LENGTH ? "..." : "";
  return JSON.stringify(value.slice(0, EXCERPT_LENGTH) + rest);
}

/** Checks the types of a job's fields. Their values are left to `validateJob`. */
class Fields {
  constructor(
    private readonly values: Record<string, unknown>,
    private readonly fail: Fail,
  ) {}

  checkVersion(): void {
    const { version = VERSION } = this.values;
    if (version !== VERSION) throw this.wrong("version", version, String(VERSION));
  }

  name(): string {
    const { name } = this.values;
    if (typeof name !== "string") throw this.wrong("name", name, "a string");
    return name;
  }

  number(field: string): number {
    const value = this.values[field];
    if (typeof value !== "number") throw this.wrong(field, value, "an integer");
    return value;
  }

  table<T extends Int32Array | Uint8Array>(field: string, Type: new (length: number) => T): T {
    const list = this.list(field, this.values[field]);
    const table = new Type(list.length);
    for (let index = 0; index < list.length; index++) {
      const value = list[index];
      if (typeof value === "number") table[index] = value;
      if (table[index] !== value) {
        const expected = field === "fixable" ? "0 or 1" : "an integer of at most 32 bits, signed";
        throw this.wrong(`${field}[${index}]`, value, expected);
      }
    }
    return table;
  }

  pins(): Access[][] {
    return this.list("pins", this.values.pins).map((accesses, pin) =>
      this.list(`pins[${pin}]`, accesses).map((access, index) => {
        if (isAccess(access)) return access;
        throw this.wrong(`pins[${pin}][${index}]`, access, "two integers, [vertex, cost]");
      }),
    );
  }

  private list(what: string, value: unknown): unknown[] {
    if (!Array.isArray(value)) throw this.wrong(what, value, "a list");
    return value;
  }

  private wrong(what: string, value: unknown, expected: string): InputError {
    return this.fail(`${what} is ${excerpt(value)}, expected ${expected}`);
  }
}

function isAccess(value: unknown): value is Access {
  return Array.isArray(value) && value.length === 2 && value.every(Number.isInteger);
}
