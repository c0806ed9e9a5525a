// A plain second reading of docs/use/plan.md's graph, which shares no code with the planner.

const key = (vertex) => vertex.join();
const edgeKey = (a, b) => [key(a), key(b)].sort().join(" ");
const cellOf = (vertex) => key(vertex.slice(0, 2));
const sum = (values) => values.reduce((total, value) => total + value, 0);

export class Judge {
  readonly floorplan;
  readonly rules;
  readonly centers;
  /** By cell: the block that covers it. */
  readonly owner = new Map();
  readonly edges = new Map();

  constructor(floorplan, { layers = 2, pitch = 0.076, overBlock = 0 }) {
    this.floorplan = floorplan;
    this.rules = { layers, overBlock };
    const rects = floorplan.blocks.flatMap(({ rects }) => rects);
    const [xs, ys] = ["x", "y"].map((axis) =>
      [...new Set(rects.flatMap((r) => [r[`${axis}0`], r[`${axis}1`]]))].sort((a, b) => a - b),
    );
    this.centers = [xs, ys].map((at) => at.slice(1).map((end, i) => (at[i] + end) / 2));
    const [cx, cy] = this.centers;
    const add = (a, b, length, side) => {
      const capacity = Math.floor(side / pitch + 1e-9);
      this.edges.set(edgeKey(a, b), { ends: [a, b], length, capacity, isVia: a[2] !== b[2] });
    };
    for (const [i, x] of cx.entries()) {
      for (const [j, y] of cy.entries()) {
        const covers = (r) => r.x0 < x && x < r.x1 && r.y0 < y && y < r.y1;
        const block = floorplan.blocks.findIndex(({ rects }) => rects.some(covers));
        if (block >= 0) this.owner.set(key([i, j]), block);
        for (let z = 0; z < layers; z++) {
          const here = [i, j, z];
          if (z + 1 < layers) add(here, [i, j, z + 1], 0, Infinity);
          if (z % 2 === 0 && i + 1 < cx.length)
            add(here, [i + 1, j, z], cx[i + 1] - x, ys[j + 1] - ys[j]);
          if (z % 2 === 1 && j + 1 < cy.length)
            add(here, [i, j + 1, z], cy[j + 1] - y, xs[i + 1] - xs[i]);
        }
      }
    }
  }

  /** The cells of a pin, and its stub. */
  placeOf({ block, at }) {
    if (!at) return { cells: [...this.owner].flatMap(([c, b]) => (b === block ? c : [])), stub: 0 };
    const gaps = [at.x, at.y].map((value, axis) =>
      this.centers[axis].map((c) => Math.abs(c - value)),
    );
    const least = gaps.map((along) => Math.min(...along));
    return {
      cells: [key(gaps.map((along, axis) => along.indexOf(least[axis])))],
      stub: sum(least),
    };
  }

  mayUse({ pins }, { ends }) {
    const isOwn = (block) => block === undefined || pins.some((pin) => pin.block === block);
    return ends.every(
      (end) => end[2] >= this.rules.overBlock || isOwn(this.owner.get(cellOf(end))),
    );
  }

  /** The least cost from a net's first pin to each of its pins, over `edges`. Pins are free to pass. */
  distances({ pins }, edges, costOf) {
    const links = edges.map((edge) => [...edge.ends.map(key), costOf(edge)]);
    for (const [index, pin] of pins.entries()) {
      for (const cell of this.placeOf(pin).cells) {
        for (let z = 0; z < this.rules.layers; z++) links.push([index, `${cell},${z}`, 0]);
      }
    }
    const costs = new Map().set(0, 0);
    const at = (vertex) => costs.get(vertex) ?? Infinity;
    for (let changed = true; changed; ) {
      changed = false;
      for (const [a, b, cost] of links) {
        for (const [from, to] of [
          [a, b],
          [b, a],
        ]) {
          if (at(from) + cost >= at(to)) continue;
          costs.set(to, at(from) + cost);
          changed = true;
        }
      }
    }
    return pins.map((_, index) => at(index));
  }

  /** The least length and vias from a net's first pin to its farthest. `Infinity` if it must be open. */
  least(net) {
    const edges = [...this.edges.values()].filter((edge) => this.mayUse(net, edge));
    const farthest = (costOf) => Math.max(...this.distances(net, edges, costOf));
    return { length: farthest(({ length }) => length), vias: farthest(({ isVia }) => +isVia) };
  }

  stubsOf({ pins }) {
    return sum(pins.map((pin) => this.placeOf(pin).stub));
  }

  /** The report's totals, from the routes alone. Throws if a route is not legal. */
  totals(routes) {
    const used = new Map();
    let [stubs, opens] = [0, 0];
    for (const [index, net] of this.floorplan.nets.entries()) {
      const { bundles } = routes[index];
      const wanted = Math.ceil(net.weight);
      stubs += wanted * this.stubsOf(net);
      if (bundles.length === 0) opens += +(wanted > 0);
      else if (sum(bundles.map(({ wires }) => wires)) !== wanted) throw new Error("wrong wires");
      for (const { wires, paths } of bundles) {
        const steps = paths.flatMap((path) => path.slice(1).map((to, at) => edgeKey(path[at], to)));
        const edges = [...new Set(steps)].map((step) => this.edges.get(step));
        if (!edges.every((edge) => edge && this.mayUse(net, edge))) throw new Error("illegal step");
        if (this.distances(net, edges, () => 0).includes(Infinity)) throw new Error("missed pin");
        for (const edge of edges) used.set(edge, (used.get(edge) ?? 0) + wires);
      }
    }
    const over = (measure) => sum([...used].map(([edge, wires]) => measure(edge, wires)));
    return {
      wireLength: stubs + over(({ length }, wires) => length * wires),
      vias: over(({ isVia }, wires) => isVia * wires),
      overflow: over(({ capacity }, wires) => Math.max(0, wires - capacity)),
      opens,
    };
  }

  /** A cut's demand and capacity, and the most wires that could cross it, edge by edge. */
  load(cells) {
    const inside = new Set(cells.map(key));
    const sidesOf = (pin) => new Set(this.placeOf(pin).cells.map((cell) => inside.has(cell)));
    const nets = this.floorplan.nets.filter(({ pins }) => {
      const sides = pins.map(sidesOf);
      return (
        sides.every(({ size }) => size === 1) && new Set(sides.flatMap((s) => [...s])).size === 2
      );
    });
    const edges = [...this.edges.values()].filter(
      ({ ends: [a, b] }) => inside.has(cellOf(a)) !== inside.has(cellOf(b)),
    );
    return {
      demand: sum(nets.map(({ weight }) => Math.ceil(weight))),
      capacity: sum(edges.map(({ capacity }) => capacity)),
      flow: this.mostAcross(nets, edges),
    };
  }

  /** A greatest matching of wires to tracks that they may use. */
  mostAcross(nets, edges) {
    const holders = new Map(edges.map((edge) => [edge, []]));
    const seat = (net, seen) =>
      edges.some((edge) => {
        if (seen.has(edge) || !this.mayUse(net, edge)) return false;
        seen.add(edge);
        const held = holders.get(edge);
        const at = held.length < edge.capacity ? held.length : held.findIndex((n) => seat(n, seen));
        if (at >= 0) held[at] = net;
        return at >= 0;
      });
    const wires = nets.flatMap((net) => Array(Math.ceil(net.weight)).fill(net));
    return wires.filter((net) => seat(net, new Set())).length;
  }
}
