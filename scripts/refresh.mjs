// Compiles the files of host/ that changed into dist/, without type checking, and host/wasm too.
// Worker threads load from dist/, so the command line and the tests both run this first.
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * What a process or a thread starts from. These are bundled, as Node takes about a millisecond for
 * each module that it loads. The tests and the benchmarks load the other files one by one.
 */
const ENTRIES = [
  "cli/main",
  "index",
  "threads/thread-main",
  "detail/workers/thread",
  "kernel/cpu-worker",
  "kernel/cpu-lane",
  "device/device-lane",
  "model/host/profiling-lane",
];
/** Of dist/. It is as deep as the modules that find files by their own place. */
const CHUNKS = "chunks";

/** @param {string} path */
const modifiedMs = (path) => fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** @param {string} folder */
const filesIn = (folder) =>
  fs.readdirSync(join(root, folder), { recursive: true, encoding: "utf8" });

// What a deleted source left behind must not be run, or packed.
fs.mkdirSync(join(root, "dist"), { recursive: true });
for (const name of filesIn("dist")) {
  const source = name.replace(/\.(js|d\.ts)$/, ".ts");
  const isOrphan = source !== name && !fs.existsSync(join(root, "host", source));
  if (isOrphan && !name.startsWith(CHUNKS)) fs.rmSync(join(root, "dist", name), { force: true });
}

const sources = filesIn("host").filter(
  (name) => name.endsWith(".ts") && !name.endsWith(".d.ts") && !name.startsWith("wasm/"),
);
const stale = sources
  .filter((name) => !ENTRIES.includes(name.replace(/\.ts$/, "")))
  .map((name) => ({
    source: join(root, "host", name),
    target: join(root, "dist", name.replace(/ts$/, "js")),
  }))
  .filter(({ source, target }) => modifiedMs(source) >= modifiedMs(target));

/** @param {string} target @param {string | Uint8Array} contents */
function replaceFile(target, contents) {
  fs.mkdirSync(dirname(target), { recursive: true });
  fs.writeFileSync(`${target}.${process.pid}`, contents);
  fs.renameSync(`${target}.${process.pid}`, target);
}

if (stale.length > 0) {
  const { default: ts } = await import("typescript");
  const compilerOptions = {
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.ESNext,
    verbatimModuleSyntax: true,
  };
  for (const { source, target } of stale) {
    const { outputText } = ts.transpileModule(fs.readFileSync(source, "utf8"), { compilerOptions });
    replaceFile(target, outputText);
  }
}

async function bundle() {
  const { rolldown } = await import("rolldown");
  const { dependencies } = JSON.parse(fs.readFileSync(join(root, "package.json"), "utf8"));
  const build = await rolldown({
    cwd: root,
    preserveEntrySignatures: "allow-extension",
    input: Object.fromEntries(ENTRIES.map((name) => [name, `host/${name}.ts`])),
    platform: "node",
    external: Object.keys(dependencies),
  });
  // Each takes all that it imports, less what an earlier one has. The rest loads as it is needed.
  const groups = [
    { name: "thread", test: /host.(detail.workers.thread|kernel.cpu-lane)\.ts$/ },
    { name: "route", test: /host.cli.commands.route\.ts$/ },
  ];
  const { output } = await build.generate({
    dir: join(root, "dist"),
    chunkFileNames: `${CHUNKS}/[name]-[hash].js`,
    sourcemap: true,
    sourcemapExcludeSources: true,
    comments: false,
    codeSplitting: { groups },
  });
  // An entry must never name a chunk that is not there yet.
  const isChunk = (/** @type {{ fileName: string }} */ file) => file.fileName.startsWith(CHUNKS);
  for (const file of [...output.filter(isChunk), ...output.filter((file) => !isChunk(file))]) {
    replaceFile(join(root, "dist", file.fileName), file.type === "chunk" ? file.code : file.source);
  }
  const made = new Set(output.map(({ fileName }) => fileName));
  for (const name of filesIn(`dist/${CHUNKS}`)) {
    if (!made.has(`${CHUNKS}/${name}`))
      fs.rmSync(join(root, "dist", CHUNKS, name), { force: true });
  }
}

const bundledMs = Math.min(...ENTRIES.map((name) => modifiedMs(join(root, "dist", `${name}.js`))));
const inputs = ["scripts/refresh.mjs", ...sources.map((name) => `host/${name}`)];
if (inputs.some((path) => modifiedMs(join(root, path)) >= bundledMs)) await bundle();

const wasmSources = [
  ...filesIn("host/wasm").map((name) => `host/wasm/${name}`),
  "host/kernel/region/constants.ts",
  "host/kernel/region/state.ts",
];

/** In Binaryen's units. It takes in the allocator and the constructors, which AssemblyScript leaves as calls. */
const MOST_INLINED_SIZE = 60;

/** V8 inlines no WebAssembly before Node 22. */
class Inlining {
  /** @param {{ runPasses(passes: string[]): void }} module */
  afterCompile(module) {
    // @ts-expect-error The compiler adds it.
    const { binaryen } = this;
    binaryen.setOptimizeLevel(3);
    binaryen.setDebugInfo(true);
    binaryen.setAlwaysInlineMaxSize(MOST_INLINED_SIZE);
    module.runPasses(["dae-optimizing", "inlining-optimizing"]);
  }
}

/** @param {string} target Of host/wasm/asconfig.json. @param {string} name */
async function compileWasm(target, name) {
  const wasm = join(root, "dist", name);
  if (wasmSources.every((source) => modifiedMs(join(root, source)) < modifiedMs(wasm))) return;
  // Not a plain import: its types would replace those of Node's globals.
  const { main } = await import(import.meta.resolve("assemblyscript/asc"));
  const config = ["--baseDir", root, "--config", "host/wasm/asconfig.json", "--target", target];
  const { error } = await main([...config, "-o", wasm], {
    stderr: process.stderr,
    transforms: target === "fast" ? [Inlining] : [],
    /** @type {(name: string, contents: Uint8Array) => void} */
    writeFile: (_, contents) => replaceFile(wasm, contents),
  });
  if (error) process.exit(1);
}

await compileWasm("fast", "mazewire.wasm");
await compileWasm("checked", "mazewire-checked.wasm");
