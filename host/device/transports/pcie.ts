// The transport for a board, on Linux. docs/hardware/boards.md lists what it assumes, and why.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { type OptionNames, warnOfUnknownOptions } from "../../kernel/warnings.js";
import { checkIdentity, Registers } from "../driver/registers.js";
import { checkInteger, DeviceError } from "../errors.js";
import { BEAT_BYTES, BEAT_WORDS, REGISTERS } from "../tables/layout.js";
import { type Bar, fence, mapBar } from "./bar.js";
import { tryLock } from "./ffi.js";
import { checkRegister, checkTransfer, REGISTER_SPACE_BYTES, type Transport } from "./transport.js";
import { openXdma, type Xdma, xdmaNode } from "./xdma.js";

export interface PcieOptions {
  /** 0 and 4 by default, as on AWS F2. XDMA's driver finds its own. */
  readonly registerBar?: number;
  readonly memoryBar?: number;
  /** How much of the board's memory to use, from address 0: 1 GiB, or all of a smaller BAR. */
  readonly memoryBytes?: number;
  /** A device that runs slower than this is taken for dead. */
  readonly slowestClockHz?: number;
  /** `/sys` and `/dev` by default. */
  readonly sysfsRoot?: string;
  readonly devRoot?: string;
}

const PCIE_OPTIONS: OptionNames<PcieOptions> = {
  registerBar: true,
  memoryBar: true,
  memoryBytes: true,
  slowestClockHz: true,
  sysfsRoot: true,
  devRoot: true,
};

const PCI_ADDRESS = /^([0-9a-f]{4,8}:)?[0-9a-f]{2}:[01][0-9a-f]\.[0-7]$/i;
export const DEFAULT_MEMORY_BYTES = 2 ** 30;
/** Node 20 has no larger typed array of bytes. */
const MAX_MEMORY_BYTES = 2 ** 32;
/** Low enough for a board that is really a simulator, and it still finds a dead one in seconds. */
const DEFAULT_SLOWEST_CLOCK_HZ = 25_000;
/** Most jobs end sooner than a timer can, so a wait polls flat out at first. */
const SPIN_MS = 5;

/** A PCI address, with or without its domain, or the path of a device's folder. */
export function isDeviceName(device: string): boolean {
  return PCI_ADDRESS.test(device) || device.includes("/");
}

function deviceFolder(device: string, sysfsRoot = "/sys"): string {
  if (!isDeviceName(device)) {
    throw new RangeError(`${JSON.stringify(device)} is no PCI address, such as 0000:34:00.0`);
  }
  if (device.includes("/")) return device;
  const domain = PCI_ADDRESS.exec(device)?.[1] ? "" : "0000:";
  return join(sysfsRoot, "bus/pci/devices", domain + device.toLowerCase());
}

/** Opens a board for this caller alone. It reads the identity before it touches anything else. */
export function openPcie(device: string, options: PcieOptions = {}): Transport {
  warnOfUnknownOptions("openPcie", options, PCIE_OPTIONS);
  const { registerBar = 0, memoryBar = 4, memoryBytes = DEFAULT_MEMORY_BYTES } = options;
  const { slowestClockHz = DEFAULT_SLOWEST_CLOCK_HZ, devRoot = "/dev" } = options;
  checkInteger("memoryBytes", memoryBytes, BEAT_BYTES, MAX_MEMORY_BYTES);
  checkInteger("slowestClockHz", slowestClockHz, 1, 1e10);
  const folder = deviceFolder(device, options.sysfsRoot);
  if (!existsSync(folder)) {
    throw new DeviceError(
      "unavailable",
      `there is no PCI device at ${folder}; lspci -D lists them`,
    );
  }
  // A kernel may refuse to map a BAR through sysfs while a driver has it, as XDMA's has them all.
  const registerPath = xdmaNode(folder, devRoot, "user") ?? join(folder, `resource${registerBar}`);
  const parts: Parts = {
    registers: mapBar(registerPath, REGISTER_SPACE_BYTES, REGISTER_SPACE_BYTES),
  };
  try {
    lock(parts.registers, device);
    checkIdentity(Atomics.load(parts.registers.words, REGISTERS.identity.offset / 4));
    parts.dma = openXdma(folder, devRoot);
    if (!parts.dma) parts.memory = mapBar(memoryFile(folder, memoryBar), BEAT_BYTES, memoryBytes);
  } catch (error) {
    release(parts);
    throw error;
  }
  const beats = Math.floor((parts.memory?.words.byteLength ?? memoryBytes) / BEAT_BYTES);
  return new PcieTransport(parts, beats, slowestClockHz);
}

/** Linux offers a prefetchable BAR write-combined too, which sends a whole beat in one packet. */
function memoryFile(folder: string, bar: number): string {
  const uncached = join(folder, `resource${bar}`);
  return existsSync(`${uncached}_wc`) ? `${uncached}_wc` : uncached;
}

/** One of `memory` and `dma` is there. */
interface Parts {
  readonly registers: Bar;
  memory?: Bar;
  dma?: Xdma;
}

function lock(registers: Bar, device: string): void {
  const outcome = tryLock(registers.descriptor);
  if (outcome === "taken") throw new DeviceError("busy", `device ${device} is already in use`);
  if (outcome !== "locked") throw new DeviceError("unavailable", `cannot lock device ${device}`);
}

function release({ registers, memory, dma }: Parts): void {
  dma?.close();
  memory?.unmap();
  registers.unmap();
}

/** A board's `wait`. It polls, since an interrupt would need a kernel driver. */
export async function pollBoard(
  registers: Registers,
  cycles: number,
  untilInterrupt: boolean,
  slowestClockHz = DEFAULT_SLOWEST_CLOCK_HZ,
): Promise<void> {
  const interrupts = () =>
    registers.read("completed") !== registers.read("acknowledged") ||
    registers.status().ringFault === 1;
  const startMs = performance.now();
  const longestMs = (1000 * cycles) / slowestClockHz;
  while (!(untilInterrupt && interrupts())) {
    const waitedMs = performance.now() - startMs;
    if (waitedMs >= longestMs) return;
    await (untilInterrupt && waitedMs < SPIN_MS ? nextTurn() : sleep(1));
  }
}

const bytesOf = (words: Uint32Array) =>
  new Uint8Array(words.buffer, words.byteOffset, words.byteLength);

// Reads use `Atomics.load`, which the compiler can neither drop nor move. Writes don't use
// `Atomics.store`, because that is a locked exchange, which would also read the register.
class PcieTransport implements Transport {
  private readonly named = new Registers(this);
  private openParts: Parts | undefined;
  /** The last word written through the memory BAR, while it may still be on its way. */
  private postedWord: number | undefined;

  constructor(
    parts: Parts,
    readonly memoryBeats: number,
    private readonly slowestClockHz: number,
  ) {
    this.openParts = parts;
  }

  readRegister(offset: number): number {
    checkRegister(offset);
    return Atomics.load(this.parts.registers.words, offset / 4);
  }

  writeRegister(offset: number, value: number): void {
    checkRegister(offset);
    this.flush();
    this.parts.registers.words[offset / 4] = value;
  }

  readMemory(beat: number, words: Uint32Array): void {
    checkTransfer(this.memoryBeats, beat, words);
    const { memory, dma } = this.parts;
    dma?.read(beat * BEAT_BYTES, bytesOf(words));
    if (!memory) return;
    // A write-combined read might otherwise be made before that of `completed`.
    fence();
    words.set(memory.words.subarray(beat * BEAT_WORDS, beat * BEAT_WORDS + words.length));
  }

  writeMemory(beat: number, words: Uint32Array): void {
    if (checkTransfer(this.memoryBeats, beat, words) === 0) return;
    const { memory, dma } = this.parts;
    dma?.write(beat * BEAT_BYTES, bytesOf(words));
    if (!memory) return;
    memory.words.set(words, beat * BEAT_WORDS);
    this.postedWord = beat * BEAT_WORDS + words.length - 1;
  }

  wait(cycles: number, untilInterrupt: boolean): Promise<void> {
    return pollBoard(this.named, cycles, untilInterrupt, this.slowestClockHz);
  }

  close(): void {
    if (this.openParts) release(this.openParts);
    this.openParts = undefined;
  }

  private get parts(): Parts {
    if (!this.openParts) throw new DeviceError("closed", "the device is closed");
    return this.openParts;
  }

  /** Once the processor has sent its writes, a read can't pass them on the way to the memory. */
  private flush(): void {
    const { memory } = this.parts;
    if (!memory || this.postedWord === undefined) return;
    fence();
    Atomics.load(memory.words, this.postedWord);
    fence();
    this.postedWord = undefined;
  }
}
