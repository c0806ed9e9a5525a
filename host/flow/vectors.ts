// Memory images and expected results, for a bench of one's own. docs/hardware/recordings.md defines
// the files.
import { rmSync } from "node:fs";
import { join } from "node:path";
import type { Configuration } from "../device/configuration.js";
import { Driver } from "../device/driver/driver.js";
import { BEAT_WORDS, DESCRIPTOR, JOB_STATUSES } from "../device/tables/layout.js";
import { readStruct } from "../device/tables/layout-bits.js";
import { fitsDevice } from "../device/tables/pack.js";
import { makeFolder, writeOutput } from "../formats/text/output.js";
import { createLane } from "../kernel/cpu-lane.js";
import type { Result } from "../kernel/job.js";
import { type Answer, answerOf, ReplayDevice } from "../model/host/replay-device.js";
import type { Work } from "../recording/reader.js";
import { recordedJobs } from "../recording/replay.js";

const WORD = 2 ** 32;

const hexOf = (word: number) => word.toString(16).padStart(8, "0");

/** Keeps what the driver writes, as `$readmemh` takes it. */
class ImageTaker extends ReplayDevice {
  lines: string[] = [];
  usedBeats = 0;
  resultBuffer = 0;

  override writeMemory(beat: number, words: Uint32Array): void {
    super.writeMemory(beat, words);
    this.lines.push(`@${beat.toString(16)}\n`);
    for (let at = 0; at < words.length; at += BEAT_WORDS) {
      this.lines.push(
        `${Array.from(words.subarray(at, at + BEAT_WORDS), hexOf)
          .reverse()
          .join("")}\n`,
      );
    }
    this.usedBeats = Math.max(this.usedBeats, beat + words.length / BEAT_WORDS);
    // With rings of one slot, the descriptor is at beat 0.
    if (beat !== 0) return;
    const { results, resultBeats } = readStruct(DESCRIPTOR, words);
    this.resultBuffer = results;
    this.usedBeats = Math.max(this.usedBeats, results + resultBeats);
  }
}

/** The real driver lays the jobs out, one at a time. Those past the device's limits are left out. */
export async function writeVectors(
  work: Work,
  device: Configuration,
  folder: string,
  verify: boolean,
) {
  makeFolder(folder);
  // It is written last, so a folder that is half done has none.
  rmSync(join(folder, "count.hex"), { force: true });
  const taker = new ImageTaker(device);
  const driver = await Driver.open(taker, { ringBits: 0 });
  const names: string[] = [];
  let leftOut = 0;
  const finish = async (result: Result) => {
    const answer = answerOf(result);
    taker.expect(answer, 0);
    await driver.collect();
    const stem = join(folder, String(names.length));
    await writeOutput(`${stem}.memory.hex`, taker.lines.splice(0));
    await writeOutput(`${stem}.expected.hex`, expectedLines(answer, taker.resultBuffer));
    names.push(`${JSON.stringify(result.name)}\n`);
  };
  const lane = createLane({ verify });
  if ("jobs" in work) {
    for await (const job of work.jobs) {
      if (!fitsDevice(job, device)) leftOut++;
      else {
        driver.submit(0, job);
        await finish(lane.start(job).result);
      }
    }
  } else {
    let onGrid: ReturnType<typeof lane.onGrid> | undefined;
    for (const { grid, job } of recordedJobs(work.recording)) {
      if (onGrid === undefined) driver.useGrid(grid);
      onGrid ??= lane.onGrid(grid);
      if (!driver.packRegion(job)) leftOut++;
      else {
        driver.submitRegion(0, job);
        await finish(onGrid.start(job).result);
      }
    }
  }
  await writeOutput(join(folder, "names.txt"), names);
  await writeOutput(join(folder, "count.hex"), linesOf([names.length, taker.usedBeats]));
  return { jobs: names.length, leftOut, memoryBeats: taker.usedBeats };
}

const linesOf = (words: readonly number[]) => words.map((word) => `${hexOf(word)}\n`);

function expectedLines({ status, cost, expansions, pathWords, words }: Answer, buffer: number) {
  const code = Object.keys(JOB_STATUSES).indexOf(status);
  const head = [code, Math.floor(cost / WORD), cost % WORD, expansions, buffer, pathWords];
  return linesOf([...head, ...words.subarray(0, pathWords)]);
}
