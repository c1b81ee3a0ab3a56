// Measurements of sound, by plain sums that share no code with the generators.
import assert from "node:assert/strict";
import type { Sound, Voice } from "../../lib/synth/sound.ts";

export function channelOf({ samples, channels }: Sound, channel = 0) {
  return samples.filter((_, i) => i % channels === channel);
}

export function take(voice: Voice, frames: number) {
  const samples = new Float32Array(frames);
  voice.fill(samples);
  return samples;
}

export const meanOf = (samples: Float32Array) =>
  samples.reduce((sum, x) => sum + x, 0) / samples.length;
export const rmsOf = (samples: Float32Array) => Math.sqrt(meanOf(samples.map((x) => x * x)));
export const peakOf = (samples: Float32Array) =>
  samples.reduce((peak, x) => Math.max(peak, Math.abs(x)), 0);
export const stepsOf = (samples: Float32Array) => samples.subarray(1).map((x, i) => x - samples[i]);
export const decibels = (power: number) => 10 * Math.log10(power);

/** The squared size of the DFT at one frequency, by Goertzel's recurrence. */
export function powerAt(samples: Float32Array, hz: number, rate: number) {
  const twiceCosine = 2 * Math.cos(2 * Math.PI * hz / rate);
  let last = 0, before = 0;
  for (let i = 0; i < samples.length; i++) {
    const next = samples[i] + twiceCosine * last - before;
    before = last;
    last = next;
  }
  return last * last + before * before - twiceCosine * last * before;
}

/** Power near a frequency, averaged over Hann windows of an eighth of a second. */
export function densityAt(samples: Float32Array, hz: number, rate: number) {
  const hann = new Float32Array(rate / 8).map((_, i, { length }) =>
    Math.sin(Math.PI * i / length) ** 2
  );
  let sum = 0, count = 0;
  for (let at = 0; at + hann.length <= samples.length; at += hann.length / 2, count++) {
    sum += powerAt(hann.map((weight, i) => weight * samples[at + i]), hz, rate);
  }
  return sum / count;
}

export function assertNear(actual: number, expected: number, tolerance: number, what = "") {
  assert.ok(
    Math.abs(actual - expected) <= tolerance,
    `${what} ${actual} is not ${expected} ± ${tolerance}`,
  );
}

/** Fails if the wave bends more sharply where the end meets the start than it does near there. */
export function assertSeamless(samples: Float32Array) {
  const reach = 1000;
  const joined = Float32Array.from([...samples.subarray(-reach), ...samples.subarray(0, reach)]);
  const bends = stepsOf(stepsOf(joined));
  const atSeam = peakOf(bends.subarray(reach - 2, reach));
  assert.ok(atSeam <= peakOf(bends.fill(0, reach - 2, reach)), `the seam bends by ${atSeam}`);
}

/** Fails unless odd blocks of three channels hold what whole blocks of one do. */
export function assertBlockSizeIsFree<V extends Voice>(make: () => V, change: (voice: V) => void) {
  const frames = 6000;
  const [whole, split] = [make(), make()];
  for (let half = 0; half < 2; half++) {
    const expected = take(whole, frames);
    const block = new Float32Array(3 * frames).fill(9);
    for (let at = 0, size = 0; at < frames; at += size, size = (size + 1) % 14) {
      split.fill(block.subarray(3 * at, 3 * (at + size)), 3);
    }
    assert.deepEqual(block, block.map((_, i) => expected[Math.floor(i / 3)]));
    assert.ok(rmsOf(expected) > 0.001);
    [whole, split].forEach(change);
  }
}
