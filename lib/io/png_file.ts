import { blaming, EarthtoneError, UsageError } from "../errors.ts";
import { wrongStage } from "../formats/identify.ts";
import { isPng } from "../formats/png_chunks.ts";
import { decodeHeightPng, decodeImage } from "../formats/png_reader.ts";
import type { Heightmap } from "../terrain/heightmap.ts";
import type { Image } from "../texture/image.ts";
import { onFile } from "./files.ts";
import { displayPath } from "./paths.ts";

const HEAD_BYTES = 512;

/** The start is read first, so that a long recording given by mistake is not loaded. */
function readPng(path: string): Uint8Array {
  if (path === "-") throw new UsageError("a PNG cannot be read from standard input; name a file");
  return onFile("read", path, () => {
    using file = Deno.openSync(path);
    const buffer = new Uint8Array(HEAD_BYTES);
    const head = buffer.subarray(0, file.readSync(buffer) ?? 0);
    if (isPng(head)) return Deno.readFileSync(path);
    const name = displayPath(path);
    const cause = head.length === 0 ? "the file is empty" : "it is not a PNG image";
    throw new EarthtoneError(wrongStage(head, name) ?? cause, name);
  });
}

/** Reads any PNG as a height map. Errors and warnings name the file. */
export async function readHeightmap(
  path: string,
  warn: (message: string) => void,
): Promise<Heightmap> {
  const name = displayPath(path);
  const png = readPng(path);
  return await blaming(name, () => decodeHeightPng(png, (message) => warn(`${name}: ${message}`)));
}

/** Reads any PNG, and keeps its bytes for formats that embed it. Errors name the file. */
export async function readImage(path: string): Promise<{ image: Image; png: Uint8Array }> {
  const png = readPng(path);
  return { image: await blaming(displayPath(path), () => decodeImage(png)), png };
}
