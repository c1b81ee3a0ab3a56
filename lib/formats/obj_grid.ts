// The lines of a full grid, which repeat most of their text: each x in every row, each z along its
// row, each corner in four faces. Copying text is several times faster than formatting it again.
import type { Decimals } from "./digits.ts";

const [SPACE, NEWLINE, LETTER_F] = [..." \nf"].map((letter) => letter.charCodeAt(0));
/** The longest text, a corner of three numbers, fits with what formatting it overruns. */
const SLOT_BYTES = 40;

/** Writes some text at `at`, and returns where it ends. */
export type Put = (out: DataView, at: number, index: number) => number;

/** Short texts by number. */
class Snippets {
  readonly #slots: DataView;
  readonly #lengths: Uint8Array;

  constructor(count: number) {
    this.#slots = new DataView(new ArrayBuffer(count * SLOT_BYTES));
    this.#lengths = new Uint8Array(count);
  }

  /** Stores what `put` writes for `first`, `first + 1` and so on. */
  fill(put: Put, first = 0): this {
    for (let i = 0, at = 0; i < this.#lengths.length; i++, at += SLOT_BYTES) {
      this.#lengths[i] = put(this.#slots, at, first + i) - at;
    }
    return this;
  }

  /** Eight bytes at a time, as doubles: ASCII never spells a NaN, whose bits could change. */
  put(out: DataView, at: number, index: number): number {
    const length = this.#lengths[index], from = index * SLOT_BYTES;
    out.setFloat64(at, this.#slots.getFloat64(from, true), true);
    for (let i = 8; i < length; i += 8) {
      out.setFloat64(at + i, this.#slots.getFloat64(from + i, true), true);
    }
    return at + length;
  }
}

/** Writes `v` lines (`size` 3) or `vt` lines (`size` 2), from blocks of whole rows. */
export class GridVertices {
  #starts: Snippets | undefined;
  readonly #end = new Snippets(1);

  constructor(readonly columns: number, readonly size: 2 | 3, readonly decimals: Decimals) {}

  rows(out: DataView, values: Float32Array): number {
    const { columns, size, decimals } = this;
    const tag = size === 3 ? "v " : "vt ";
    this.#starts ??= new Snippets(columns).fill((slot, at, column) => {
      for (const letter of tag) slot.setUint8(at++, letter.charCodeAt(0));
      at = decimals.put(slot, at, values[size * column]);
      slot.setUint8(at, SPACE);
      return at + 1;
    });
    let end = 0;
    for (let row = 0; row < values.length; row += size * columns) {
      this.#end.fill((slot, at) => {
        if (size === 3) slot.setUint8(at++, SPACE);
        // OBJ counts v from the bottom of the picture.
        at = decimals.put(slot, at, size === 3 ? values[row + 2] : 1 - values[row + 1]);
        slot.setUint8(at, NEWLINE);
        return at + 1;
      });
      end = this.#row(out, end, values, row);
    }
    return end;
  }

  #row(out: DataView, at: number, values: Float32Array, row: number): number {
    const { columns, size, decimals } = this, starts = this.#starts!, end = this.#end;
    for (let column = 0; column < columns; column++) {
      at = starts.put(out, at, column);
      if (size === 3) at = decimals.put(out, at, values[row + 3 * column + 1]);
      at = end.put(out, at, 0);
    }
    return at;
  }
}

/** Writes a grid's cells as quads, a row at a time from the north. */
export class GridFaces {
  #north: Snippets;
  #south: Snippets;
  #row = 0;

  /** `corner` writes a vertex as a corner of a face. */
  constructor(readonly columns: number, readonly corner: Put) {
    this.#north = new Snippets(columns);
    this.#south = new Snippets(columns).fill(corner);
  }

  nextRow(out: DataView, at: number): number {
    const north = this.#south, south = this.#north.fill(this.corner, ++this.#row * this.columns);
    this.#north = north;
    this.#south = south;
    return putQuads(out, at, north, south, this.columns - 1);
  }
}

function putQuads(out: DataView, at: number, north: Snippets, south: Snippets, n: number): number {
  for (let column = 0; column < n; column++) {
    out.setUint8(at, LETTER_F);
    at = north.put(out, at + 1, column);
    at = south.put(out, at, column);
    at = south.put(out, at, column + 1);
    at = north.put(out, at, column + 1);
    out.setUint8(at++, NEWLINE);
  }
  return at;
}
