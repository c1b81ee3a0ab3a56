import { KERNEL_CODE } from "./kernel_code.ts";

/** The SIMD kernels of the folder kernels/, which documents them. Arrays are byte addresses. */
export interface Kernels {
  windowFrame(samples: number, window: number, length: number, frame: number): number;
  binPowers(bins: number, count: number): void;
  sumBands(
    powers: number,
    bins: number,
    shares: number,
    count: number,
    gain: number,
    bands: number,
  ): void;
  extendRow(row: number, width: number, margin: number, wraps: boolean): void;
  filterRow(
    row: number,
    firsts: number,
    weights: number,
    taps: number,
    width: number,
    result: number,
  ): void;
  mixRows(
    ring: number,
    stride: number,
    first: number,
    weights: number,
    taps: number,
    result: number,
  ): void;
  beginMarch(
    columns: number,
    rows: number,
    wraps: boolean,
    arrays: number,
    ranks: number,
    resolution: number,
    seed: number,
  ): void;
  findOutlets(first: number, count: number): void;
  advanceMarch(count: number): void;
}

const PAGE_BYTES = 1 << 16;
const VECTOR_BYTES = 16;

let compiled: WebAssembly.Module | undefined;

/** The kernels with a memory of their own, which is freed when nothing refers to it. */
export class Workspace {
  readonly kernels: Kernels;
  readonly #memory = new WebAssembly.Memory({ initial: 1 });

  constructor() {
    compiled ??= new WebAssembly.Module(Uint8Array.fromBase64(KERNEL_CODE));
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory: this.#memory } });
    this.kernels = exports as unknown as Kernels;
  }

  /**
   * Divides the memory anew into arrays of these numbers of 4-byte values, and gives their
   * addresses. Each has a vector to spare at its end. Earlier views must not be used again.
   */
  layOut(...lengths: number[]): number[] {
    let end = VECTOR_BYTES;
    const addresses = lengths.map((length) => {
      const address = end;
      end += (Math.ceil(length / 4) + 1) * VECTOR_BYTES;
      return address;
    });
    const missing = end - this.#memory.buffer.byteLength;
    if (missing > 0) this.#memory.grow(Math.ceil(missing / PAGE_BYTES));
    return addresses;
  }

  floats(address: number, length: number): Float32Array {
    return new Float32Array(this.#memory.buffer, address, length);
  }

  doubles(address: number, length: number): Float64Array {
    return new Float64Array(this.#memory.buffer, address, length);
  }

  integers(address: number, length: number): Int32Array {
    return new Int32Array(this.#memory.buffer, address, length);
  }
}
