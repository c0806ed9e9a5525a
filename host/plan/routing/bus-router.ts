// Routes buses on the Hanan grid. A pass offers each congested bus a further tree, and then all buses
// trade wires among their trees. Trading needs no search, so it does most of the work.
import { isVia, viaFrom, wireFrom } from "../../global/lattice.js";
import { type Contenders, Negotiation } from "../../schedule/negotiation.js";
import { OptimisticSchedule } from "../../schedule/optimistic.js";
import { noSearches, type Searches } from "../../schedule/searches.js";
import { type Bus, barredZones, type Problem } from "../problem.js";
import { nodesOf, type RunCost } from "./line-graph.js";
import { LinePrices } from "./line-prices.js";
import { isSmall, type Prices } from "./lines.js";
import { BusPenalties, DIE_COST, placeOf } from "./penalties.js";
import type { PlanRun } from "./run.js";
import { type BusCosts, BusSearcher } from "./searcher.js";
import { Shares } from "./shares.js";

/**
 * The cost of a via, in steps across an average cell. Between two pins, the shortest route seldom has
 * more vias than any other, so they can be dear. A larger tree would avoid them by long detours.
 */
const VIA_STEPS = { pair: 10, tree: 0.7 };
/** A bus this wide hardly feels one wire of its own, so all such buses can share a job's tables. */
const WIDE_BUS = 64;
/** The growth of the present cost in each pass. More ends sooner, with longer routes. */
const STEEPENING = 1.6;
/** Where a cut has proved that overflow must remain, a rough routing is all that is of use. */
const HOPELESS = { steepening: 4, patience: 1 };
/** Lines that a search samples on each axis of a large grid. */
const SAMPLES = 12;
/** A pass of no more searches than this can afford all of each bus's lines. */
const FEW_BUSES = 100;
/** Overflow goes to free tracks once it is below this share of the wires, if passes are dear or stall. */
const RELIEF_SHARE = 0.02;
const STALL_SHARE = 0.9;
/** Pricing every line takes as long as a few searches. */
const SEARCHES_PER_PRICING = 32;
/** The edges that one pass may read while trading, and the most rounds of it. */
const TRADE_BUDGET = 2 ** 21;
const MAX_TRADES = 60;
/**
 * A bus that is far wider than its edges needs more trees than there are passes. It gets several in
 * each, so as to have them all after about this many.
 */
const SPREADING_PASSES = 4;
const MAX_TREES_A_PASS = 32;
/** A third pass gains next to nothing. */
const POLISH_PASSES = 2;

export async function routeBuses(problem: Problem, run: PlanRun, isHopeless: boolean) {
  const router = new BusRouter(problem, run, isHopeless);
  const negotiation = new Negotiation(router, run.backend, run.onPass);
  await negotiation.pass(() => router.routeAll());
  await negotiation.settle(isHopeless ? HOPELESS.patience : undefined);
  for (let pass = 0; pass < (isHopeless ? 1 : POLISH_PASSES); pass++) {
    await negotiation.pass(() => router.polish(negotiation.passes.length));
  }
  return negotiation.passes;
}

/** `prices` are those of `BusPenalties`. */
function runCostOf(
  { grid, openLayers }: Problem,
  prices: Float32Array,
  isBarred: Uint8Array,
  viaCost: number,
): RunCost {
  const { zoneOf } = grid;
  const firstOpenLayer = grid.levels - openLayers;
  return (layer, line, stops, costs) => {
    const { first, stride } = nodesOf(grid, layer, line);
    const place = grid.isHorizontal[layer]
      ? placeOf(grid, layer, 0, line)
      : placeOf(grid, layer, line, 0);
    if (layer >= firstOpenLayer) return costOpenLine(prices, place, stops, viaCost, costs);
    const isTop = layer + 1 === grid.levels;
    for (let at = 0; at < stops.length; at++) {
      const isShut = !isTop && isBarred[zoneOf[viaFrom(first + stops[at] * stride)]] === 1;
      const end = isShut || at + 1 === stops.length ? 0 : stops[at + 1];
      let cost = 0;
      for (let step = stops[at]; step < end; step++) {
        const price = prices[place + step];
        if (price > 0) cost += price;
        else cost += isBarred[zoneOf[wireFrom(first + step * stride)]] === 1 ? Infinity : -price;
      }
      costs[viaFrom(at)] = isShut ? Infinity : viaCost;
      costs[wireFrom(at)] = cost;
    }
  };
}

/** Over the blocks nothing is closed, and one running sum serves all the stops. */
function costOpenLine(
  prices: Float32Array,
  place: number,
  stops: readonly number[],
  viaCost: number,
  costs: Float64Array,
): void {
  const last = stops[stops.length - 1];
  // The sums go past the stops' costs.
  const sums = 2 * stops.length;
  for (let step = stops[0], sum = 0; step <= last; step++) {
    costs[sums + step] = sum;
    sum += prices[place + step];
  }
  for (let at = 0; at < stops.length; at++) {
    const next = at + 1 < stops.length ? stops[at + 1] : last;
    costs[wireFrom(at)] = costs[sums + next] - costs[sums + stops[at]];
    costs[viaFrom(at)] = viaCost;
  }
}

class BusRouter implements Contenders, BusCosts {
  private readonly penalties: BusPenalties;
  private readonly searcher: BusSearcher;
  private readonly schedule = new OptimisticSchedule();
  private readonly shares: Map<Bus, Shares>;
  /** By edge, without penalties. */
  private readonly baseCost: Int32Array;
  /** Of all buses. */
  private readonly wires: number;
  private readonly wideCost: RunCost;
  private readonly priced: ReturnType<Prices>;
  private polished = new Set<Shares>();
  private searchesSincePriced = Infinity;
  /** Where the bus at hand has a wire already. */
  private ownTracks: (readonly number[])[] = [];
  /** Whether two layers run over the blocks, so that any row and column lead everywhere. */
  private readonly isOpen: boolean;

  constructor(
    private readonly problem: Problem,
    { backend, signal }: PlanRun,
    private readonly isHopeless: boolean,
  ) {
    const { grid, buses } = problem;
    this.baseCost = new Int32Array(grid.edges);
    const scale = DIE_COST / grid.halfPerimeter;
    for (const edge of grid.wires) {
      this.baseCost[edge] = Math.max(1, Math.round(scale * grid.lengthOf(edge)));
    }
    this.penalties = new BusPenalties(grid, this.baseCost);
    this.priced = {
      rows: new LinePrices(grid, true, scale),
      columns: new LinePrices(grid, false, scale),
    };
    this.wideCost = runCostOf(problem, this.penalties.prices, Uint8Array.of(0), this.viaCost(2));
    this.searcher = new BusSearcher(problem, backend, signal);
    this.shares = new Map(buses.map((bus) => [bus, new Shares(bus, this.penalties)]));
    this.wires = buses.reduce((sum, { wires }) => sum + wires, 0);
    this.isOpen = problem.openLayers >= 2;
  }

  excess() {
    const overflow = this.penalties.overflow();
    return { overflow, overLimit: overflow };
  }

  save(): () => void {
    const restores = [...this.shares.values()].map((shares) => shares.save());
    return () => {
      for (const restore of restores) restore();
    };
  }

  routeAll(): Promise<Searches> {
    const all = [...this.shares.values()];
    for (const shares of all) if (shares.bus.sites.length < 2) shares.offer([], 0);
    const wanted = all.filter(({ bus }) => bus.sites.length >= 2);
    return this.offerTrees(wanted, 0, this.isOpen ? SAMPLES : Infinity);
  }

  async reroute(round: number): Promise<Searches> {
    const before = this.penalties.learn();
    this.penalties.steepen(this.isHopeless ? HOPELESS.steepening : STEEPENING);
    // Where searches are cheap, a bus that only borders on the trouble may make room too.
    const isCheap = isSmall(this.problem.grid);
    const congested = [...this.shares.values()].filter((shares) =>
      isCheap ? shares.paysMoreThan() : shares.overflows,
    );
    const searches = await this.offerTrees(congested, round + 1, SAMPLES);
    for (let trees = 1, wide = congested; trees < MAX_TREES_A_PASS && !this.isHopeless; trees++) {
      wide = wide.filter((one) => one.treesNeeded > SPREADING_PASSES * trees && one.overflows);
      if (wide.length === 0) break;
      await this.offerTrees(wide, round + 1, SAMPLES, searches);
    }
    this.trade();
    const { overflow } = this.excess();
    const isSlow = congested.length > FEW_BUSES || overflow > STALL_SHARE * before;
    if (isSlow && !this.isHopeless && overflow > 0 && overflow < RELIEF_SHARE * this.wires) {
      await this.relieve(round + 1, searches);
    }
    return searches;
  }

  /**
   * The last of the overflow is on edges that many buses share, and they would all go on searching for
   * many passes. So it is moved to free tracks, one tree at a time, however far round those lead.
   */
  private async relieve(round: number, searches: Searches): Promise<void> {
    const soften = this.penalties.harden();
    const effort = { round, samples: SAMPLES };
    for (const shares of this.shares.values()) {
      const { bus } = shares;
      for (let from = shares.overflowingTree(); from; from = shares.overflowingTree()) {
        const costs = { costFor: () => this.costBeside(bus, [from.tracks]) };
        const [edges] = await this.searcher.search([bus], costs, effort, searches);
        if (!edges || !shares.relieve(from, edges, this.baseCostOf(bus, edges))) break;
      }
    }
    soften();
  }

  /** Shortens what it can with the tracks that are left. */
  async polish(round: number): Promise<Searches> {
    this.penalties.harden();
    const all = [...this.shares.values()].filter(({ bus }) => bus.bundles.length > 0);
    for (const shares of all) shares.balance();
    const wanted = all.filter((shares) => shares.bus.sites.length > 2 || shares.paysMoreThan());
    if (wanted.length <= FEW_BUSES) return this.offerTrees(wanted, round, SAMPLES);
    // Where the first polish has found nothing, a second seldom does.
    const hopeful = wanted.filter((shares) => !this.polished.has(shares) || shares.usesNewestTree);
    this.polished = new Set(wanted);
    return this.offerTrees(hopeful, round, SAMPLES);
  }

  /** On an edge that it uses already, a bus pays for its last wire, not for one more. */
  costFor(bus: Bus): RunCost {
    const { zones } = this.problem.grid;
    const isWide = bus.wires >= WIDE_BUS && bus.sites.length === 2 && zones.length === 1;
    if (!isWide) return this.costBeside(bus, this.shares.get(bus)?.usedTracks() ?? []);
    this.own([]);
    return this.wideCost;
  }

  private costBeside(bus: Bus, tracks: (readonly number[])[]): RunCost {
    const { problem, penalties } = this;
    this.own(tracks);
    const viaCost = this.viaCost(bus.sites.length);
    return runCostOf(problem, penalties.prices, barredZones(problem, bus), viaCost);
  }

  private own(tracks: (readonly number[])[]): void {
    for (const edges of this.ownTracks) this.penalties.reprice(edges, false);
    for (const edges of tracks) this.penalties.reprice(edges, true);
    this.ownTracks = tracks;
  }

  private baseCostOf(bus: Bus, edges: readonly number[]): number {
    const viaCost = this.viaCost(bus.sites.length);
    return edges.reduce((sum, edge) => sum + (isVia(edge) ? viaCost : this.baseCost[edge]), 0);
  }

  private readonly linePrices: Prices = () => {
    const { priced } = this;
    if (this.searchesSincePriced >= SEARCHES_PER_PRICING) {
      this.searchesSincePriced = 0;
      priced.rows.update(this.penalties.prices);
      priced.columns.update(this.penalties.prices);
    }
    return priced;
  };

  private viaCost(pins: number): number {
    const { columns, rows } = this.problem.grid;
    return Math.ceil(((pins > 2 ? VIA_STEPS.tree : VIA_STEPS.pair) * DIE_COST) / (columns + rows));
  }

  private async offerTrees(
    wanted: readonly Shares[],
    round: number,
    samples: number,
    searches = noSearches(),
  ) {
    for (const batch of this.schedule.batches(wanted.length, this.excess().overflow || Infinity)) {
      const buses = batch.map((index) => wanted[index].bus);
      const isThorough = wanted.length <= FEW_BUSES || samples === Infinity || !this.isOpen;
      const prices = isThorough ? undefined : this.linePrices;
      const trees = await this.searcher.search(buses, this, { round, samples, prices }, searches);
      this.searchesSincePriced += buses.length;
      for (const [at, edges] of trees.entries()) {
        if (edges) wanted[batch[at]].offer(edges, this.baseCostOf(buses[at], edges));
      }
    }
    return searches;
  }

  private trade(): void {
    const traders = [...this.shares.values()].filter(({ hasChoice }) => hasChoice);
    const size = traders.reduce((sum, { size }) => sum + size, this.problem.grid.wires.length);
    const rounds = Math.min(MAX_TRADES, Math.ceil(TRADE_BUDGET / size));
    for (let round = 0; round < rounds && this.penalties.learn() > 0; round++) {
      for (const shares of traders) shares.balance();
    }
  }
}
