import type { ByteSource } from "../audio/byte_source.ts";
import type { Recording } from "../audio/recording.ts";
import { NotAudioError } from "../audio/refusals.ts";
import { EarthtoneError, UsageError } from "../errors.ts";
import { onFile, writeAll } from "./files.ts";
import { displayPath } from "./paths.ts";

/** An open input. */
export interface FileSource extends ByteSource {
  /** Where another program can read it; undefined for what came through a pipe. */
  readonly path: string | undefined;
  close(): void;
}

const SPOOL_READ_BYTES = 1 << 18;
/** Over 12 hours of 16-bit stereo at 48 kHz. An endless pipe must not fill the disk. */
const MAX_SPOOL_BYTES = 2 ** 33;

function sourceOf(file: Deno.FsFile, size: number, name: string, path?: string): FileSource {
  let cursor = -1;
  let closed = false;
  function readInto(target: Uint8Array, position: number): number {
    if (position >= size) return 0;
    if (position !== cursor) file.seekSync(position, Deno.SeekMode.Start);
    let done = 0;
    while (done < target.length) {
      const count = file.readSync(target.subarray(done));
      if (!count) break;
      done += count;
    }
    cursor = position + done;
    return done;
  }
  return {
    size,
    path,
    readInto: (target, position) => onFile("read", name, () => readInto(target, position)),
    close(): void {
      if (!closed) file.close();
      closed = true;
    },
  };
}

/** A temporary file without a name, so that it goes with the process however that ends. */
function namelessFile(): Deno.FsFile {
  const path = onFile("write", "the temporary folder", () => Deno.makeTempFileSync());
  return onFile("write", path, () => {
    try {
      return Deno.openSync(path, { read: true, write: true });
    } finally {
      Deno.removeSync(path);
    }
  });
}

/** Copies a pipe to the disk: formats need to seek, and memory must not grow with length. */
async function spool(pipe: Pick<Deno.FsFile, "read">, name: string): Promise<FileSource> {
  const file = namelessFile();
  const buffer = new Uint8Array(SPOOL_READ_BYTES);
  let size = 0;
  try {
    const next = (): Promise<number | null> =>
      pipe.read(buffer).catch((error) => failedRead(name, error));
    for (let count = await next(); count !== null; count = await next()) {
      size += count;
      if (size > MAX_SPOOL_BYTES) {
        const limit = `${MAX_SPOOL_BYTES / 2 ** 30} GiB`;
        throw new EarthtoneError(`over ${limit}, the limit for a pipe`, displayPath(name));
      }
      const piece = buffer.subarray(0, count);
      onFile("write", "the temporary folder", () => writeAll(file, piece));
    }
  } catch (error) {
    file.close();
    throw error;
  }
  return sourceOf(file, size, name);
}

function failedRead(path: string, error: unknown): never {
  return onFile("read", path, () => {
    throw error;
  });
}

/** Opens a plain file. */
export function openFile(path: string): FileSource {
  const info = onFile("read", path, () => Deno.statSync(path));
  if (!info.isFile) {
    const what = info.isDirectory ? "a folder" : info.isFifo ? "a pipe" : "a device";
    throw new EarthtoneError(`cannot read: it is ${what}, not a file`, displayPath(path));
  }
  return sourceOf(onFile("read", path, () => Deno.openSync(path)), info.size, path, path);
}

/** Opens a file, a named pipe, or `-` for standard input. */
export async function openSource(path: string): Promise<FileSource> {
  if (path === "-" || path === "/dev/stdin") {
    if (Deno.stdin.isTerminal()) throw new UsageError("nothing is piped to standard input");
    return await spool(Deno.stdin, "-");
  }
  const info = onFile("read", path, () => Deno.statSync(path));
  if (!info.isFifo) return openFile(path);
  // Opening a pipe waits for its writer, and Ctrl-C must get in meanwhile.
  using pipe = await Deno.open(path).catch((error) => failedRead(path, error));
  return await spool(pipe, path);
}

/** An error that pure code raised about a file's content, now naming the file. */
export function naming(path: string, error: unknown): unknown {
  const unnamed = error instanceof EarthtoneError && error.file === undefined;
  if (!unnamed || error instanceof UsageError) return error;
  const Kind = error instanceof NotAudioError ? NotAudioError : EarthtoneError;
  return new Kind(error.message, displayPath(path));
}

/** Makes a recording name its file in the errors of `blocks`, and close it on `close`. */
export function recordingInFile(recording: Recording, source: FileSource, path: string): Recording {
  return {
    ...recording,
    async *blocks(range): AsyncIterable<Float32Array> {
      try {
        yield* recording.blocks(range);
      } catch (error) {
        throw naming(path, error);
      }
    },
    close(): void {
      recording.close();
      source.close();
    },
  };
}
