/** Bytes that can be read in any order: a file, or memory. */
export interface ByteSource {
  readonly size: number;
  /** Fills `target` from `position`, as far as there are bytes, and returns how many it got. */
  readInto(target: Uint8Array, position: number): number;
}

export function memorySource(bytes: Uint8Array): ByteSource {
  return {
    size: bytes.length,
    readInto(target: Uint8Array, position: number): number {
      const part = bytes.subarray(position, position + target.length);
      target.set(part);
      return part.length;
    },
  };
}

/** The part of a source that begins at `offset`, up to `length` bytes long. */
export function sourceFrom(source: ByteSource, offset: number, length = Infinity): ByteSource {
  const size = Math.max(0, Math.min(length, source.size - offset));
  return size === source.size ? source : {
    size,
    readInto: (target, position) =>
      source.readInto(target.subarray(0, Math.max(0, size - position)), position + offset),
  };
}

/** A copy of up to `length` bytes. It never allocates more than the source holds. */
export function bytesAt(source: ByteSource, position: number, length: number): Uint8Array {
  const bytes = new Uint8Array(Math.max(0, Math.min(length, source.size - position)));
  return bytes.length === 0 ? bytes : bytes.subarray(0, source.readInto(bytes, position));
}

/** Exactly `length` bytes to read a header's fields from; zeros stand in past the end. */
export function fieldsAt(source: ByteSource, position: number, length: number): DataView {
  const bytes = new Uint8Array(length);
  if (position >= 0 && position < source.size) source.readInto(bytes, position);
  return new DataView(bytes.buffer);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Bytes as one character each: a magic number or a chunk's name. */
export function textAt(bytes: Uint8Array | DataView, at: number, length = 4): string {
  const all = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return String.fromCharCode(...all.subarray(at, at + length));
}

const WINDOW_BYTES = 1 << 16;

/** Serves many small reads that lie close together from a few large ones. */
export class ByteWindow {
  #buffer = new Uint8Array(WINDOW_BYTES);
  #start = 0;
  #end = 0;

  constructor(readonly source: ByteSource) {}

  /** Up to `length` bytes, valid until the next call. */
  at(position: number, length: number): Uint8Array {
    const first = position - this.#start;
    return first >= 0 && position + length <= this.#end
      ? this.#buffer.subarray(first, first + length)
      : this.from(position, length).subarray(0, length);
  }

  /** At least `length` bytes if the source has them, and as many more as are at hand. */
  from(position: number, length: number): Uint8Array {
    length = Math.min(length, this.source.size - position);
    if (length <= 0) return this.#buffer.subarray(0, 0);
    if (position < this.#start || position + length > this.#end) {
      if (length > this.#buffer.length) this.#buffer = new Uint8Array(2 * length);
      this.#start = position;
      this.#end = position + this.source.readInto(this.#buffer, position);
    }
    return this.#buffer.subarray(position - this.#start, this.#end - this.#start);
  }

  /** The first position from `from` and below `before` that holds `byte`; otherwise `before`. */
  find(byte: number, from: number, before = this.source.size): number {
    while (from < before) {
      const bytes = this.from(from, 1);
      if (bytes.length === 0) break;
      const index = bytes.indexOf(byte);
      if (index >= 0) return Math.min(before, from + index);
      from += bytes.length;
    }
    return before;
  }
}

/** Reads big-endian fields of any width in turn; zeros stand in past the end. */
export function bitReader(bytes: Uint8Array): (bits: number) => number {
  let at = 0;
  return (bits) => {
    let value = 0;
    for (; bits > 0; bits--, at++) value = 2 * value + (bytes[at >> 3] >> 7 - at % 8 & 1);
    return value;
  };
}
