import assert from "node:assert/strict";
import { BurstTrain, Crumble } from "../../lib/synth/crumble.ts";
import {
  assertBlockSizeIsFree,
  assertNear,
  decibels,
  densityAt,
  meanOf,
  peakOf,
  take,
} from "../support/sound.ts";

/** The lengths of the runs of sound, and of the silences between them. */
function runsOf(samples: Float32Array, threshold = 0) {
  const text = Array.from(samples, (x) => Math.abs(x) > threshold ? "x" : ".").join("");
  const lengths = (pattern: RegExp) => (text.match(pattern) ?? []).map((run) => run.length);
  return { bursts: lengths(/x+/g), gaps: lengths(/(?<=x)\.+(?=x)/g) };
}

const distinct = (values: number[]) => [...new Set(values)].sort((a, b) => a - b);

Deno.test("each second holds exactly the bursts asked for, of 2 to 4 samples", () => {
  for (const [rate, events] of [[48000, 1], [44100, 7], [44100, 333], [8000, 500], [48000, 3000]]) {
    for (let seed = 0; seed < 4; seed++) {
      const train = new BurstTrain(seed);
      train.eventsPerFrame = events / rate;
      for (let second = 0; second < 3; second++) {
        const samples = new Float32Array(rate);
        for (let at = 0; at < rate; at += 7) {
          train.fill(samples.subarray(at, at + 7), 1);
        }
        const { bursts } = runsOf(samples);
        assert.equal(bursts.length, events);
        assert.ok(bursts.every((length) => length >= 2 && length <= 4));
      }
    }
  }
});

Deno.test("bursts that wait follow each other after 1 to 9 samples", () => {
  const train = new BurstTrain(1);
  train.waiting = 400;
  const samples = new Float32Array(6000);
  train.fill(samples, 1);
  const { bursts, gaps } = runsOf(samples);
  assert.equal(bursts.length, 400);
  assert.deepEqual(distinct(bursts), [2, 3, 4]);
  assert.deepEqual(distinct(gaps), [1, 2, 3, 4, 5, 6, 7, 8, 9]);
});

Deno.test("every burst is heard after the filter, and nothing else", () => {
  const { gaps } = runsOf(take(new Crumble({ events: 12 }), 3 * 48000), 0.005);
  assert.equal(1 + gaps.filter((length) => length > 40).length, 36);

  const quiet = new Crumble({ events: 0 });
  assert.ok(peakOf(take(quiet, 48000)) < 1e-9);
  quiet.trigger();
  assert.ok(peakOf(take(quiet, 64)) > 0.01);
});

Deno.test("the crumble is 12 dB down an octave above 3 kHz, without clipping or DC", () => {
  const samples = take(new Crumble({ events: 2000, distortion: 0 }), 20 * 48000);
  const level = (hz: number) =>
    decibels(densityAt(samples, hz, 48000) / densityAt(samples, 300, 48000));
  assertNear(level(3000), 0, 1.5);
  assertNear(level(6000), -12, 1.5);
  assertNear(meanOf(samples), 0, 0.001);
  assert.ok(peakOf(take(new Crumble({ events: 500, rate: 8000, distortion: 0.99 }), 80000)) < 0.9);
});

Deno.test("the block size and channel count do not change the crumble", () => {
  assertBlockSizeIsFree(() => new Crumble({ events: 900 }), (crumble) => {
    crumble.events = 50;
    crumble.trigger(30);
  });
});

Deno.test("more events than fit are refused", () => {
  assert.throws(() => new Crumble({ events: 501, rate: 8000 }), /at most 500/);
});
