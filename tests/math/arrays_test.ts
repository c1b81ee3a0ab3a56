// Each kernel against the plain loop that it stands for.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import * as arrays from "../../lib/math/arrays.ts";
import { hashUnit } from "../../lib/math/random.ts";
import { assertNear } from "../support/sound.ts";

/** Lengths on both sides of a vector and of a piece; values from -0.25 to 1.25. */
const lengths = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 16380, max: 16390 }));
function forArrays(check: (values: Float32Array) => void) {
  fc.assert(
    fc.property(lengths, fc.nat(), (length, seed) => {
      check(Float32Array.from({ length }, (_, i) => 1.5 * hashUnit(i, seed) - 0.25));
    }),
    { seed: 1, numRuns: 20 },
  );
}

Deno.test("a summary has the extremes, the mean and the variance", () => {
  forArrays((values) => {
    const { low, high, mean, variance } = arrays.summarise(values), { length } = values;
    assert.deepEqual([low, high], [Math.min(...values), Math.max(...values)]);
    assertNear(mean, values.reduce((sum, x) => sum + x) / length, 1e-5);
    assertNear(variance, values.reduce((sum, x) => sum + (x - mean) ** 2, 0) / length, 1e-5);
    assert.equal(arrays.summarise(values.fill(values[0])).variance, 0);
  });
});

Deno.test("scaling, decibels and 16-bit samples follow their formulas", () => {
  forArrays((values) => {
    const scaled = values.slice(), powers = values.map((x) => x > 0 ? x ** 12 : 0);
    const decibels = powers.slice(), samples = arrays.toSamples(values);
    arrays.shiftAndScale(scaled, 0.5, -3);
    arrays.toDecibels(decibels, -80);
    values.forEach((x, i) => {
      assertNear(scaled[i], 1.5 - 3 * x, 1e-6);
      assertNear(decibels[i], Math.max(-80, 10 * Math.log10(powers[i])), 1e-4);
      assertNear(samples[i], 65535 * Math.min(1, Math.max(0, x)), 0.503);
    });
  });
});

Deno.test("a rank gives what sorting does", () => {
  forArrays((values) => {
    for (const some of [values, values.map(Math.ceil)]) {
      for (const rank of [0, values.length >> 1, values.length - 1]) {
        assertNear(arrays.valueAtRank(some, rank), some.toSorted()[rank], 0);
      }
    }
  });
});

Deno.test("only what is not finite becomes 0", () => {
  forArrays((values) => {
    const expected = values.slice();
    assert.equal(arrays.zeroNonFinite(values), false);
    for (const damage of [NaN, -Infinity]) {
      values[values.length - 1] = damage;
      assert.equal(arrays.zeroNonFinite(values), true);
      assert.deepEqual(values, expected.fill(0, -1));
    }
  });
});

Deno.test("stereo frames give their exact mean, also where their bits spell a NaN", () => {
  forArrays((values) => {
    const frames = Int16Array.from(
      { length: 2 * values.length },
      (_, i) => 1e6 * values[i % values.length],
    );
    frames.set([1, 0x7f80]);
    const expected = values.map((_, i) => (frames[2 * i] + frames[2 * i + 1]) / 65536);
    assert.deepEqual(arrays.meanOfStereo16(frames.buffer, values), expected);
  });
});
