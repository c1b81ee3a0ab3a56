import { KERNEL_CODE } from "./kernel_code.ts";

/** Takes byte addresses, counts and flags. Its source in the folder kernels/ documents each. */
type Kernel = (...values: (number | boolean)[]) => number;

type Kernels = Record<
  | "summarise"
  | "shiftAndScale"
  | "toDecibels"
  | "toSamples"
  | "lookUp"
  | "valueAtRank"
  | "meanOfStereo16"
  | "zeroNonFinite"
  | "subtractAbove"
  | "copyPairs"
  | "filterColumn"
  | "windowFrame"
  | "binPowers"
  | "sumBands"
  | "fillWindow"
  | "addToColumns"
  | "beginMarch"
  | "findOutlets"
  | "advanceMarch"
  | "drainToReceivers"
  | "drainToAll"
  | "putVectors"
  | "putTriangles"
  | "putQuads"
  | "extendRow"
  | "filterRow"
  | "mixRows",
  Kernel
>;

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

  copyIn(address: number, values: ArrayBufferView): void {
    const { buffer, byteOffset, byteLength } = values;
    this.bytes(address, byteLength).set(new Uint8Array(buffer, byteOffset, byteLength));
  }

  bytes(address: number, length: number): Uint8Array {
    return new Uint8Array(this.#memory.buffer, address, length);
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
