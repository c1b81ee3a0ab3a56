import { EarthtoneError } from "../errors.ts";
import { concatenate } from "../formats/concatenate.ts";
import { displayPath } from "./paths.ts";

const PIECE_BYTES = 1 << 16;

const CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is a file, not a folder",
  EEXIST: "part of the path is a file, not a folder",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  ENAMETOOLONG: "the name is too long",
  ELOOP: "its links form a loop",
};

function causeOf(error: Error & { code?: string }): string {
  if (error.message.startsWith("Requires all access")) {
    return "Deno keeps tasks out of /dev, /proc and /sys; use another place, or deno run -A";
  }
  return CAUSES[error.code ?? ""] ?? error.message.replace(/ \(os error.*|, run again with.*/s, "");
}

/** Runs a file operation, and turns the system's error into one line that names the file. */
export function onFile<T>(verb: "read" | "write", path: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    if (error instanceof EarthtoneError || !(error instanceof Error)) throw error;
    throw new EarthtoneError(`cannot ${verb}: ${causeOf(error)}`, displayPath(path));
  }
}

/** A file's details, or undefined when it cannot be reached. */
export function statIfPresent(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch {
    return undefined;
  }
}

/** The next `count` bytes, or fewer at the end: one call to a pipe may give only some. */
function readUpTo(file: Deno.FsFile, count: number): Uint8Array {
  const bytes = new Uint8Array(count);
  let filled = 0;
  while (filled < count) {
    const read = file.readSync(bytes.subarray(filled));
    if (read === null) break;
    filled += read;
  }
  return bytes.subarray(0, filled);
}

/**
 * Reads a whole file or pipe. `checkHead` sees its start and its size first, and throws to refuse
 * it, so that a long recording given by mistake is never loaded.
 */
export function readChecked(
  path: string,
  checkHead: (head: Uint8Array, size: number) => void,
): Uint8Array {
  return onFile("read", path, () => {
    using file = Deno.openSync(path);
    const { size } = file.statSync();
    const pieces = [readUpTo(file, PIECE_BYTES)];
    if (pieces[0].length === 0) throw new EarthtoneError("the file is empty", displayPath(path));
    checkHead(pieces[0], size);
    while (pieces.at(-1)!.length >= PIECE_BYTES) {
      pieces.push(readUpTo(file, pieces.length === 1 ? Math.max(size, PIECE_BYTES) : PIECE_BYTES));
    }
    return concatenate(pieces);
  });
}

/** Writes every byte: one call to a file or a pipe may take only some. */
export function writeAll(
  target: { writeSync(bytes: Uint8Array): number },
  bytes: Uint8Array,
): void {
  for (let done = 0; done < bytes.length;) done += target.writeSync(bytes.subarray(done));
}
