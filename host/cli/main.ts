#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { WARNING_NAME } from "../kernel/warnings.js";
import { tuneEngine } from "./engine.js";
import { guardExit } from "./exit.js";
import { heapBytesFor, missingFlags, relaunch } from "./relaunch.js";

/** Each command's file. A run loads only the one that it needs, which keeps start-up short. */
const COMMANDS: Record<string, () => Promise<{ define(command: Command): void }>> = {
  demo: () => import("./commands/demo.js"),
  route: () => import("./commands/route.js"),
  global: () => import("./commands/global.js"),
  plan: () => import("./commands/plan.js"),
  kernel: () => import("./commands/kernel.js"),
  model: () => import("./commands/model.js"),
  generate: () => import("./commands/generate.js"),
  doctor: () => import("./commands/doctor.js"),
  check: () => import("./commands/check.js"),
  debug: () => import("./commands/debug.js"),
  export: () => import("./commands/export.js"),
  "build-sim": () => import("./commands/build-sim.js"),
};

/** The ISPD contests spell these options with one dash. */
const CONTEST_OPTION = /^-(lef|def|guide|output|threads)$/;

const EPILOGUE = `
Example:
  mazewire demo

Exit status:
  0  success
  1  done, but violations, overflow or unreachable jobs remain
  2  bad input or usage
  3  a device failure, or a --verify mismatch`;

async function run(words: readonly string[]): Promise<void> {
  const manifest = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  const program = new Command("mazewire")
    .description(manifest.description)
    .version(manifest.version)
    .showHelpAfterError("(add --help for usage)")
    .addHelpText("after", EPILOGUE)
    .exitOverride();
  const names = Object.hasOwn(COMMANDS, words[0]) ? [words[0]] : Object.keys(COMMANDS);
  for (const name of names) (await COMMANDS[name]()).define(program.command(name));
  // After the imports, since a change of flags makes Node compile its own modules afresh.
  tuneEngine(words[0], heapBytesFor(words));
  const spelled = words.map((word) => (CONTEST_OPTION.test(word) ? `-${word}` : word));
  await program.parseAsync(spelled, { from: "user" });
}

// All is written by then, and Node would take a while to free a large design piece by piece.
process.on("beforeExit", () => process.exit());
// The library's warnings look like the commands' own, without Node's process id and hint.
const [printAsNode] = process.listeners("warning");
process.removeAllListeners("warning").on("warning", (warning) => {
  if (warning.name === WARNING_NAME) console.error(`warning: ${warning.message}`);
  else printAsNode?.(warning);
});

const words = process.argv.slice(2);
const flags = missingFlags(words);
await guardExit(() => (flags.length > 0 ? relaunch(flags) : run(words)));
