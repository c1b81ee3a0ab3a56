import { fastSize, Fft } from "./fft.ts";

/** An in-place, unscaled complex FFT over (re, im) pairs in `data`. */
export type ComplexFft = Pick<Fft, "data" | "forward" | "inverse" | "free">;

/** Bluestein's method: a DFT of any size is a convolution with a chirp, which a fast size can do. */
class ChirpFft implements ComplexFft {
  readonly data: Float32Array;
  readonly #chirp: Float64Array;
  readonly #response: Float32Array;

  constructor(size: number, private readonly fft: Fft) {
    this.data = new Float32Array(2 * size);
    this.#chirp = new Float64Array(2 * size);
    const kernel = fft.data.fill(0);
    for (let n = 0; n < size; n++) {
      const angle = Math.PI * (n * n % (2 * size)) / size;
      this.#chirp.set([Math.cos(angle), -Math.sin(angle)], 2 * n);
      for (const at of [n, (fft.size - n) % fft.size]) {
        kernel.set([Math.cos(angle) / fft.size, Math.sin(angle) / fft.size], 2 * at);
      }
    }
    fft.forward();
    this.#response = kernel.slice();
  }

  forward(): void {
    const work = this.fft.data.fill(0);
    multiply(this.data, this.#chirp, work);
    this.fft.forward();
    multiply(work, this.#response, work);
    this.fft.inverse();
    multiply(work, this.#chirp, this.data);
  }

  inverse(): void {
    conjugate(this.data);
    this.forward();
    conjugate(this.data);
  }

  free(): void {
    this.fft.free();
  }
}

function multiply(a: Float32Array, b: Float32Array | Float64Array, product: Float32Array): void {
  for (let i = 0; i < b.length; i += 2) {
    const re = a[i] * b[i] - a[i + 1] * b[i + 1];
    product[i + 1] = a[i] * b[i + 1] + a[i + 1] * b[i];
    product[i] = re;
  }
}

function conjugate(pairs: Float32Array): void {
  for (let i = 1; i < pairs.length; i += 2) pairs[i] = -pairs[i];
}

/** A complex FFT of any size. Free it when done. */
export async function complexFft(size: number): Promise<ComplexFft> {
  if (fastSize(size, "complex") === size) return await Fft.create(size, "complex");
  return new ChirpFft(size, await Fft.create(fastSize(2 * size - 1, "complex"), "complex"));
}
