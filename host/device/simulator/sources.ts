// The files that a simulator is built from.
import * as fs from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { compiledUrl } from "../../threads/pool.js";
import { DeviceError } from "../errors.js";

/** A text and its path in the build folder. What is hashed is thus exactly what is compiled. */
export type SourceFile = [path: string, text: string];

interface RtlChoice {
  readonly hdlFolder?: string;
  readonly fileList?: string;
  readonly sources?: readonly string[];
  readonly assertions?: boolean;
  readonly probe?: boolean;
}

const CORE_LIST = "mazewire.f";
const PROBE_LIST = "debug/debug.f";
const INCLUDE_FOLDER = "+incdir+";

export const packaged = (path: string): string => fileURLToPath(compiledUrl(`../${path}`));

/** Returns the user's copy of hdl/ once it is known to be one, or else ours. */
export function checkHdlFolder(folder: string | undefined): string {
  if (folder === undefined) return packaged("hdl");
  if (fs.existsSync(join(folder, CORE_LIST))) return folder;
  const advice = `start from a copy of ${packaged("hdl")}`;
  throw new DeviceError("buildFailed", `${folder} has no ${CORE_LIST}; ${advice}`);
}

/** `origin` says who asked for the file. */
export function readSource(path: string, origin = ""): string {
  try {
    return fs.readFileSync(path, "utf8").replace(/^\uFEFF/, "");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new DeviceError("buildFailed", `${origin}cannot read ${path} (${code})`);
  }
}

export const isHeader = (path: string): boolean => /\.s?vh$/.test(path);

function headersIn(folder: string, origin: string): SourceFile[] {
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new DeviceError("buildFailed", `${origin}${folder} is no folder`);
  }
  const paths = fs.readdirSync(folder).map((name) => join(folder, name));
  return paths
    .filter(isHeader)
    .sort()
    .map((path) => [path, readSource(path, origin)]);
}

/** The files that a list names, relative to itself, with those of its other lists and folders. */
function listedFiles(list: string, outer: readonly string[] = []): SourceFile[] {
  const lines = readSource(list).split(/\r\n?|\n/);
  return lines.flatMap((line, index): SourceFile[] => {
    const origin = `${list}:${index + 1}: `;
    const entry = line.replace(/\/\/.*/, "").trim();
    if (entry === "") return [];
    if (entry.startsWith(INCLUDE_FOLDER)) {
      return headersIn(join(dirname(list), entry.slice(INCLUDE_FOLDER.length)), origin);
    }
    const [, flag, name] = /^(-F\s+)?([^-+\s]\S*)$/.exec(entry) ?? [];
    const path = name && join(dirname(list), name);
    if (!path || [list, ...outer].includes(path)) {
      throw new DeviceError("buildFailed", `${origin}expected a file, -F LIST or +incdir+FOLDER`);
    }
    return flag ? listedFiles(path, [list, ...outer]) : [[path, readSource(path, origin)]];
  });
}

/** A user's own RTL need not have any. */
export const hasProbes = (folder = packaged("hdl")): boolean =>
  fs.existsSync(join(folder, PROBE_LIST));

export function rtlFiles(choice: RtlChoice): SourceFile[] {
  const { fileList = CORE_LIST, sources = [] } = choice;
  const folder = checkHdlFolder(choice.hdlFolder);
  const [settings, checks] = ["verilator.vlt", "assertions.f"].map((name) => join(folder, name));
  const listed: SourceFile[] = [
    ...(fs.existsSync(settings) ? [[settings, readSource(settings)] satisfies SourceFile] : []),
    ...listedFiles(join(folder, fileList)),
    ...(choice.assertions && fs.existsSync(checks) ? listedFiles(checks) : []),
    ...(choice.probe ? listedFiles(join(folder, PROBE_LIST)) : []),
  ];
  // A file from outside the folder must not land outside the build's.
  const inside = (path: string) => join("hdl", relative(folder, path).replaceAll("../", "up/"));
  return [
    ...listed.map(([path, text]): SourceFile => [inside(path), text]),
    ...sources.map((path): SourceFile => [join("more", basename(path)), readSource(path)]),
  ];
}

export function harnessFiles(harness = packaged("sim/harness.cpp")): SourceFile[] {
  const headers = fs.readdirSync(packaged("sim")).filter((name) => name.endsWith(".h"));
  return [
    ...headers
      .sort()
      .map((name): SourceFile => [`sim/${name}`, readSource(packaged(`sim/${name}`))]),
    ["sim/harness.cpp", readSource(harness)],
  ];
}
