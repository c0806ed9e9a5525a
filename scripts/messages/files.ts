// Both ends of every message and table that crosses into the WebAssembly, as files by their paths.
import { execFileSync } from "node:child_process";
import { dirname, relative } from "node:path/posix";
import { fileURLToPath } from "node:url";
import { hostCall, hostStruct } from "./host-code.js";
import { reachedFrom, type Traffic } from "./kinds.js";
import { wasmLayout } from "./layout-code.js";
import { NET_GROUPS } from "./net-schema.js";
import { SEARCH_GROUPS } from "./search-schema.js";
import { TABLE_GROUPS, TABLE_INPUTS, ViaShapes } from "./table-schema.js";
import { TALLY_GROUPS } from "./tally-schema.js";
import { wasmCall, wasmStruct } from "./wasm-code.js";

const NOTE = "// Generated from scripts/messages by `npm run generate`.";

const GROUPS = [...SEARCH_GROUPS, ...TALLY_GROUPS, ...TABLE_GROUPS, ...NET_GROUPS];
const STRUCTS = GROUPS.flatMap(({ structs }) => structs);
const CALLS = GROUPS.flatMap(({ calls = {} }) => Object.entries(calls));

const TRAFFIC: Traffic = {
  toWasm: reachedFrom([ViaShapes, ...CALLS.map(([, { takes }]) => takes)]),
  toHost: reachedFrom(CALLS.flatMap(([, { gives }]) => gives ?? [])),
  amongThreads: reachedFrom(TABLE_INPUTS),
};

/** By path: a file's declarations. */
type Sources = Map<string, string[]>;
/** By name: the path of the file that exports it. */
type Homes = Record<string, string>;

function hostSources(): Sources {
  const sized = reachedFrom(
    STRUCTS.filter(({ withSize }) => withSize),
    (kind) => kind === kind.inner && kind.words === undefined,
  );
  const sources: Sources = new Map();
  for (const { folder, structs, calls = {} } of GROUPS) {
    const path = `host/${folder}/messages.generated.ts`;
    sources.set(path, [
      ...(sources.get(path) ?? []),
      ...structs.flatMap((struct) => hostStruct(struct, TRAFFIC, sized.has(struct))),
      ...Object.entries(calls).map(([name, call]) => hostCall(name, call)),
    ]);
  }
  return sources;
}

const HOST_HOMES: Homes = {
  MessageReader: "host/threads/message.ts",
  MessageWriter: "host/threads/message.ts",
  Call: "host/threads/wasm.ts",
};

function wasmSources(): Sources {
  const files: Record<string, string[]> = {
    index: [
      'import * as calls from "../calls";',
      ...CALLS.map(([name, call]) => wasmCall(name, call)),
    ],
    layout: wasmLayout(),
  };
  for (const { name, structs } of GROUPS) {
    files[name] = structs.flatMap((struct) => wasmStruct(struct, TRAFFIC));
  }
  return new Map(
    Object.entries(files).map(([name, parts]) => [`host/wasm/generated/${name}.ts`, parts]),
  );
}

function wasmHomes(): Homes {
  const byFile = {
    "lib/list": ["Ints", "List", "Records"],
    "lib/message": ["Reader", "Writer", "answer", "request"],
    "lib/scratch": ["keepAll"],
    "grid/axis": ["Axis"],
  };
  const homes: Homes = {};
  for (const [file, names] of Object.entries(byFile)) {
    for (const name of names) homes[name] = `host/wasm/${file}.ts`;
  }
  for (const { name, extendedIn } of STRUCTS)
    if (extendedIn) homes[name] = `host/wasm/${extendedIn}.ts`;
  return homes;
}

/** Gives each file the imports of the names that it uses. */
function linked(sources: Sources, given: Homes, isHost: boolean): [string, string][] {
  const homes = new Map(Object.entries(given));
  for (const [path, parts] of sources) {
    if (/\/(index|layout)\.ts$/.test(path)) continue;
    for (const [, name] of parts.join("\n").matchAll(/^export \w+ (\w+)/gm)) homes.set(name, path);
  }
  return [...sources].map(([path, parts]) => {
    const body = parts.join("\n\n");
    const used = new Set(body.replace(/\/\*\*.*\*\//g, "").match(/\w+/g));
    const imports = [...homes].flatMap(([name, home]) => {
      if (!used.has(name) || home === path) return [];
      const from = relative(dirname(path), home).replace(/^(?!\.)/, "./");
      const type = isHost && /^[A-Z]/.test(name) ? "type " : "";
      return `import ${type}{ ${name} } from "${from.replace(/\.ts$/, isHost ? ".js" : "")}";`;
    });
    const gap = body.startsWith("import") ? "\n" : "\n\n";
    return [path, tidied(path, `${NOTE}\n\n${imports.join("\n")}${gap}${body}\n`)];
  });
}

function tidied(path: string, text: string): string {
  const cwd = fileURLToPath(new URL("../..", import.meta.url));
  const args = ["check", "--write", `--stdin-file-path=${path}`];
  return execFileSync("node_modules/.bin/biome", args, { cwd, input: text, encoding: "utf8" });
}

export function messageFiles(): Record<string, string> {
  return Object.fromEntries([
    ...linked(hostSources(), HOST_HOMES, true),
    ...linked(wasmSources(), wasmHomes(), false),
  ]);
}
