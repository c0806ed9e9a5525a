import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";

const read = (path) => readFileSync(path, "utf8");
const MANUAL = readdirSync("docs", { recursive: true })
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);
const PAGES = ["README.md", "CHANGELOG.md", ...MANUAL];

const SOURCES = ["host", "hdl", "sim", "scripts", "test"]
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
  .filter((path) => statSync(path).isFile());

// A line of a code block may start with # too.
const anchorsOf = (page) =>
  [
    ...read(page)
      .replace(/```.*?```/gs, "")
      .matchAll(/^#+ (.*)/gm),
  ].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test("every link leads to a file and a heading that exist", () => {
  const broken = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(
      ([link, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        const isSound = existsSync(target) && (!anchor || anchorsOf(target).includes(anchor));
        return isSound ? [] : `${page} ${link}`;
      },
    ),
  );
  expect(broken).toEqual([]);
});

test("every source file that a page names exists", () => {
  const missing = PAGES.flatMap((page) =>
    [...read(page).matchAll(/`((?:host|hdl|sim|test|scripts)\/[\w./-]*)`/g)]
      .filter(([, path]) => !existsSync(path))
      .map(([, path]) => `${page} ${path}`),
  );
  expect(missing).toEqual([]);
});

test("every page that a source file names exists", () => {
  const missing = SOURCES.flatMap((source) =>
    (read(source).match(/\bdocs\/[\w/-]+\.md/g) ?? [])
      .filter((page) => !existsSync(page))
      .map((page) => `${source} ${page}`),
  );
  expect(missing).toEqual([]);
});

test("every flag that a page names is one of the command line's", () => {
  const code = SOURCES.filter((path) => path.startsWith("host/cli/")).map(read);
  const flags = new Set(code.join().match(/--\w[\w-]*/g)).add("--help");
  const foreign = ["--aws_clk_gen", "--clock_recipe_a", "--kill-on-invalid-dep"];
  const unknown = PAGES.flatMap((page) =>
    // In a line of a code block, or in a span, that starts with the command or with a flag.
    (read(page).match(/(^ *|`)(mazewire |--\w)[^`\n]*/gm) ?? [])
      .flatMap((words) => words.match(/--\w[\w-]*/g) ?? [])
      .filter((flag) => !flags.has(flag) && !foreign.includes(flag))
      .map((flag) => `${page} ${flag}`),
  );
  expect(unknown).toEqual([]);
});

test("the manual's index lists every page", () => {
  const index = read("docs/README.md");
  const unlisted = MANUAL.filter((page) => !index.includes(`](${relative("docs", page)})`));
  expect(unlisted).toEqual(["docs/README.md"]);
});
