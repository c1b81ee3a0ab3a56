// The parts that the noise voices share. Their per-sample methods are small enough to be inlined.
import { subSeed } from "../math/random.ts";
import { clamp } from "../math/scalar.ts";

export const NOISE_RANGE = 2 ** 23;

/** White noise from xorshift128: a 32-bit counter would repeat within a day of sound. */
export class Noise {
  readonly #state: Int32Array;

  constructor(seed: number) {
    this.#state = Int32Array.from([0, 1, 2, 3], (word) => subSeed(seed, word));
  }

  /** Uniform within `NOISE_RANGE` of 0. It is whole, as a fraction returned may be allocated. */
  next(): number {
    const state = this.#state;
    const oldest = state[0] ^ (state[0] << 11);
    state[0] = state[1];
    state[1] = state[2];
    state[2] = state[3];
    state[3] ^= (state[3] >>> 19) ^ oldest ^ (oldest >>> 8);
    return state[3] >> 8;
  }
}

/** What `LowPass` takes in place of a cutoff. */
export function tuningFor(cutoffHz: number, sampleRate: number): number {
  return Math.tan(Math.PI * cutoffHz / sampleRate);
}

/** Keeps the state out of the denormal range in silence, where arithmetic is many times slower. */
const DENORMAL_GUARD = 1e-20;

/** A two-pole state-variable filter. Unlike a biquad, it stays smooth while its cutoff moves. */
export class LowPass {
  readonly #damping: number;
  #band = 0;
  #low = 0;

  /** It starts as if its input had always been `restingAt`. */
  constructor(q: number, restingAt = 0) {
    this.#damping = 1 / q;
    this.#low = restingAt;
  }

  next(input: number, tuning: number): number {
    const band = (this.#band + tuning * (input + DENORMAL_GUARD - this.#low)) /
      (1 + tuning * (tuning + this.#damping));
    const low = this.#low + tuning * band;
    this.#band = 2 * band - this.#band;
    this.#low = 2 * low - this.#low;
    return low;
  }
}

/** Soft saturation within -1 to 1. An `amount` of 0 only clips; towards 1 it squares the wave. */
export function distort(input: number, amount: number): number {
  const x = input < -1 ? -1 : input > 1 ? 1 : input;
  return (1 + amount) * x / (1 - amount + 2 * amount * Math.abs(x));
}

/** A control from a running game, held within 0 to `max`. NaN would stay in a filter for good. */
export function control(value: number, max: number): number {
  return clamp(value || 0, 0, max);
}

/** @throws {RangeError} unless `block` holds whole frames. */
export function checkBlock(block: Float32Array, channels: number): void {
  if (!Number.isInteger(channels) || channels < 1 || block.length % channels !== 0) {
    throw new RangeError(`${block.length} samples are not whole frames of ${channels} channels`);
  }
}
