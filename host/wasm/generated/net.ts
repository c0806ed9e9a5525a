// Generated from scripts/messages by `npm run generate`.

import { Job } from "../job/job";
import { Landing } from "../job/landing";
import { Box } from "../lib/box";
import { List } from "../lib/list";
import { Reader, Writer } from "../lib/message";
import { Owner } from "../net/owner";
import { Route } from "../net/route";
import { Segment } from "../net/segment";
import { Task } from "../net/task";
import { Clearance } from "./parts";
import { Tables } from "./tables";
import { LaidRoute } from "./task";

/** The tables, which all threads share. */
@unmanaged
export class Attach {
  tables: Tables = changetype<Tables>(0);

  read(message: Reader): void {
    this.tables = message.shared<Tables>();
  }
}

/** A fixed shape. */
@unmanaged
export class Obstacle extends Box {
  clearance: Clearance = changetype<Clearance>(0);
}

/** Shapes to stamp for good. */
@unmanaged
export class Obstacles {
  shapes: List<Obstacle> = changetype<List<Obstacle>>(0);

  read(message: Reader): void {
    this.shapes = message.records<Obstacle>();
  }
}

/** A route to lift, and one to put in its place. */
@unmanaged
export class Replace {
  owner: Owner = changetype<Owner>(0);
  laid: Route = changetype<Route>(0);
  other: Route = changetype<Route>(0);

  read(message: Reader): void {
    this.owner = message.message<Owner>();
    this.laid = message.packed<Route>();
    this.other = message.packed<Route>();
  }
}

/** A net and its guides. */
@unmanaged
export class GuidedNet {
  net: i32;
  guides: List<Box> = changetype<List<Box>>(0);

  read(message: Reader): void {
    this.net = message.int();
    this.guides = message.records<Box>();
  }
}

/** What a net's region has besides its guides. */
@unmanaged
export class Surroundings {
  aroundGuides: List<Box> = changetype<List<Box>>(0);
  landings: List<Landing> = changetype<List<Landing>>(0);

  write(message: Writer): void {
    message.records<Box>(this.aroundGuides);
    message.messages<Landing>(this.landings);
  }
}

/** A task. */
@unmanaged
export class OneTask {
  task: Task = changetype<Task>(0);

  read(message: Reader): void {
    this.task = message.packed<Task>();
  }
}

/** A task, and its new route. */
@unmanaged
export class Stamp {
  task: Task = changetype<Task>(0);
  metal: Route = changetype<Route>(0);

  read(message: Reader): void {
    this.task = message.packed<Task>();
    this.metal = message.packed<Route>();
  }
}

/** What the schedule must know of a task. */
@unmanaged
export class Footprint {
  /** About as many vertices as would take as long to search. */
  work: f64;
  /** Those in which it may read or stamp an edge. */
  sectors: List<i32> = changetype<List<i32>>(0);

  write(message: Writer): void {
    message.large(this.work);
    message.list(this.sectors);
  }
}

/** A task's job, and what it takes to graft the result on. */
@unmanaged
export class Built {
  /** About so many are inside the region. */
  vertices: f64;
  job: Job = changetype<Job>(0);
  /** By access of the job. */
  accessEdges: List<i32> = changetype<List<i32>>(0);
  /** The edges of the old route that have an end outside the region. */
  kept: List<Segment> = changetype<List<Segment>>(0);
  /** What the others cost, if the task has an allowance. */
  rippedCost: f64;

  read(message: Reader): void {
    this.vertices = message.large();
    this.job = message.packed<Job>();
    this.accessEdges = message.list();
    this.kept = message.rows<Segment>();
    this.rippedCost = message.large();
  }

  write(message: Writer): void {
    message.large(this.vertices);
    message.packed<Job>(this.job);
    message.list(this.accessEdges);
    message.rows<Segment>(this.kept);
    message.large(this.rippedCost);
  }
}

/** A task that was started, and the result of its search. */
@unmanaged
export class Finish {
  task: Task = changetype<Task>(0);
  built: Built = changetype<Built>(0);
  /** The paths name their accesses too, as an explicit job's do. */
  areSteps: bool;
  paths: List<List<i32>> = changetype<List<List<i32>>>(0);

  read(message: Reader): void {
    this.task = message.packed<Task>();
    this.built = message.shared<Built>();
    this.areSteps = message.flag();
    this.paths = message.lists();
  }
}

/** A task's new route. */
@unmanaged
export class Drawn {
  layout: LaidRoute = changetype<LaidRoute>(0);
  /** Unless it is, `settle` must follow, once no task is running. */
  isSettled: bool;

  write(message: Writer): void {
    message.message<LaidRoute>(this.layout);
    message.flag(this.isSettled);
  }
}
