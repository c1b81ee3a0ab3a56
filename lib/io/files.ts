import { EarthtoneError } from "../errors.ts";
import { displayPath } from "./paths.ts";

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

/** Runs a file operation, and turns the system's error into one line that names the file. */
export function onFile<T>(verb: "read" | "write", path: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    if (error instanceof EarthtoneError || !(error instanceof Error)) throw error;
    const cause = CAUSES[(error as { code?: string }).code ?? ""] ??
      error.message.replace(/ \(os error.*|, run again with.*/s, "");
    throw new EarthtoneError(`cannot ${verb}: ${cause}`, displayPath(path));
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

/** Writes every byte: one call to a file or a pipe may take only some. */
export function writeAll(
  target: { writeSync(bytes: Uint8Array): number },
  bytes: Uint8Array,
): void {
  for (let done = 0; done < bytes.length;) done += target.writeSync(bytes.subarray(done));
}
