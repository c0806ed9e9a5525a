// The options that name a design's files, for every command that takes one.
import { type Command, Option } from "commander";
import { type DesignInput, type DesignPaths, readDesign } from "../../formats/design-files.js";
import { withFewCollections } from "../engine.js";

export interface DesignOptions extends DesignPaths {
  readonly lef: readonly string[];
}

interface Choices {
  /** Whether the command takes `--guide`. */
  readonly guide: boolean;
  /** False for a command that can do without a design. */
  readonly required?: boolean;
}

export function addDesignOptions(command: Command, { guide, required = true }: Choices): Command {
  const lef = new Option("--lef <file>", "technology and cells; repeat it, the technology first");
  lef.argParser((path, earlier: string[] = []) => [...earlier, path]);
  command.addOption(lef.makeOptionMandatory(required));
  command.addOption(new Option("--def <file>", "the placed design").makeOptionMandatory(required));
  return guide ? command.option("--guide <file>", "route guides, in ISPD 2018 format") : command;
}

/** Reads the design, and prints its warnings on standard error. */
export async function loadDesign({ lef, def, guide }: DesignOptions): Promise<DesignInput> {
  const input = await withFewCollections(() => readDesign({ lef, def, guide }));
  for (const warning of input.design.warnings) process.stderr.write(`warning: ${warning}\n`);
  return input;
}
