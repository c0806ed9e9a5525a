import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";

const read = (path) => readFileSync(path, "utf8");
const MANUAL = readdirSync("docs", { recursive: true })
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);
const PAGES = ["README.md", "CHANGELOG.md", ...MANUAL];

const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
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

test("the manual's index lists every page", () => {
  const index = read("docs/README.md");
  const unlisted = MANUAL.filter((page) => !index.includes(`](${relative("docs", page)})`));
  expect(unlisted).toEqual(["docs/README.md"]);
});
