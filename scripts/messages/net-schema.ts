// What the work on one net takes and gives.
import {
  about,
  flag,
  type Group,
  int,
  ints,
  large,
  list,
  message,
  numbers,
  packed,
  pointer,
  record,
  rows,
  shared,
} from "./kinds.js";
import { CostsOnLevel, Job, Penalties } from "./search-schema.js";
import { Box, Clearance, Tables } from "./table-schema.js";

const Wire = record(
  "Wire",
  "A centre line, from its lower end to its higher one.",
  { width: about(int, "Zero for the layer's own.") },
  { base: Box },
);

const Via = record("Via", "A via of a route.", { x: int, y: int, definition: int });

const Route = message(
  "Route",
  "A net's metal.",
  { wires: list(Wire), vias: list(Via), patches: list(Box) },
  { extendedIn: "net/route" },
);

const WireStyle = message("WireStyle", "A non-default rule, as one net follows it.", {
  widths: about(numbers, "By layer. Zero where the rule says nothing, and empty without a rule."),
  spacings: numbers,
  vias: about(numbers, "By level: the via to the level above."),
  tapers: about(list(Box), "Edges that end in one keep the default width and via."),
  margin: about(int, "How much further than a default wire's its stamps may reach."),
});

const Owner = message(
  "Owner",
  "What is needed of a net to stamp it.",
  { net: int, style: WireStyle },
  { extendedIn: "net/owner" },
);

const Segment = record(
  "Segment",
  "One edge, or steps that follow each other on a track.",
  { edge: about(int, "The first."), count: int },
  { extendedIn: "net/segment", withPlaces: true },
);

const LaidRoute = message("LaidRoute", "A net's route as the router keeps it.", {
  segments: about(rows(Segment), "By ascending edge."),
  metal: packed(Route),
  touchUps: about(list(Box), "The patches that the checker led to, which drawing would not give."),
});

const Join = record("Join", "A pin, and one of its sources. The first pin has one entry, unused.", {
  pin: int,
  source: int,
});

const Task = message(
  "Task",
  "detail/net/task.ts explains the fields.",
  {
    net: int,
    isFirstAt: about(ints, "By marker: 1 if this net is the first of its nets to take its turn."),
    style: WireStyle,
    isSingleEntry: about(numbers, "By terminal of the net, from 0. Empty if none is."),
    penalties: Penalties,
    levelCosts: about(list(CostsOnLevel), "Empty for the grid's own."),
    joins: about(list(Join), "Empty to leave the order of the pins to the job."),
    allowance: about(int, "Negative if any new route will do."),
    isWhole: flag,
    variation: int,
    layout: LaidRoute,
    guides: list(Box),
    listedExtras: list(Box),
    keepOuts: list(Box),
    shadows: list(Box),
    markers: list(Box),
  },
  { extendedIn: "net/task", withPlaces: true, withSize: true },
);

const Attach = message("Attach", "The tables, which all threads share.", {
  tables: shared(Tables),
});

const Obstacle = record(
  "Obstacle",
  "A fixed shape.",
  { clearance: pointer(Clearance) },
  { base: Box },
);

const Obstacles = message("Obstacles", "Shapes to stamp for good.", { shapes: list(Obstacle) });

const Replace = message("Replace", "A route to lift, and one to put in its place.", {
  owner: Owner,
  laid: packed(Route),
  other: packed(Route),
});

const GuidedNet = message("GuidedNet", "A net and its guides.", { net: int, guides: list(Box) });

const Landing = message(
  "Landing",
  "Where a terminal meets the grid.",
  {
    pinLevel: about(int, "The lowest level on which an access meets the pin."),
    bounds: about(Box, "Around its accesses' vertices and anchors, on their highest level."),
    boxes: about(list(Box), "Around its vertices on each level, and on to the range of layers."),
  },
  { extendedIn: "job/landing" },
);

const Surroundings = message("Surroundings", "What a net's region has besides its guides.", {
  aroundGuides: list(Box),
  landings: list(Landing),
});

const OneTask = message("OneTask", "A task.", { task: packed(Task) });

const Stamp = message("Stamp", "A task, and its new route.", {
  task: packed(Task),
  metal: packed(Route),
});

const Footprint = message("Footprint", "What the schedule must know of a task.", {
  work: about(large, "About as many vertices as would take as long to search."),
  sectors: about(ints, "Those in which it may read or stamp an edge."),
});

const Built = message("Built", "A task's job, and what it takes to graft the result on.", {
  vertices: about(large, "About so many are inside the region."),
  job: packed(Job),
  accessEdges: about(ints, "By access of the job."),
  kept: about(rows(Segment), "The edges of the old route that have an end outside the region."),
  rippedCost: about(large, "What the others cost, if the task has an allowance."),
});

const Finish = message("Finish", "A task that was started, and the result of its search.", {
  task: packed(Task),
  built: shared(Built),
  areSteps: about(flag, "The paths name their accesses too, as an explicit job's do."),
  paths: list(numbers),
});

const Drawn = message("Drawn", "A task's new route.", {
  layout: LaidRoute,
  isSettled: about(flag, "Unless it is, `settle` must follow, once no task is running."),
});

const folder = "detail/net";

export const NET_GROUPS: readonly Group[] = [
  { name: "route", folder, structs: [Wire, Via, Route, WireStyle, Owner, Landing, Segment] },
  { name: "task", folder, structs: [LaidRoute, Join, Task] },
  {
    name: "net",
    folder,
    structs: [
      Attach,
      Obstacle,
      Obstacles,
      Replace,
      GuidedNet,
      Surroundings,
      OneTask,
      Stamp,
      Footprint,
      Built,
      Finish,
      Drawn,
    ],
    calls: {
      attach: { about: "Makes the instance work on nets.", takes: Attach, attaches: true },
      block: { about: "Marks the edges that fixed shapes are in the way of.", takes: Obstacles },
      fence: {
        about: "Marks the edges with metal in these boxes, on any layer.",
        takes: Obstacles,
      },
      replace: { about: "Changes a net's stamps.", takes: Replace },
      reserve: { about: "Lets each pin that has few accesses hold one.", takes: Owner },
      land: { about: "Each terminal must have an access.", takes: GuidedNet, gives: Surroundings },
      footprint: { about: "Changes nothing.", takes: OneTask, gives: Footprint },
      start: {
        about: "Lifts a net and builds its job, unless its violations are gone.",
        takes: OneTask,
        gives: Built,
        isOptional: true,
      },
      finish: {
        about: "Lays the new route and gives it, or puts the old one back.",
        takes: Finish,
        gives: Drawn,
        isOptional: true,
      },
      settle: { about: "Stamps what `finish` has changed far from its region.", takes: Stamp },
      giveUp: { about: "Puts back the route of a task that was started.", takes: OneTask },
      lift: { about: "In a wave: takes a task's old stamps off.", takes: OneTask },
      build: { about: "In a wave: only reads the states.", takes: OneTask, gives: Built },
      draw: {
        about: "In a wave: gives the new route, unless the old one is to stay. Stamps neither.",
        takes: Finish,
        gives: Drawn,
        isOptional: true,
      },
      stampNew: { about: "In a wave: stamps what `draw` gave.", takes: Stamp },
      stampOld: { about: "In a wave: undoes `lift`.", takes: OneTask },
    },
  },
];
