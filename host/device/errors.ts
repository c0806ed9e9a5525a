/** What went wrong. docs/hardware/driver.md gives the causes of each. */
export type DeviceErrorCode =
  | "toolMissing"
  | "buildFailed"
  | "unavailable"
  | "busy"
  | "wrongIdentity"
  | "wrongVersion"
  | "noAnswer"
  | "lostJobs"
  | "busError"
  | "badDescriptor"
  | "badTable"
  | "timeout"
  | "corruptResult"
  | "assertion"
  | "closed";

/** The job that a failure is of, and the PE that ran it. */
export interface Culprit {
  readonly job?: string;
  readonly pe?: number;
}

/** Any failure of a device, a transport or the building of a simulator. */
export class DeviceError extends Error implements Culprit {
  override readonly name = "DeviceError";
  /** The job's name, and its PE, where a completion tells them. */
  readonly job?: string;
  readonly pe?: number;

  constructor(
    readonly code: DeviceErrorCode,
    message: string,
    { job, pe }: Culprit = {},
  ) {
    super(message);
    this.job = job;
    this.pe = pe;
  }
}

/** Throws a `RangeError` unless the option `name` is a whole number from `least` to `most`. */
export function checkInteger(name: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new RangeError(`${name} is ${value}, expected an integer from ${least} to ${most}`);
}

export const hex = (word: number): string => `0x${word.toString(16).padStart(8, "0")}`;
