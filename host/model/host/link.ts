// How long the link to a board blocks the thread that drives it. docs/hardware/model.md states
// these too.
import { BEAT_BYTES } from "../../device/tables/layout.js";
import type { Traffic } from "../workload.js";

/** Assumed: a read of a register, or one load from the memory's BAR. */
export const ROUND_TRIP_SECONDS = 1e-6;
/** A BAR is not cached, so it is read in loads of a vector register, one after the other. */
const LOAD_BYTES = BEAT_BYTES / 2;
/** Assumed: the time to start a DMA transfer and to learn of its end. */
const DMA_SETUP_SECONDS = 5e-6;

/** The two ways in which transports/pcie.ts reaches a board's memory. */
export const LINK_KINDS = ["bar", "dma"] as const;

export interface LinkSetting {
  /** What a long write reaches, in gigabytes a second. */
  readonly pcieGbs: number;
  /** `bar` by default. */
  readonly link?: (typeof LINK_KINDS)[number];
}

export function writeSeconds({ pcieGbs, link }: LinkSetting, bytes: number, writes = 1): number {
  return bytes / (pcieGbs * 1e9) + (link === "dma" ? writes * DMA_SETUP_SECONDS : 0);
}

export function readSeconds(setting: LinkSetting, bytes: number, reads = 1): number {
  if (setting.link === "dma") return writeSeconds(setting, bytes, reads);
  return (bytes / LOAD_BYTES) * ROUND_TRIP_SECONDS;
}

export function trafficSeconds(setting: LinkSetting, traffic: Traffic) {
  return {
    send: writeSeconds(setting, traffic.uploadBytes, traffic.writes),
    receive: readSeconds(setting, traffic.downloadBytes, traffic.reads),
  };
}
