import { expect, it } from "vitest";
import { Checker, findViolations } from "../../../host/check/checker.js";
import { openDesign, shareDesign } from "../../../host/check/shared-design.js";
import { buildGrid } from "../../../host/detail/grid/grid.js";
import { packRoute, unpackRoute } from "../../../host/detail/net/packed-route.js";
import { findTouchUps } from "../../../host/detail/repair/touch-up.js";
import { firstTouchUps } from "../../../host/detail/repair/touch-up-turns.js";
import { prepareWorkspace } from "../../../host/detail/setup/prepare.js";
import * as calls from "../../../host/detail/workers/helper.js";
import { Hires } from "../../../host/detail/workers/helpers.js";
import { parseDesign } from "../../../host/formats/design-files.js";
import { generateDesign } from "../../../host/generate/design.js";
import { openCpuBackend } from "../../../host/kernel/cpu-backend.js";
import { route } from "../board.js";

function generated(...features) {
  const texts = generateDesign({ cells: 120, seed: 3, features });
  const source = (kind) => ({ file: kind, text: texts[kind] });
  return parseDesign([source("lef")], source("def"), source("guide"));
}

const byName = { ...calls };
/** It answers at once, and so takes every turn before the caller gets one. */
const helper = {
  call: async (name, argument) => structuredClone(byName[name](structuredClone(argument))),
};

const { design, guides } = generated("antennas", "macros", "non-default-rules", "unidirectional");
const grid = buildGrid(design);
const { added } = await route(design, { guides, backend: openCpuBackend(), passes: 1 });

it("another thread sees the same nets, from far fewer pins", () => {
  const shared = structuredClone(shareDesign(design));
  const fieldsOf = (like, item) =>
    Object.fromEntries(Object.keys(like).map((key) => [key, item[key]]));
  const seen = openDesign(shared).nets.map((net, index) => {
    const own = design.nets[index];
    return { ...fieldsOf(own, net), pins: net.pins.map((pin, at) => fieldsOf(own.pins[at], pin)) };
  });
  expect(seen).toEqual(design.nets);
  expect(shared.pinModels.length).toBeLessThan(shared.firstPins.at(-1) / 2);
});

it("another thread finds the same accesses", async () => {
  const accessesBy = async (helpers) => {
    const { accesses } = await prepareWorkspace(design, grid, new Checker(design), {
      helpers,
      stamper: helpers.at(0),
    });
    const last = accesses.terminalsOf(design.nets.length - 1).end - 1;
    const count = accesses.edgesOf(last).end - grid.gridEdges;
    return Array.from({ length: count }, (_, at) => accesses.get(grid.gridEdges + at));
  };
  const alone = await accessesBy([]);
  expect(alone.length).toBeGreaterThan(1000);
  expect(JSON.stringify(await accessesBy([helper]))).toBe(JSON.stringify(alone));
});

/** Routes that have lost a wire, or got their patches wrong, break rules of every sort. */
const spoilt = added.map((own, net) => {
  if (net % 7 === 0) return { ...own, wires: own.wires.slice(1) };
  return net % 2 === 0 ? { ...own, patches: [] } : own;
});

it("another thread finds the same violations, as routes change and the tables grow", async () => {
  const checker = new Checker(design, unpackRoute);
  const [{ layer, from }] = added.find(({ wires }) => wires.length > 0).wires;
  const specks = Array.from({ length: 8000 }, (_, at) => {
    const [x0, y0] = [from.x + 2000 * (at % 100), from.y + 2000 * Math.floor(at / 100)];
    return { layer, x0, y0, x1: x0 + 100, y1: y0 + 100 };
  });
  const crowded = added.with(1, { ...added[1], patches: specks });
  for (const routing of [spoilt, crowded, added]) {
    for (const [net, own] of routing.entries()) checker.setRoute(net, packRoute(own));
    await checker.catchUpWith([helper]);
    expect(JSON.stringify(checker.violations())).toBe(
      JSON.stringify(findViolations(design, routing)),
    );
  }
});

it("another thread finds the same touch-ups", async () => {
  const checker = new Checker(design);
  for (const [net, own] of spoilt.entries()) checker.setRoute(net, own);
  const violations = checker.violations();
  const isOurs = (net) => net % 5 > 0;
  const alone = findTouchUps(grid, checker, violations, isOurs);
  const firsts = await firstTouchUps(grid, checker, [helper], violations, isOurs);
  expect(alone.size).toBeGreaterThan(0);
  expect(findTouchUps(grid, checker, violations, isOurs, firsts)).toEqual(alone);
});

it("asks helpers only once a kind of work has taken long, and no more than it has use for", () => {
  const hires = new Hires(["a", "b", "c"], 100);
  expect(hires.for(3000)).toEqual([]);
  expect(hires.for(3000)).toEqual(["a", "b", "c"]);
  expect(hires.for(250)).toEqual(["a", "b"]);
  expect(hires.for(50)).toEqual([]);
});
