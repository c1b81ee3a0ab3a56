import { createHash } from "node:crypto";
import { EarthtoneError } from "../errors.ts";
import { HEAD_BYTES } from "../formats/identify.ts";
import { beginsAsAudio, hasAudioName, isPassedOver } from "../library/song_files.ts";
import { LANDFORMS } from "../options/land.ts";
import { onFile, statIfPresent } from "./files.ts";
import { entriesIn, RECORD_NAME } from "./library_folders.ts";
import { basename, dirname, join, realPath } from "./paths.ts";

const HASH_READ_BYTES = 1 << 20;

/** A file of the music folder. Its stamp changes when it is written to. */
export interface Found {
  path: string;
  stamp: string;
}

/** What a walk met: files, and the songs and folders that it could not read. */
export interface Walk {
  files: Found[];
  faults: { path: string; message: string }[];
}

function stampFrom({ size, mtime }: Deno.FileInfo): string {
  return `${size} ${mtime?.getTime()}`;
}

/** Undefined for a file that has gone. */
export function stampOf(path: string): string | undefined {
  const info = statIfPresent(path);
  return info && stampFrom(info);
}

/** A terrain of this or another library, whose `ambience.wav` must not come back as a song. */
function isTerrain(folder: string): boolean {
  return LANDFORMS.some((landform) => landform === basename(dirname(folder))) &&
    !!statIfPresent(join(folder, RECORD_NAME));
}

/** Every plain file below `root`. Links are followed, but no folder is entered twice. */
export function walk(root: string): Walk {
  const result: Walk = { files: [], faults: [] };
  const entered = new Set<string>();
  // Links come last, so that a song is known by its own path rather than by an alias.
  const links: string[] = [];

  function enter(folder: string): void {
    const real = realPath(folder);
    if (entered.has(real) || isTerrain(real)) return;
    entered.add(real);
    for (const { name, isSymlink } of entriesIn(folder)) {
      if (isPassedOver(name)) continue;
      if (isSymlink) links.push(join(folder, name));
      else visit(join(folder, name));
    }
  }

  function visit(path: string): void {
    try {
      const info = hasAudioName(path)
        ? onFile("read", path, () => Deno.statSync(path))
        : statIfPresent(path);
      if (info?.isDirectory) enter(path);
      else if (info?.isFile) result.files.push({ path, stamp: stampFrom(info) });
    } catch (error) {
      if (!(error instanceof EarthtoneError)) throw error;
      result.faults.push({ path, message: error.message });
    }
  }

  visit(root);
  for (const link of links) visit(link);
  return result;
}

/** Whether a file is named as a song, or begins as one. */
export function isSong(path: string): boolean {
  if (hasAudioName(path)) return true;
  try {
    using file = Deno.openSync(path);
    const head = new Uint8Array(HEAD_BYTES);
    return beginsAsAudio(head.subarray(0, file.readSync(head) ?? 0), path);
  } catch {
    return false;
  }
}

const buffer = new Uint8Array(HASH_READ_BYTES);

/** The SHA-256 of a file. `breathe` is awaited between reads, so that Ctrl-C gets in. */
export async function hashOf(path: string, breathe: () => void | Promise<void>): Promise<string> {
  using file = onFile("read", path, () => Deno.openSync(path));
  const hash = createHash("sha256");
  for (let count; (count = onFile("read", path, () => file.readSync(buffer)));) {
    hash.update(buffer.subarray(0, count));
    await breathe();
  }
  return hash.digest("hex");
}
