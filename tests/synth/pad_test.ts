import assert from "node:assert/strict";
import { resolveOptions } from "../../lib/options/spec.ts";
import { PAD_OPTIONS } from "../../lib/options/synth.ts";
import { synthPad } from "../../lib/synth/pad.ts";
import {
  assertNear,
  assertSeamless,
  channelOf,
  meanOf,
  peakOf,
  powerAt,
  rmsOf,
} from "../support/sound.ts";

/** The power, centre and full 1/e amplitude width of what lies within `reach` Hz of `hz`. */
function measureBand(samples: Float32Array, rate: number, hz: number, reach: number) {
  const step = rate / samples.length;
  let power = 0, first = 0, second = 0;
  for (let bin = Math.ceil((hz - reach) / step); bin * step < hz + reach; bin++) {
    const part = powerAt(samples, bin * step, rate);
    power += part;
    first += part * bin * step;
    second += part * (bin * step) ** 2;
  }
  const centre = first / power;
  return { power, centre, width: 4 * Math.sqrt(second / power - centre ** 2) };
}

Deno.test("harmonics have the centres, widths and amplitudes asked for", async () => {
  const harmonics = [1, 0.5, 0, 0.25];
  // 2 s is a size that the FFT takes as it is, and 1.7 s is not.
  for (const [duration, bandwidth, bandwidthScale] of [[2, 40, 1], [1.7, 20, 1.5], [1.7, 90, 0]]) {
    const pad = await synthPad({
      note: [220],
      harmonics,
      bandwidth,
      bandwidthScale,
      duration,
      rate: 8000,
    });
    assert.equal(pad.samples.length, 2 * 8000 * duration);
    for (const channel of [0, 1]) {
      const bands = harmonics.map((_, i) =>
        measureBand(channelOf(pad, channel), 8000, 220 * (i + 1), 60)
      );
      bands.forEach(({ power, centre, width }, i) => {
        assertNear(Math.sqrt(power / bands[0].power), harmonics[i], 0.01, "amplitude");
        if (harmonics[i] === 0) return;
        assertNear(1200 * Math.log2(centre / 220 / (i + 1)), 0, 1, "cents off");
        const asked = 220 * (2 ** (bandwidth / 1200) - 1) * (i + 1) ** bandwidthScale;
        assertNear(width / asked, 1, 0.03, "width");
      });
    }
  }
});

Deno.test("a chord holds each of its notes, also with no bandwidth", async () => {
  const { note } = resolveOptions(PAD_OPTIONS, { note: "A3, C#4,Eb4,500Hz" });
  const pad = await synthPad({ note, harmonics: [1], bandwidth: 0, duration: 2, rate: 8000 });
  for (const hz of [220, 277.18, 311.13, 500]) {
    assertNear(measureBand(channelOf(pad), 8000, hz + 3, 10).centre, hz, 0.2);
  }
});

Deno.test("presets loop without a seam, clipping or DC, in two unlike channels", async () => {
  for (const harmonics of ["strings", "choir"] as const) {
    const pad = await synthPad({ harmonics, duration: 1.3, rate: 44100 });
    const [left, right] = [channelOf(pad, 0), channelOf(pad, 1)];
    for (const samples of [left, right]) {
      assertSeamless(samples);
      assertNear(meanOf(samples), 0, 1e-5);
    }
    const cuts = [1, 2, 3, 4, 5].map((n) => left.subarray(0, 10000 * n));
    assert.throws(() => cuts.forEach(assertSeamless));
    assertNear(peakOf(pad.samples), 0.89, 1e-6);
    assertNear(meanOf(left.map((x, i) => x * right[i])) / rmsOf(left) ** 2, 0, 0.4, "correlation");
  }
});

Deno.test("a choir's first formant stays near 700 Hz whatever the note", async () => {
  for (const hz of [100, 175]) {
    const samples = channelOf(
      await synthPad({ note: [hz], harmonics: "choir", duration: 1, rate: 8000 }),
    );
    const power = (centre: number) => measureBand(samples, 8000, centre, 40).power;
    assert.ok(power(700) > 100 * power(hz * Math.round(1900 / hz)));
    assert.ok(power(700) > 2 * power(3 * hz));
  }
});

Deno.test("the seed alone decides the phases", async () => {
  const [first, again, other] = await Promise.all(
    [1, 1, 2].map((seed) => synthPad({ seed, duration: 0.2 })),
  );
  assert.deepEqual(first, again);
  assert.notDeepEqual(first.samples, other.samples);
});

Deno.test("pads that cannot sound are refused", async () => {
  await assert.rejects(synthPad({ note: [5000], rate: 8000 }), /needs a rate above 10000/);
  await assert.rejects(synthPad({ note: [3000], harmonics: [0, 1], rate: 8000 }), /every harmonic/);
  await assert.rejects(synthPad({ harmonics: [0, 0] }), /not all 0/);
  await assert.rejects(synthPad({ duration: 100, rate: 192000 }), /at most 30 s/);
});
