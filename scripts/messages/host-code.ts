// The TypeScript end of each message.
import { type Call, comment, commentOn, type Kind, type Struct, type Traffic } from "./kinds.js";

export const upperSnake = (name: string): string =>
  name.replace(/(?<=.)[A-Z]/g, "_$&").toUpperCase();

function declaration({ name, about, fields }: Struct): string {
  const lines = Object.entries(fields).map(
    ([field, kind]) => `${commentOn(kind)}readonly ${field}: ${kind.host.type};`,
  );
  return `${comment(about)}export interface ${name} {\n${lines.join("\n")}\n}`;
}

function writer({ name, fields, words }: Struct): string {
  const entries = Object.entries(fields);
  const wordOf = ({ host }: Kind, value: string) => host.word?.(value) ?? value;
  const lines =
    words === undefined
      ? entries.map(([field, { host }]) => host.write(`value.${field}`))
      : [
          `const at = message.extend(${words});\nconst { buffer } = message;`,
          ...entries.map(
            ([field, kind], at) =>
              `buffer[at${at ? ` + ${at}` : ""}] = ${wordOf(kind, `value.${field}`)};`,
          ),
        ];
  return `export function write${name}(message: MessageWriter, value: ${name}): void {\n${lines.join("\n")}\n}`;
}

function reader({ name, fields }: Struct): string {
  const parts = Object.entries(fields).map(([field, { host }]) => `${field}: ${host.read}`);
  return `export function read${name}(message: MessageReader): ${name} {\nreturn { ${parts.join(", ")} };\n}`;
}

function sizer({ name, fields }: Struct): string {
  const terms = Object.entries(fields).map(([field, { words, host }]) => {
    const term = words ?? host.size?.(`value.${field}`);
    if (term === undefined) throw new Error(`the size of ${name}.${field} can't be told`);
    return typeof term === "number" || !term.includes(" ") ? term : `(${term})`;
  });
  return `export function sizeOf${name}(value: ${name}): number {\nreturn ${terms.join(" + ")};\n}`;
}

function places({ name, fields, words }: Struct): string {
  const parts: string[] = [];
  let at = 0;
  for (const [field, kind] of Object.entries(fields)) {
    parts.push(`${field}: ${at}`);
    if (kind.words === undefined) break;
    at += kind.words;
  }
  const size = words === undefined ? "" : `\nexport const ${upperSnake(name)}_WORDS = ${words};`;
  return `export const ${upperSnake(name)}_AT = { ${parts.join(", ")} } as const;${size}`;
}

export function hostStruct(struct: Struct, traffic: Traffic, isSized: boolean): string[] {
  const isAmongThreads = traffic.amongThreads.has(struct);
  return [
    declaration(struct),
    struct.withPlaces && places(struct),
    (isAmongThreads || traffic.toWasm.has(struct)) && writer(struct),
    (isAmongThreads || traffic.toHost.has(struct)) && reader(struct),
    isSized && sizer(struct),
  ].filter((part) => typeof part === "string");
}

export function hostCall(
  name: string,
  { about, takes, gives, isOptional, attaches }: Call,
): string {
  const answer = gives ? `${gives.name}${isOptional ? " | undefined" : ""}` : "undefined";
  const parts = [
    `name: "${name}"`,
    `write: write${takes.name}`,
    gives && `read: read${gives.name}`,
    attaches && "attaches: true",
  ].filter(Boolean);
  const type = `Call<${takes.name}, ${answer}>`;
  return `${comment(about)}export const ${upperSnake(name)}: ${type} = { ${parts.join(", ")} };`;
}
