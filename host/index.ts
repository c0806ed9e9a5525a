// The public API. docs/use/api.md describes all of it.

export type { CheckReport } from "./check/report.js";
export { InputError } from "./design/errors.js";
export type { Floorplan } from "./design/floorplan.js";
export type { Configuration } from "./device/configuration.js";
export { type DeviceOptions, openDeviceBackend } from "./device/device-backend.js";
export { type Completed, Driver, type DriverOptions } from "./device/driver/driver.js";
export type { Counters, RegisterName } from "./device/driver/registers.js";
export { DeviceError, type DeviceErrorCode } from "./device/errors.js";
export type { MemoryModel } from "./device/simulator/memory-model.js";
export {
  openSimulator,
  type Simulator,
  type SimulatorOptions,
} from "./device/simulator/simulator.js";
export { REGISTERS } from "./device/tables/layout.js";
export { type PackedJob, packJob } from "./device/tables/pack.js";
export { TRANSPORT_CHECKS } from "./device/transports/conformance.js";
export { type Fault, FaultyTransport } from "./device/transports/faulty-transport.js";
export { openPcie, type PcieOptions } from "./device/transports/pcie.js";
export type { Transport } from "./device/transports/transport.js";
export { checkDesign } from "./flow/check.js";
export type { Progress } from "./flow/control.js";
export { type GlobalOptions, type GuidedDesign, routeGlobally } from "./flow/global.js";
export { type ModelledDevice, modelDevice } from "./flow/model.js";
export type { ModelOptions } from "./flow/model-options.js";
export {
  type PlannedFloorplan,
  type PlanOptions,
  planFloorplan,
  readFloorplan,
  writeRoutes,
} from "./flow/plan.js";
export { type RoutedDesign, type RouteOptions, routeDesign, writeDef } from "./flow/route.js";
export type { RouteReport } from "./flow/route-report.js";
export { type TimingOptions, timeDesign } from "./flow/timing.js";
export { type DesignInput, type DesignPaths, readDesign } from "./formats/design-files.js";
export { readJobs } from "./formats/job-file.js";
export { gridJob } from "./generate/jobs.js";
export { randomGrid, randomRegionJob } from "./generate/region-jobs.js";
export type { Backend, JobRouter, Usage } from "./kernel/backend.js";
export { openCpuBackend } from "./kernel/cpu-backend.js";
export { blankGraph, type Job, type Result } from "./kernel/job.js";
export type { Span } from "./kernel/lanes.js";
export { routeReference } from "./kernel/reference.js";
export { routeRegionJobs } from "./kernel/region/batch.js";
export type { SearchGrid } from "./kernel/region/grid.js";
export type { RegionBox, RegionJob, RegionPin } from "./kernel/region/job.js";
export { routeRegionReference } from "./kernel/region/reference.js";
export { JobError, validateJob } from "./kernel/validate.js";
export { VerifyError } from "./kernel/verify.js";
export type { TimingReport } from "./timing/report.js";
