// Calls the module that is compiled from host/wasm.
import { readFileSync, writeSync } from "node:fs";
import type { Arena } from "./arena.js";
import { decode, MessageWriter, type Read, type Write } from "./message.js";
import { compiledUrl } from "./pool.js";

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Exports };
};

type Exports = Record<string, (address: number, words: number) => number | undefined>;

/** A function of the module. scripts/messages generates these. */
export interface Call<Request, Answer> {
  readonly name: string;
  readonly write: Write<Request>;
  readonly read?: Read<Answer>;
  readonly attaches?: boolean;
}

/** The functions of host/wasm/host.ts, but for those of memory. */
export interface Callbacks {
  clearanceOf(layer: number, sizeX: number, sizeY: number, spacing: number): number;
  viaShapesOf(definition: number): number;
}

/** The search makes neither call. */
const NO_CALLBACKS: Callbacks = { clearanceOf: () => 0, viaShapesOf: () => 0 };
/** Holds all but the largest requests. */
const REQUEST_WORDS = 2 ** 16;

/**
 * The checked build tests each index, address and assertion. docs/internals/webassembly.md tells of
 * it.
 */
const IS_CHECKED = process.env.MAZEWIRE_ASSERTIONS === "1";
const BUILD = IS_CHECKED ? "mazewire-checked.wasm" : "mazewire.wasm";

/** Nothing lives in the first kilobyte. It holds this address, so a null object's pointers trap. */
const POISON = -(2 ** 12);
const NULL_WORDS = 256;

const STANDARD_ERROR = 2;

/** V8 shares the machine code among the threads. */
let module: object | undefined;

/** The first `Wasm` does it, unless a thread that is idle has done so before. */
export function compileWasm(): void {
  module ??= new WebAssembly.Module(readFileSync(compiledUrl(BUILD)));
}

/** Writes into the arena. */
class Request extends MessageWriter {
  private readonly own: Int32Array;

  constructor(
    private readonly arena: Arena,
    private readonly borrowed: number[],
  ) {
    super(arena.ints(REQUEST_WORDS));
    this.own = this.buffer;
  }

  clear(): void {
    this.length = 0;
    this.buffer = this.own;
  }

  protected override newBuffer(length: number): Int32Array {
    const buffer = this.arena.borrowInts(length);
    this.borrowed.push(buffer.byteOffset);
    return buffer;
  }
}

/** One thread's instance. */
export class Wasm {
  private readonly functions: Exports;
  private readonly request: Request;
  /** The addresses of what the last call has borrowed. */
  private readonly borrowed: number[] = [];

  constructor(
    private readonly arena: Arena,
    callbacks = NO_CALLBACKS,
  ) {
    compileWasm();
    const host = {
      ...callbacks,
      allocate: (bytes: number) => arena.allocate(bytes),
      borrow: (bytes: number) => this.borrowed[this.borrowed.push(arena.borrow(bytes)) - 1],
    };
    const env = {
      memory: arena.shared.memory,
      abort: (text: number, file: number, line: number) =>
        fail(`${this.textAt(text)}, at ${this.textAt(file)}:${line}`),
      trace: (text: number, count: number, ...values: number[]) =>
        writeSync(STANDARD_ERROR, `${[this.textAt(text), ...values.slice(0, count)].join(" ")}\n`),
    };
    this.functions = new WebAssembly.Instance(module as object, { host, env }).exports;
    arena.words.fill(POISON, 0, NULL_WORDS);
    this.request = new Request(arena, this.borrowed);
  }

  /** Arrays of the answer hold until `release`, or the next call. */
  call<Value, Answer>(call: Call<Value, Answer>, value: Value): Answer {
    const words = this.callForWords(call, value);
    return (words && call.read && decode(call.read, words)) as Answer;
  }

  /** The same, for a caller that wants to copy the answer before it is read. */
  callForWords<Value>(call: Call<Value, unknown>, value: Value): Int32Array | undefined {
    const { arena, request } = this;
    arena.assertOpen();
    this.release();
    request.clear();
    call.write(request, value);
    const { byteOffset } = call.attaches ? arena.copy(request.values) : request.buffer;
    const answer = (this.functions[call.name](byteOffset, request.length) ?? 0) >>> 2;
    for (let at = 0; IS_CHECKED && at < NULL_WORDS; at++) {
      const word = arena.words[at];
      if (word !== POISON) fail(`address 0 was written: ${word}, at offset ${4 * at}`);
    }
    if (call.attaches) this.borrowed.length = 0;
    if (answer === 0) return undefined;
    return arena.words.subarray(answer + 1, answer + 1 + arena.words[answer]);
  }

  /** Gives back what the last call has borrowed, so that an idle thread holds next to nothing. */
  release(): void {
    while (this.borrowed.length > 0) this.arena.giveBack(this.borrowed.pop() as number);
  }

  /** A string of AssemblyScript's is UTF-16, after its size in bytes. */
  private textAt(address: number): string {
    if (address === 0) return "an assertion failed";
    const { words } = this.arena;
    return Buffer.from(words.buffer, address, words[address / 4 - 1]).toString("utf16le");
  }
}

function fail(reason: string): never {
  throw new Error(`a fault in the router's WebAssembly: ${reason}`);
}
