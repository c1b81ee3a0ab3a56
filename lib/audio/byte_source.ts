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

/** The part of a source that begins at `offset`. */
export function sourceFrom(source: ByteSource, offset: number): ByteSource {
  return offset === 0 ? source : {
    size: Math.max(0, source.size - offset),
    readInto: (target, position) => source.readInto(target, position + offset),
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
  if (position < source.size) source.readInto(bytes, position);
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

export function joinBytes(parts: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
