import { bytesAt, type ByteSource, textAt } from "../byte_source.ts";

/** Taggers that cannot read the old tag put a new one before it, but never this many. */
const MAX_TAGS = 64;

/** The position after any ID3v2 tags at `position`. Taggers put them before files of any format. */
export function afterId3Tags(source: ByteSource, position: number): number {
  for (let count = 0; count < MAX_TAGS; count++) {
    const header = bytesAt(source, position, 10);
    if (header.length < 10 || textAt(header, 0, 3) !== "ID3" || header[3] > 4) break;
    const size = header.subarray(6).reduce((sum, byte) => sum * 128 + (byte & 127), 0);
    const hasFooter = header[5] & 0x10;
    position += size + (hasFooter ? 20 : 10);
  }
  return position;
}
