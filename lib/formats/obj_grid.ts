// The lines of a full grid, which repeat most of their text: each x in every row, each z along its
// row, each corner in four faces. Copying text is several times faster than formatting it again.
// A default mesh is written before the optimiser has caught up, so the inner loops are kept flat.
// They copy eight bytes at a time, as doubles: ASCII never spells a NaN, whose bits could change.
import type { Decimals } from "./digits.ts";

const [SPACE, NEWLINE, LETTER_F] = [..." \nf"].map((letter) => letter.charCodeAt(0));
/** The longest text, a corner of three numbers, fits with what formatting it overruns. */
const SLOT_BYTES = 40;

/** Writes some text at `at`, and returns where it ends. */
export type Put = (out: DataView, at: number, index: number) => number;

/** Short texts by number. */
class Snippets {
  readonly slots: DataView;
  readonly lengths: Uint8Array;

  constructor(count: number) {
    this.slots = new DataView(new ArrayBuffer(count * SLOT_BYTES));
    this.lengths = new Uint8Array(count);
  }

  /** Stores what `put` writes for `first`, `first + 1` and so on, from slot `start` to the end. */
  fill(put: Put, start = 0, first = 0): this {
    const { slots, lengths } = this;
    for (let i = start, at = start * SLOT_BYTES; i < lengths.length; i++, at += SLOT_BYTES) {
      lengths[i] = put(slots, at, first + i - start) - at;
    }
    return this;
  }
}

/** Writes `v` lines (`size` 3) or `vt` lines (`size` 2), from blocks of whole rows. */
export class GridVertices {
  /** The start of each column's lines, and last the end of the present row's. */
  readonly #texts: Snippets;
  #started = false;

  constructor(readonly columns: number, readonly size: 2 | 3, readonly decimals: Decimals) {
    this.#texts = new Snippets(columns + 1);
  }

  rows(out: DataView, values: Float32Array): number {
    const { columns, size, decimals } = this;
    if (!this.#started) this.#start(values);
    let end = 0;
    for (let row = 0; row < values.length; row += size * columns) {
      this.#texts.fill((slot, at) => {
        if (size === 3) slot.setUint8(at++, SPACE);
        // OBJ counts v from the bottom of the picture.
        at = decimals.put(slot, at, size === 3 ? values[row + 2] : 1 - values[row + 1]);
        slot.setUint8(at, NEWLINE);
        return at + 1;
      }, columns);
      end = this.#row(out, end, values, row);
    }
    return end;
  }

  #start(values: Float32Array): void {
    const { columns, size, decimals } = this, tag = size === 3 ? "v " : "vt ";
    this.#started = true;
    this.#texts.fill((slot, at, column) => {
      for (let i = 0; i < tag.length; i++) slot.setUint8(at++, tag.charCodeAt(i));
      at = decimals.put(slot, at, values[size * (column % columns)]);
      slot.setUint8(at, SPACE);
      return at + 1;
    });
  }

  /** The start and the end of a line are at most 24 bytes each. */
  #row(out: DataView, at: number, values: Float32Array, row: number): number {
    const { columns, size, decimals } = this, { slots, lengths } = this.#texts;
    const end = columns * SLOT_BYTES, endLength = lengths[columns];
    const end0 = slots.getFloat64(end, true), end1 = slots.getFloat64(end + 8, true);
    const end2 = slots.getFloat64(end + 16, true);
    for (let column = 0, from = 0; column < columns; column++, from += SLOT_BYTES) {
      out.setFloat64(at, slots.getFloat64(from, true), true);
      out.setFloat64(at + 8, slots.getFloat64(from + 8, true), true);
      out.setFloat64(at + 16, slots.getFloat64(from + 16, true), true);
      at += lengths[column];
      if (size === 3) at = decimals.put(out, at, values[row + 3 * column + 1]);
      out.setFloat64(at, end0, true);
      out.setFloat64(at + 8, end1, true);
      out.setFloat64(at + 16, end2, true);
      at += endLength;
    }
    return at;
  }
}

/** Writes a grid's cells as quads, a row at a time from the north. */
export class GridFaces {
  /** The corners of a row's north side, then of its south side. */
  readonly #corners: Snippets;
  /** From a cell's north-west corner, counter-clockwise. */
  readonly #around: Int32Array;
  #row = 0;

  /** `corner` writes a vertex as a corner of a face. */
  constructor(readonly columns: number, readonly corner: Put) {
    this.#corners = new Snippets(2 * columns).fill(corner, columns);
    this.#around = Int32Array.of(0, columns, columns + 1, 1);
  }

  nextRow(out: DataView, at: number): number {
    const { columns } = this, { slots, lengths } = this.#corners;
    new Uint8Array(slots.buffer).copyWithin(0, columns * SLOT_BYTES);
    lengths.copyWithin(0, columns);
    this.#corners.fill(this.corner, columns, ++this.#row * columns);
    return putQuads(out, at, this.#corners, this.#around, columns - 1);
  }
}

function putQuads(
  out: DataView,
  at: number,
  corners: Snippets,
  around: Int32Array,
  cells: number,
): number {
  const { slots, lengths } = corners;
  for (let cell = 0; cell < cells; cell++) {
    out.setUint8(at++, LETTER_F);
    for (let turn = 0; turn < 4; turn++) {
      const corner = cell + around[turn], length = lengths[corner], from = corner * SLOT_BYTES;
      for (let i = 0; i < length; i += 8) {
        out.setFloat64(at + i, slots.getFloat64(from + i, true), true);
      }
      at += length;
    }
    out.setUint8(at++, NEWLINE);
  }
  return at;
}
