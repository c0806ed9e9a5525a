// aes_asap7 routed with and without timing: the figures of docs/performance.md.
import { count, file, printHead, printRow, runOn } from "../support/bench.js";
import { MAIN } from "../support/cli.js";
import { dataPath, hasData } from "../support/shared-data.js";

const aes = (name) => dataPath("designs", "aes_asap7", name);
const lef = ["tech.lef", "cells_r.lef"].map((name) => dataPath("designs", "gcd_asap7", name));
const TIMING = [
  ...["ao", "oa", "invbuf", "seq", "simple"].flatMap((name) => ["--lib", aes(`${name}.lib.gz`)]),
  ...["--sdc", aes("aes.sdc"), "--rc", aes("rc.tcl")],
];

function measure(label, flags) {
  const design = { lef, def: aes("aes.def") };
  const run = runOn(MAIN, "route", design, "--backend", "cpu", "--layers", "M2:M7", ...flags);
  const { timing } = runOn(MAIN, "check", { lef, def: file("routed.def") }, ...TIMING);
  const slacks = [timing.wns.toFixed(1), count(timing.tns), timing.holdSlack.toFixed(1)];
  const metal = [count(run.wireLength / run.unitsPerMicron), count(run.vias)];
  printRow(label, ...slacks, ...metal, run.violationList.length, run.seconds.toFixed(1));
}

if (hasData) {
  printHead(
    "aes_asap7",
    "WNS, ps",
    "TNS, ps",
    "Hold, ps",
    "Wire, µm",
    "Vias",
    "Violations",
    "Seconds",
  );
  measure("Without timing", []);
  measure("With `--sdc`", TIMING);
}
