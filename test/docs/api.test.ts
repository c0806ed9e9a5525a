import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const read = (path) => readFileSync(path, "utf8");

test("the manual shows the example test that is run here", () => {
  expect(read("docs/hardware/driver.md")).toContain(read("test/device/example.test.ts"));
});

test("the manual names everything that the package exports", () => {
  const lists = [...read("host/index.ts").matchAll(/\{(.*?)\}/gs)].map(([, list]) => list);
  const names = lists.join().replaceAll("type ", "").match(/\w+/g);
  const manual = read("docs/use/api.md");
  expect(names.filter((name) => !new RegExp(`\`(await )?${name}\\b`).test(manual))).toEqual([]);
});
