// The device's layout, as far as the AssemblyScript writes it.
import { BEAT_BYTES, ENTRIES_PER_BEAT, ENTRY_BITS, SEAL } from "../../host/device/tables/layout.js";
import * as region from "../../host/device/tables/region-layout.js";
import { upperSnake } from "./host-code.js";

const { BAND_TRACK_BITS } = region;
const NUMBERS = { BEAT_BYTES, ENTRIES_PER_BEAT, ENTRY_BITS, SEAL, BAND_TRACK_BITS };
const STRUCTS = [
  region.REGION_COSTS,
  region.REGION_LEVEL,
  region.BAND,
  region.REGION_BOX,
  region.REGION_PIN,
  region.POINT,
  region.REGION_ACCESS,
  region.REGION_SOURCE,
];

const constant = (name: string, value: number | string) => `export const ${name} = ${value};`;

export function wasmLayout(): string[] {
  const numbers = Object.entries(NUMBERS).map(([name, value]) => constant(name, value));
  const structs = STRUCTS.map(({ name, bits, fields }) => [
    constant(upperSnake(name), bits),
    ...Object.entries(fields).map(([field, { offset, bits }]) =>
      constant(`${upperSnake(name)}_${upperSnake(field)}`, `(${offset} << 8) | ${bits}`),
    ),
  ]);
  const note = "// Each struct's bits, and then the offset and the bits of each of its fields.";
  return [numbers, [note], ...structs].map((lines) => lines.join("\n"));
}
