// The options of `route` that a flow needs: see docs/use/flow.md.
import { type Command, Option } from "commander";
import type { Design } from "../../design/design.js";
import { type BriefOptions, MAX_SEED, netsNamed } from "../../flow/brief.js";
import { type FreeTracks, freeSharesOf, OTHER_LAYERS } from "../../flow/free-tracks.js";
import { limitVias } from "../../flow/via-limits.js";
import { readNetList } from "../../formats/net-list.js";
import { integerIn, share } from "./arguments.js";
import { addMetricsOption } from "./metrics.js";

export interface FlowFlags extends Omit<BriefOptions, "nets"> {
  readonly nets?: string;
  readonly freeTracks?: FreeTracks;
  readonly explain?: readonly string[];
}

const listed = (text: string, earlier: string[] = []) => [...earlier, ...text.split(",")];

export function freeTracksOption(): Option {
  const about = "in global routing, leave this share of tracks free: 0.2, or M2=0.6,M3=40%";
  return new Option("--free-tracks <shares>", about).argParser((text, earlier: object = {}) => {
    const pairs = text.split(",").map((part) => {
      const at = part.lastIndexOf("=");
      return [at < 0 ? OTHER_LAYERS : part.slice(0, at), share(part.slice(at + 1))];
    });
    return { ...earlier, ...Object.fromEntries(pairs) };
  });
}

export function addFlowOptions(command: Command): Command {
  command
    .optionsGroup("In a flow:")
    .option("--nets <file>", "route only the nets that this file names")
    .option("--reroute", "let ROUTED wiring move where it must; FIXED and COVER never do")
    .option(
      "--antenna-margin <share>",
      "stay this far below each antenna limit, such as 10%",
      share,
    )
    .addOption(freeTracksOption())
    .option("--seed <n>", "route the nets in another order", integerIn(0, MAX_SEED))
    .option("--vias <names>", "use only these vias: names or patterns, between commas", listed)
    .option("--max-cuts <n>", "use no via with more cuts", integerIn(1))
    .option("--no-feedthrough", "let no signal run through a pin, on any layer")
    .option(
      "--explain <net>",
      "tell what each pass did with this net; may be repeated",
      (name, earlier: string[] = []) => [...earlier, name],
    );
  return addMetricsOption(command).optionsGroup("Options:");
}

/** For `routeDesign`. A wrong name is refused here, before any simulator is built. */
export async function flowOptionsOf(flags: FlowFlags, design: Design) {
  const { reroute, antennaMargin, freeTracks, seed, vias, maxCuts, feedthrough, explain } = flags;
  netsNamed(design, explain ?? []);
  limitVias(design.technology, flags);
  freeSharesOf(design, freeTracks);
  const nets = flags.nets === undefined ? undefined : await readNetList(flags.nets, design);
  return { nets, reroute, antennaMargin, freeTracks, seed, vias, maxCuts, feedthrough, explain };
}
