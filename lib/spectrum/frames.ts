import { fastSize, Fft } from "../math/fft.ts";
import { clamp } from "../math/scalar.ts";

export interface FrameOptions {
  sampleRate: number;
  frameSeconds: number;
  /** Samples from one frame's centre to the next; it need not be whole. */
  hopSamples: number;
  /** Lists of band borders in Hz. Each frame gives the power of every list's bands. */
  bandSets: readonly (readonly number[])[];
  /** The arrays are reused for the next frame. */
  onFrame(power: Float64Array[]): void;
}

/** The four-term window, whose side lobes lie 92 dB down. */
export function blackmanHarris(length: number): Float32Array {
  const window = new Float32Array(length);
  for (let n = 0; n < length; n++) {
    const c = Math.cos(2 * Math.PI * (n + 0.5) / length);
    window[n] = 0.35875 - 0.48829 * c + 0.14128 * (2 * c * c - 1) - 0.01168 * c * (4 * c * c - 3);
  }
  return window;
}

/** Windows a frame about its own mean, so that an offset alone gives exactly 0. */
function applyWindow(
  samples: Float32Array,
  first: number,
  window: Float32Array,
  into: Float32Array,
): void {
  let mean = 0;
  for (let n = 0; n < window.length; n++) mean += samples[first + n];
  mean /= window.length;
  for (let n = 0; n < window.length; n++) into[n] = (samples[first + n] - mean) * window[n];
  into.fill(0, window.length);
}

/** `totals[k]` becomes the power of the bins below k, leaving out DC. */
function accumulatePower(bins: Float32Array, totals: Float64Array): void {
  let total = 0;
  for (let k = 1; k < totals.length - 1; k++) {
    total += bins[2 * k] * bins[2 * k] + bins[2 * k + 1] * bins[2 * k + 1];
    totals[k + 1] = total;
  }
}

/** A bin that a border cuts is shared out, so that bands do not depend on the sample rate. */
function sumBands(totals: Float64Array, borders: Float64Array, power: Float64Array): void {
  let below = 0;
  for (let edge = 0; edge < borders.length; edge++) {
    const bin = Math.min(Math.floor(borders[edge]), totals.length - 2);
    const total = totals[bin] + (totals[bin + 1] - totals[bin]) * (borders[edge] - bin);
    if (edge > 0) power[edge - 1] = Math.max(0, total - below);
    below = total;
  }
}

/**
 * Samples in, band powers out. Frame n is centred on sample (n + 1/2) x hop, and the result does not
 * depend on how the samples are cut into blocks.
 */
export class FrameAnalyser {
  readonly #window: Float32Array;
  readonly #borders: Float64Array[];
  readonly #power: Float64Array[];
  readonly #totals: Float64Array;
  readonly #held: Float32Array;
  /** The position in the recording of `#held[0]`; negative while that is padding. */
  #heldStart: number;
  #heldCount: number;
  #frames = 0;
  #samples = 0;

  static async create(options: FrameOptions): Promise<FrameAnalyser> {
    const length = Math.max(8, Math.round(options.frameSeconds * options.sampleRate));
    return new FrameAnalyser(options, length, await Fft.create(fastSize(length, "real"), "real"));
  }

  private constructor(
    private readonly options: FrameOptions,
    length: number,
    private readonly fft: Fft,
  ) {
    this.#window = blackmanHarris(length);
    const binsPerHz = fft.size / options.sampleRate;
    this.#borders = options.bandSets.map((edges) =>
      Float64Array.from(edges, (hz) => clamp(hz * binsPerHz + 0.5, 0, fft.size / 2))
    );
    this.#power = this.#borders.map((borders) => new Float64Array(borders.length - 1));
    const highest = Math.max(1, ...this.#borders.map((borders) => borders[borders.length - 1]));
    this.#totals = new Float64Array(Math.ceil(highest) + 1);
    this.#held = new Float32Array(8 * length);
    this.#heldCount = length;
    this.#heldStart = -length;
  }

  get frameSamples(): number {
    return this.#window.length;
  }

  /** A frame is padded to this length. */
  get fftSize(): number {
    return this.fft.size;
  }

  /** How many samples have been pushed. */
  get samples(): number {
    return this.#samples;
  }

  push(block: Float32Array): void {
    // Padding repeats the end samples: with zeros, a DC offset would sound as a click.
    if (this.#samples === 0 && block.length > 0) this.#held.fill(block[0], 0, this.#heldCount);
    this.#samples += block.length;
    this.#take(block, Infinity);
  }

  /** Gives the frames that reach past the end, at least one in all, and frees the FFT. */
  finish(): void {
    const frames = Math.max(1, Math.round(this.#samples / this.options.hopSamples));
    const padding = new Float32Array(this.#window.length).fill(this.#held[this.#heldCount - 1]);
    while (this.#frames < frames) this.#take(padding, frames);
    this.fft.free();
  }

  #take(block: Float32Array, lastFrame: number): void {
    const held = this.#held, length = this.#window.length;
    for (let at = 0; at < block.length;) {
      if (this.#heldCount === held.length) {
        held.copyWithin(0, held.length - length);
        this.#heldStart += held.length - length;
        this.#heldCount = length;
      }
      const piece = block.subarray(at, at + held.length - this.#heldCount);
      held.set(piece, this.#heldCount);
      this.#heldCount += piece.length;
      at += piece.length;
      for (; this.#frames < lastFrame; this.#frames++) {
        const centre = (this.#frames + 0.5) * this.options.hopSamples;
        const first = Math.round(centre - length / 2) - this.#heldStart;
        if (first + length > this.#heldCount) break;
        this.#analyse(first);
      }
    }
  }

  #analyse(first: number): void {
    applyWindow(this.#held, first, this.#window, this.fft.data);
    this.fft.forward();
    accumulatePower(this.fft.data, this.#totals);
    for (let set = 0; set < this.#borders.length; set++) {
      sumBands(this.#totals, this.#borders[set], this.#power[set]);
    }
    this.options.onFrame(this.#power);
  }
}
