import type { Pffft } from "./fft.ts";

const PAGE_BYTES = 1 << 16;

/** The module's exports, under the names that the pinned version's minifier gave them. */
interface Minified {
  d: WebAssembly.Memory;
  e(): void;
  f: Pffft["_pffft_aligned_malloc"];
  h: Pffft["_pffft_aligned_free"];
  k: Pffft["_pffft_new_setup"];
  l: Pffft["_pffft_destroy_setup"];
  p: Pffft["_pffft_transform_ordered"];
}

/**
 * PFFFT without its JavaScript loader, which starts Node's module system and so takes longer than
 * all the FFTs of a terrain. It throws where the package is not on disk yet.
 */
export async function loadDirectly(): Promise<Pffft> {
  const url = new URL("pffft.wasm", import.meta.resolve("@echogarden/pffft-wasm/simd"));
  const host = {
    a(): never {
      throw new Error("PFFFT failed an assertion");
    },
    b(wantedBytes: number): number {
      memory.grow(Math.ceil(((wantedBytes >>> 0) - memory.buffer.byteLength) / PAGE_BYTES));
      return 1;
    },
    c(to: number, from: number, bytes: number): void {
      new Uint8Array(memory.buffer).copyWithin(to, from, from + bytes);
    },
  };
  // @ts-expect-error: Deno runs source imports, which TypeScript does not know yet.
  const code: WebAssembly.Module = await import.source(url.href);
  const instance = new WebAssembly.Instance(code, { a: host });
  const exports = instance.exports as unknown as Minified, memory = exports.d;
  exports.e();
  return {
    get HEAPF32(): Float32Array {
      return new Float32Array(memory.buffer);
    },
    _pffft_aligned_malloc: exports.f,
    _pffft_aligned_free: exports.h,
    _pffft_new_setup: exports.k,
    _pffft_destroy_setup: exports.l,
    _pffft_transform_ordered: exports.p,
  };
}
