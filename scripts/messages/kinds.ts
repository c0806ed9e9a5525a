// What a schema is made of. Each kind of field knows its code in both languages.

/** `message` is the reader or the writer in scope. */
export interface Kind {
  readonly about?: string;
  /** How many 32-bit words it takes, if that never varies. */
  readonly words?: number;
  /** The record or message that it holds, or points at. */
  readonly inner?: Struct;
  readonly host: End & { size?(value: string): string; word?(value: string): string };
  readonly wasm: End;
}

interface End {
  readonly type: string;
  readonly read: string;
  write(value: string): string;
}

export interface StructOptions {
  /** The file of host/wasm whose class of this name adds methods to the generated `NameFields`. */
  readonly extendedIn?: string;
  /** A record whose fields come first. */
  readonly base?: Struct;
  /** The host gets `NAME_AT`: where each field starts, as far as that never varies. */
  readonly withPlaces?: boolean;
  /** The host gets `sizeOfName`. */
  readonly withSize?: boolean;
}

export interface Struct extends Kind, StructOptions {
  readonly name: string;
  /** A record has one word for each field, and the WebAssembly reads it in place. */
  readonly isRecord: boolean;
  readonly fields: Readonly<Record<string, Kind>>;
}

/** An exported function of the WebAssembly. */
export interface Call {
  readonly about: string;
  readonly takes: Struct;
  readonly gives?: Struct;
  /** It may give nothing. */
  readonly isOptional?: boolean;
  /** The instance keeps the message, and all that it makes in this call. */
  readonly attaches?: boolean;
}

/** The structs of one generated file of host/wasm/generated. */
export interface Group {
  readonly name: string;
  /** The folder of host whose `messages.generated.ts` has the other end. */
  readonly folder: string;
  readonly structs: readonly Struct[];
  readonly calls?: Readonly<Record<string, Call>>;
}

/** A kind that the reader and the writer of each end have a method for. */
function simple(hostType: string, hostMethod: string, wasmType: string, wasmMethod = hostMethod) {
  const end = (type: string, method: string): End => ({
    type,
    read: `message.${method}()`,
    write: (value) => `message.${method}(${value});`,
  });
  return { host: end(hostType, hostMethod), wasm: end(wasmType, wasmMethod) };
}

function counted(kind: Kind): Kind {
  return { ...kind, host: { ...kind.host, size: (value) => `1 + ${value}.length` } };
}

/** One word, which says where an array lies in the arena. */
function located(hostType: string, wasmType: string, inner?: Struct): Kind {
  const { host, wasm } = simple(hostType, "int", wasmType, `pointer<${wasmType}>`);
  const word = (value: string) => `${value}.byteOffset`;
  return { words: 1, inner, wasm, host: { ...host, word, write: (at) => host.write(word(at)) } };
}

export const about = (kind: Kind, text: string): Kind => ({ ...kind, about: text });

export const int: Kind = { ...simple("number", "int", "i32"), words: 1 };
export const flag: Kind = { ...simple("boolean", "flag", "bool"), words: 1 };
/** A count of up to 2^53. */
export const large: Kind = { ...simple("number", "large", "f64"), words: 2 };

/** Integers, which the host reads in place... */
export const ints = counted(simple("Int32Array", "list", "List<i32>"));
/** ...or as an array of its own. */
export const numbers = counted(simple("readonly number[]", "numbers", "List<i32>", "list"));
/** Integers that the WebAssembly only looks up. */
export const lookup = counted(simple("ArrayLike<number>", "list", "Ints", "ints"));
/** Ascending coordinates. */
export const axis: Kind = {
  ...lookup,
  wasm: { ...lookup.wasm, type: "Axis", read: "new Axis(message.ints())" },
};

/** An array of the arena that holds integers, or records. `Arena.ints` must have made it. */
export const table = (record?: Struct): Kind =>
  located("Int32Array", record ? `Records<${record.name}>` : "Ints", record);
/** Any other array of the arena. */
export const bytes = located("ArrayBufferView", "usize");

/** The address of a record. A name will do for a record that points at its own kind. */
export function pointer(to: Struct | string): Kind {
  const [name, inner] = typeof to === "string" ? [to, undefined] : [to.name, to];
  return { ...simple("number", "address", name, `pointer<${name}>`), words: 1, inner };
}

/** A message that the host keeps as its words... */
export function packed(inner: Struct): Kind {
  return { ...counted(simple("Int32Array", "list", inner.name, `packed<${inner.name}>`)), inner };
}

/** ...and one whose words are an array of the arena, so that they need no copying. */
export function shared(inner: Struct): Kind {
  const kind = located("Int32Array", inner.name, inner);
  return { ...kind, wasm: { ...kind.wasm, read: `message.shared<${inner.name}>()` } };
}

/** Records that the host keeps as their words, one after the other. */
export function rows(record: Struct): Kind {
  const [type, method] = [`List<${record.name}>`, `rows<${record.name}>`];
  return { ...counted(simple("Int32Array", "list", type, method)), inner: record };
}

/** So many records or messages, or lists of `numbers`. */
export function list(item: Kind): Kind {
  const { inner, host, wasm, words } = item;
  const method = inner ? `${inner.isRecord ? "records" : "messages"}<${inner.name}>` : "lists";
  const reader = inner ? `read${inner.name}` : `(message) => ${host.read}`;
  return {
    inner,
    wasm: simple("", "", `List<${wasm.type}>`, method).wasm,
    host: {
      type: `readonly (${host.type})[]`,
      read: `message.many(${reader})`,
      write: (value) =>
        `message.int(${value}.length);\nfor (const item of ${value}) ${host.write("item")}`,
      size: words === undefined ? undefined : (value) => `1 + ${words} * ${value}.length`,
    },
  };
}

function struct(isRecord: boolean) {
  return (name: string, about: string, own: Struct["fields"], options: StructOptions = {}) => {
    const fields = { ...options.base?.fields, ...own };
    const kinds = Object.values(fields);
    if (isRecord && kinds.some((kind) => kind.words !== 1 || kind.wasm.type === "bool")) {
      throw new Error(`each field of the record ${name} must be an integer or an address`);
    }
    const self: Struct = {
      ...options,
      name,
      about,
      isRecord,
      fields,
      words: isRecord ? kinds.length : undefined,
      get inner() {
        return self;
      },
      wasm: simple("", "", name, `${isRecord ? "record" : "message"}<${name}>`).wasm,
      host: {
        type: name,
        read: `read${name}(message)`,
        write: (value) => `write${name}(message, ${value});`,
        size: (value) => `sizeOf${name}(${value})`,
      },
    };
    return self;
  };
}

export const record = struct(true);
export const message = struct(false);

/** These structs, and all that `follows` leads to from them. */
export function reachedFrom(roots: Iterable<Struct>, follows = (_: Kind) => true): Set<Struct> {
  const reached = new Set(roots);
  for (const { fields } of reached) {
    for (const kind of Object.values(fields))
      if (kind.inner && follows(kind)) reached.add(kind.inner);
  }
  return reached;
}

/** What the code of an end needs to know of the whole schema. */
export interface Traffic {
  readonly toWasm: ReadonlySet<Struct>;
  readonly toHost: ReadonlySet<Struct>;
  /** From one thread of the host to another. */
  readonly amongThreads: ReadonlySet<Struct>;
}

export const comment = (text: string | undefined): string => (text ? `/** ${text} */\n` : "");

/** A field's own comment. A struct has its own where it is declared. */
export const commentOn = (kind: Kind): string =>
  kind.about === kind.inner?.about ? "" : comment(kind.about);
