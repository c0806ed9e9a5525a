import fc from "fast-check";
import { expect, test } from "vitest";
import { isOneOf } from "../../host/geometry/numbers.js";

test("isOneOf finds a track, be the tracks evenly spaced or not", () => {
  const line = fc.integer({ min: -12, max: 12 });
  const property = fc.property(fc.uniqueArray(line), line, (lines, value) => {
    lines.sort((a, b) => a - b);
    expect(isOneOf(lines, value)).toBe(lines.includes(value));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
