// Writes the RTL's copy of the device layout, its page in the manual, and both ends of the messages
// to the WebAssembly. With --check, fails instead if any is stale.
import { readFileSync, writeFileSync } from "node:fs";
import * as layout from "../host/device/tables/layout.js";
import { AXIS_BITS, BAND_TRACK_BITS, REGION_STRUCTS } from "../host/device/tables/region-layout.js";
import type { Field, Struct } from "../host/device/tables/struct.js";
import * as search from "../host/kernel/region/constants.js";
import { CONTESTED_HISTORY } from "../host/kernel/region/state.js";
import { messageFiles } from "./messages/files.js";

const SOURCE_NOTE = "Generated from host/device/tables/layout.ts by `npm run generate`.";

const snake = (name: string): string => name.replace(/[A-Z]/g, (c) => `_${c.toLowerCase()}`);
const pascal = (name: string): string => name[0].toUpperCase() + name.slice(1);
const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, "0");
const endOf = (field: Field): number => field.offset + field.bits * field.count;

function svType({ bits, count, item }: Field): string {
  const items = count > 1 ? `[${count - 1}:0]` : "";
  const width = bits > 1 && item === undefined ? `[${bits - 1}:0]` : "";
  return `${item === undefined ? "logic" : `${snake(item)}_t`} ${items}${width}`.trim();
}

function svStruct({ name, bits, fields }: Struct): string {
  const members: string[] = [];
  let end = 0;
  const padTo = (offset: number): void => {
    if (offset > end) {
      members.unshift(`    logic [${offset - end - 1}:0] reserved_${end};`);
    }
  };
  for (const [fieldName, field] of Object.entries(fields)) {
    padTo(field.offset);
    members.unshift(`    ${svType(field)} ${snake(fieldName)};`);
    end = endOf(field);
  }
  padTo(bits);
  return `  typedef struct packed {\n${members.join("\n")}\n  } ${snake(name)}_t;`;
}

function svEnum(type: string, bits: number, items: readonly string[]): string {
  return `  typedef enum logic [${bits - 1}:0] {\n    ${items.join(",\n    ")}\n  } ${type};`;
}

function svNames(type: string, prefix: string, names: object): string {
  const items = Object.keys(names).map((name) => prefix + pascal(name));
  return svEnum(type, Math.ceil(Math.log2(items.length)), items);
}

function svPackage(): string {
  const constants = [
    `logic [31:0] Identity = 32'h${hex(layout.IDENTITY, 8)}`,
    `logic [31:0] LayoutVersion = ${layout.LAYOUT_VERSION}`,
    `logic [15:0] Seal = 16'h${hex(layout.SEAL, 4)}`,
    `logic [11:0] CountersOffset = 12'h${hex(layout.COUNTERS_OFFSET, 3)}`,
    `int Counters = ${Object.keys(layout.COUNTERS).length}`,
    `int EntriesPerBeat = ${layout.ENTRIES_PER_BEAT}`,
    `int EntryBits = ${layout.ENTRY_BITS}`,
    `int ChipEntries = ${layout.CHIP_ENTRIES}`,
    `int AxisBits = ${AXIS_BITS}`,
    `int BandTrackBits = ${BAND_TRACK_BITS}`,
    `int LineRecords = ${layout.LINE_RECORDS}`,
    `int LeastWireCost = ${search.LEAST_WIRE_COST}`,
    `int WireBiasShift = ${search.WIRE_BIAS_SHIFT}`,
    `int JogSurchargeShift = ${search.JOG_SURCHARGE_SHIFT}`,
    `int ContestedHistory = ${CONTESTED_HISTORY}`,
  ];
  const registers = Object.entries(layout.REGISTERS).map(
    ([name, { offset }]) => `Reg${pascal(name)} = 12'h${hex(offset, 3)}`,
  );
  const sections = [
    `// ${SOURCE_NOTE}\npackage mw_layout_pkg;`,
    constants.map((constant) => `  localparam ${constant};`).join("\n"),
    svEnum("register_e", 12, registers),
    svNames("status_e", "Status", layout.JOB_STATUSES),
    svNames("prefetch_e", "Prefetch", layout.PREFETCH_POLICIES),
    svNames("counter_e", "Count", layout.COUNTERS),
    ...layout.STRUCTS.map(svStruct),
    "endpackage\n",
  ];
  return sections.join("\n\n");
}

function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  return [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

function namesTable(head: string, names: object, label: (index: number) => string): string {
  const rows = Object.entries(names).map(([name, about], i) => [label(i), `\`${name}\``, about]);
  return table([head, "Name", "Meaning"], rows);
}

function structSection({ about, bits, fields }: Struct): string {
  // The page tells of seals once.
  const listed = Object.entries(fields).filter(([name]) => name !== "seal");
  const rows = listed.map(([name, field]) => [
    field.bits === 1 ? `${field.offset}` : `${endOf(field) - 1}:${field.offset}`,
    `\`${name}\`${field.count > 1 ? ` (${field.count} × ${field.bits} bits)` : ""}`,
    field.about,
  ]);
  return `### ${about} (${bits} bits)\n\n${table(["Bits", "Field", "Meaning"], rows)}`;
}

function page(): string {
  const registers = Object.entries(layout.REGISTERS).map(([name, { offset, access, about }]) => [
    `0x${hex(offset, 3)}`,
    `\`${name}\``,
    access,
    about,
  ]);
  const counterOffset = (index: number): string =>
    `0x${hex(layout.COUNTERS_OFFSET + 8 * index, 3)}`;
  const explicitStructs: readonly Struct[] = [
    layout.CHIP_RULES,
    layout.CHIP_LENGTH,
    layout.GRAPH_PIN,
    layout.PIN_VERTEX,
    layout.LINK,
    layout.RECORD,
  ];
  const commonStructs = layout.STRUCTS.filter(
    (struct) => !REGION_STRUCTS.includes(struct) && !explicitStructs.includes(struct),
  );
  const sections = [
    `<!-- ${SOURCE_NOTE} -->\n# Registers and tables`,
    `This is layout version ${layout.LAYOUT_VERSION}. [The driver](driver.md) explains its use.`,
    "## Registers",
    "Registers are 32 bits wide. Any other offset, and a write with partial strobes, gets SLVERR.",
    table(["Offset", "Name", "Access", "Meaning"], registers),
    "### Prefetch policies",
    namesTable("Value", layout.PREFETCH_POLICIES, String),
    "### Counters",
    "A counter takes two registers, the low word first. Reading the low word latches the high word.\n" +
      "From `working` on, they add up to `cycles` times the number of PEs.",
    namesTable("Offset", layout.COUNTERS, counterOffset),
    "## Bit layouts",
    `Memory is little-endian and addressed in beats of ${layout.BEAT_BYTES} bytes. Every beat but a ` +
      "result buffer's is sealed:\nits bits 511:496 make the exclusive or of its 32 half-words " +
      `0x${hex(layout.SEAL, 4)}. Tables of ${layout.ENTRY_BITS}-bit entries hold ` +
      `${layout.ENTRIES_PER_BEAT} in a beat,\nfrom bit 0, and a wider item goes on in the next entry. ` +
      "Bits that are not listed are zero.",
    ...commonStructs.map(structSection),
    "### Job statuses",
    namesTable("Value", layout.JOB_STATUSES, String),
    "## Region jobs",
    ...REGION_STRUCTS.map(structSection),
    "## Explicit jobs",
    ...explicitStructs.map(structSection),
  ];
  return `${sections.join("\n\n")}\n`;
}

const files = {
  "hdl/mw_layout_pkg.sv": svPackage(),
  "docs/hardware/layout.md": page(),
  ...messageFiles(),
};
for (const [path, text] of Object.entries(files)) {
  const url = new URL(`../${path}`, import.meta.url);
  if (!process.argv.includes("--check")) {
    writeFileSync(url, text);
  } else if (readFileSync(url, "utf8") !== text) {
    console.error(`${path} is stale: run npm run generate`);
    process.exitCode = 1;
  }
}
