// Numbers as ASCII, four digits a store. A writer may run up to OVERRUN bytes past what it keeps.

export const OVERRUN = 8;
export const MAX_DECIMALS = 8;

const MINUS = 0x2d;
const POINT = 0x2e;

/** "0000" to "9999" as little-endian words. */
const WORDS = new Int32Array(10_000);
for (let digit = 0; digit < 10; digit++) WORDS[digit] = 0x30303030 + (digit << 24);
for (let value = 10; value < WORDS.length; value++) {
  WORDS[value] = WORDS[(value / 10) | 0] >> 8 | (0x30 + value % 10) << 24;
}

function putLeading(out: DataView, at: number, value: number): number {
  // Without branches: one that is first taken halfway through a file throws optimised code away.
  const digits = 1 + (9 - value >>> 31) + (99 - value >>> 31) + (999 - value >>> 31);
  out.setInt32(at, WORDS[value] >> (32 - 8 * digits), true);
  return at + digits;
}

/** Writes a whole number from 0 to 2^31 - 1, and returns where it ends. */
export function putInteger(out: DataView, at: number, value: number): number {
  if (value < 10_000) return putLeading(out, at, value);
  const high = (value / 10_000) | 0;
  at = high < 10_000 ? putLeading(out, at, high) : putInteger(out, at, high);
  out.setInt32(at, WORDS[value - high * 10_000], true);
  return at + 4;
}

/** How numbers with a fixed count of decimals are written. */
export class Decimals {
  readonly #count: number;
  readonly #half: number;

  constructor(count: number) {
    this.#count = count;
    this.#half = 0.5 / 10 ** count;
  }

  /** Writes a number, rounded, and returns where it ends. */
  put(out: DataView, at: number, value: number): number {
    out.setUint8(at, MINUS);
    at += +(value <= -this.#half);
    const rounded = Math.abs(value) + this.#half;
    const whole = rounded | 0;
    const fraction = ((rounded - whole) * 1e8) | 0;
    const high = (fraction / 10_000) | 0;
    at = putInteger(out, at, whole);
    out.setUint8(at, POINT);
    out.setInt32(at + 1, WORDS[high], true);
    out.setInt32(at + 5, WORDS[fraction - high * 10_000], true);
    return at + 1 + this.#count;
  }
}
