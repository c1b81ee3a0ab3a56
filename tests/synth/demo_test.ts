import assert from "node:assert/strict";
import { composeDemo } from "../../lib/synth/demo.ts";
import { assertNear, channelOf, densityAt, meanOf, peakOf, rmsOf } from "../support/sound.ts";

Deno.test("the demo piece starts quietly, rises in level and pitch to a climax, and fades", async () => {
  const piece = await composeDemo();
  const samples = channelOf(piece), rate = piece.sampleRate;
  const bars = Array.from(
    { length: 12 },
    (_, bar) => samples.subarray(2.5 * rate * bar, 2.5 * rate * (bar + 1)),
  );
  const levels = bars.map(rmsOf), loudest = Math.max(...levels);
  assert.ok([7, 8].includes(levels.indexOf(loudest)));
  assert.ok(levels[0] < loudest / 10 && levels[11] < loudest / 4);

  const a5OverD3 = (bar: Float32Array) => densityAt(bar, 880, rate) / densityAt(bar, 146.8, rate);
  assert.ok(a5OverD3(bars[8]) > 10 * a5OverD3(bars[0]));
  assert.ok(peakOf(piece.samples) < 0.9 && peakOf(samples.subarray(-100)) < 1e-4);
  assertNear(meanOf(samples), 0, 0.001);
});
