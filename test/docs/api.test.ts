import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const read = (path) => readFileSync(path, "utf8");

test("the manual names everything that the package exports", () => {
  const lists = [...read("host/index.ts").matchAll(/\{(.*?)\}/gs)].map(([, list]) => list);
  const names = lists.join().replaceAll("type ", "").match(/\w+/g);
  const manual = read("docs/use/api.md");
  expect(names.filter((name) => !new RegExp(`\`(await )?${name}\\b`).test(manual))).toEqual([]);
});
