import assert from "node:assert/strict";
import { resolveOptions } from "../../lib/options/spec.ts";
import { ENGINE_OPTIONS } from "../../lib/options/synth.ts";
import { Engine } from "../../lib/synth/engine.ts";
import {
  assertBlockSizeIsFree,
  assertNear,
  decibels,
  densityAt,
  meanOf,
  peakOf,
  rmsOf,
  stepsOf,
  take,
} from "../support/sound.ts";

Deno.test("the engine's spectrum is a Q 1 low-pass at 100 Hz idle and 800 Hz full", () => {
  const rate = 16000;
  for (const [throttle, cutoff] of [[0, 100], [0.5, 450], [1, 800]]) {
    const samples = take(new Engine({ rate, throttle, distortion: 0 }), 40 * rate);
    const response = (ratio: number) => -decibels((1 - ratio ** 2) ** 2 + ratio ** 2);
    const atCutoff = densityAt(samples, cutoff, rate);
    for (const ratio of [0.3, 0.7, 2]) {
      assertNear(
        decibels(densityAt(samples, ratio * cutoff, rate) / atCutoff),
        response(ratio),
        1.2,
        `${ratio} x ${cutoff}`,
      );
    }
  }
});

Deno.test("distortion adds highs, and the offset makes the wave lopsided", () => {
  const play = (offset: number, distortion: number) =>
    take(new Engine({ rate: 16000, throttle: 1, offset, distortion }), 160000);
  const highs = (samples: Float32Array) =>
    densityAt(samples, 4000, 16000) / densityAt(samples, 400, 16000);
  assert.ok(highs(play(0, 0.9)) > 3 * highs(play(0, 0)));
  const skew = (samples: Float32Array) => meanOf(samples.map((x) => x ** 3)) / rmsOf(samples) ** 3;
  assertNear(skew(play(0, 0.5)), 0, 0.05);
  assert.ok(skew(play(0.5, 0.5)) < -0.5);
});

Deno.test("no setting clips, leaves DC or falls silent", () => {
  for (const rate of [8000, 96000]) {
    for (const offset of [0, 0.25, 1]) {
      for (const throttle of [0, 1]) {
        const samples = take(new Engine({ rate, offset, throttle }), 3 * rate);
        assert.ok(peakOf(samples) < 0.99);
        assertNear(meanOf(samples), 0, 0.002, "DC");
        assert.ok(rmsOf(samples) > 0.005, `${rmsOf(samples)} at ${[rate, offset, throttle]}`);
      }
    }
  }
});

Deno.test("a jump of the throttle glides, with no click and no silence", () => {
  const engine = new Engine({ throttle: 0 });
  const idle = take(engine, 48000);
  engine.throttle = 1;
  const rising = take(engine, 48000);
  engine.throttle = 0;
  const falling = take(engine, 48000);
  const roughness = (samples: Float32Array) => rmsOf(stepsOf(samples));
  assert.ok(roughness(rising.subarray(24000)) > 8 * roughness(idle));
  assert.ok(roughness(rising.subarray(0, 96)) < 3 * roughness(idle));
  assert.ok(Math.abs(rising[0] - idle.at(-1)!) <= peakOf(stepsOf(idle)));
  for (let at = 0; at < 48000; at += 2400) assert.ok(rmsOf(falling.subarray(at, at + 2400)) > 0.01);
});

Deno.test("the block size and channel count do not change the engine", () => {
  assertBlockSizeIsFree(
    () => new Engine({ seed: 3 }),
    (engine) => Object.assign(engine, { throttle: 1, offset: 0.6 }),
  );
  assert.throws(() => new Engine().fill(new Float32Array(5), 2), RangeError);
  assert.notDeepEqual(take(new Engine({ seed: 1 }), 99), take(new Engine({ seed: 2 }), 99));
});

Deno.test("controls out of range do not break a running engine", () => {
  const engine = new Engine();
  for (const value of [NaN, Infinity, -5]) {
    engine.throttle = engine.offset = value;
    assert.ok(peakOf(take(engine, 9600)) < 1);
  }
});

Deno.test("a curve is spread evenly, or follows its times", () => {
  const curve = (throttle: string) => resolveOptions(ENGINE_OPTIONS, { throttle }).throttle;
  assert.deepEqual([0, 2, 4, 6, 9].map((at) => curve("0,1,0.5").at(at, 8)), [0, 0.5, 1, 0.75, 0.5]);
  assert.deepEqual([0, 46, 99].map((at) => curve("2=0, 1:30=1").at(at, 8)), [0, 0.5, 1]);
  assert.equal(curve("0.3").at(5, 8), 0.3);
  for (const wrong of ["", "2", "0,,1", "1=0,1=1", "0=0,1", "x=1"]) {
    assert.throws(() => curve(wrong), { name: "UsageError" }, wrong);
  }
});
