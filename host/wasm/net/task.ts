import { TaskFields } from "../generated/task";
import { accesses } from "../grid/accesses";
import { aroundGuides, Landing, landingsOf } from "../job/landing";
import { Box } from "../lib/box";
import { List } from "../lib/list";
import { drawSegments } from "./draw";
import { Owner } from "./owner";
import { heldBy } from "./reserve";
import { Zone } from "./zone";

@unmanaged
export class Task extends TaskFields {
  private knownLandings: List<Landing> | null = null;
  private knownExtras: List<Box> | null = null;
  private knownZone: Zone | null = null;

  get owner(): Owner {
    const owner = new Owner();
    owner.net = this.net;
    owner.style = this.style;
    return owner;
  }

  /** A net that has no layout yet still holds some accesses. */
  takeUpHeld(): Task {
    const layout = this.layout;
    const metal = layout.metal;
    // Wiring from the DEF has metal and no segments.
    const parts =
      layout.segments.length + metal.wires.length + metal.vias.length + metal.patches.length;
    if (parts > 0) return this;
    layout.segments = heldBy(this.net);
    layout.metal = drawSegments(layout.segments);
    return this;
  }

  /** Whether the route may enter this terminal only once. */
  isEnteredOnce(terminal: i32): bool {
    const flags = this.isSingleEntry;
    return flags.length > 0 && flags[terminal - accesses.firstTerminalOf(this.net)] !== 0;
  }

  get zone(): Zone {
    if (!this.knownZone) this.knownZone = new Zone(this);
    return this.knownZone as Zone;
  }

  get landings(): List<Landing> {
    if (!this.knownLandings) this.knownLandings = landingsOf(this.net);
    return this.knownLandings as List<Landing>;
  }

  get extras(): List<Box> {
    if (!this.isWhole) return this.listedExtras;
    if (!this.knownExtras) {
      this.knownExtras = aroundGuides(this.guides, this.landings).pushAll(this.listedExtras);
    }
    return this.knownExtras as List<Box>;
  }
}
