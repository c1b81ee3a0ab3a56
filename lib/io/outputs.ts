import { EarthtoneError, UsageError } from "../errors.ts";
import { onFile, statIfPresent, writeAll } from "./files.ts";
import { dirname, displayPath, join, realPath } from "./paths.ts";

/** A file's content: whole, or in pieces that may reuse one buffer. */
export type Content = string | Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** A file being written under its temporary name. */
export interface OutputFile {
  write(bytes: Uint8Array): void;
  close(): void;
}

/** A file that a run wrote. */
export interface Written {
  path: string;
  bytes: number;
}

interface Pending extends Written {
  temporary: string;
  handle: Deno.FsFile | undefined;
}

const unfinished = new Set<Outputs>();

/** Removes what every unfinished run has written so far, for a process that is about to end. */
export function discardAllOutputs(): void {
  for (const outputs of unfinished) outputs.discard();
}

function sameFile(a: string, b: string): boolean {
  if (realPath(a) === realPath(b)) return true;
  const [first, second] = [statIfPresent(a), statIfPresent(b)];
  return !!first?.ino && first.ino === second?.ino && first.dev === second.dev;
}

function removeIfPossible(path: string): void {
  try {
    Deno.removeSync(path);
  } catch {
    // Gone already, or a folder that another run has started to fill.
  }
}

/**
 * The files of one run. Each is written under a temporary name, and all are renamed together by
 * `commit`, so that a run that fails leaves earlier results as they were. Paths are absolute.
 */
export class Outputs {
  readonly #inputs: string[] = [];
  #pending: Pending[] = [];
  #madeFolders: string[] = [];

  /** Marks an input, which no output may replace. */
  protect(path: string): void {
    if (path !== "-") this.#inputs.push(path);
  }

  /** Fails now, before any long work, if `path` could not be written. */
  check(path: string): void {
    const probe = this.#begin(path);
    probe.handle?.close();
    removeIfPossible(probe.temporary);
  }

  /** Starts a file that is written bit by bit. */
  open(path: string): OutputFile {
    if (this.#pending.some((other) => other.path === path)) {
      throw new UsageError("two outputs would have this name", displayPath(path));
    }
    const file = this.#begin(path);
    this.#pending.push(file);
    return {
      write(bytes: Uint8Array): void {
        onFile("write", path, () => writeAll(file.handle!, bytes));
        file.bytes += bytes.length;
      },
      close(): void {
        file.handle?.close();
        file.handle = undefined;
      },
    };
  }

  /** Writes a whole file. */
  async write(path: string, content: Content): Promise<void> {
    const file = this.open(path);
    if (typeof content === "string") file.write(new TextEncoder().encode(content));
    else if (content instanceof Uint8Array) file.write(content);
    else for await (const piece of content) file.write(piece);
    file.close();
  }

  /** Where `path` can be read now: under its temporary name, if this run is writing it. */
  readable(path: string): string {
    return this.#pending.find((file) => file.path === path)?.temporary ?? path;
  }

  /** The files so far, in the order that they were started. */
  get files(): Written[] {
    return this.#pending.map(({ path, bytes }) => ({ path, bytes }));
  }

  /** Gives every file its real name, in the order that they were started. */
  commit(): Written[] {
    const written = this.files;
    for (const file of this.#pending) {
      file.handle?.close();
      file.handle = undefined;
      onFile("write", file.path, () => Deno.renameSync(file.temporary, file.path));
    }
    this.#pending = [];
    this.#madeFolders = [];
    unfinished.delete(this);
    return written;
  }

  /** Removes the uncommitted files, and the folders that were made for them. */
  discard(): void {
    for (const file of this.#pending.splice(0)) {
      file.handle?.close();
      removeIfPossible(file.temporary);
    }
    for (const folder of this.#madeFolders.splice(0).reverse()) removeIfPossible(folder);
    unfinished.delete(this);
  }

  #begin(path: string): Pending {
    if (path === "-") throw new UsageError("this task cannot write to standard output");
    if (this.#inputs.some((input) => sameFile(input, path))) {
      throw new EarthtoneError("the output would overwrite the input", displayPath(path));
    }
    const existing = statIfPresent(path);
    if (existing && !existing.isFile) {
      const what = existing.isDirectory ? "a folder" : "a device or a pipe";
      throw new EarthtoneError(`cannot write: it is ${what}`, displayPath(path));
    }
    unfinished.add(this);
    const temporary = join(dirname(path), `.earthtone-${Math.random().toString(36).slice(2)}.tmp`);
    const handle = onFile("write", path, () => {
      this.#makeFolder(dirname(path));
      return Deno.openSync(temporary, { write: true, createNew: true });
    });
    return { path, temporary, handle, bytes: 0 };
  }

  #makeFolder(folder: string): void {
    if (statIfPresent(folder)?.isDirectory || dirname(folder) === folder) return;
    this.#makeFolder(dirname(folder));
    Deno.mkdirSync(folder, { recursive: true });
    this.#madeFolders.push(folder);
  }
}
