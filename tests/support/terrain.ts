import assert from "node:assert/strict";
import { join } from "../../lib/io/paths.ts";
import { testSong, wavBytes } from "./audio.ts";

/** Flags that keep a whole `terrain` run short. */
export const SMALL = ["--size", "33", "--preview-size", "64"];

/** Writes a short song into a folder, and gives its name back. */
export function writeSong(folder: string, name = "song.wav", seed = 0) {
  Deno.writeFileSync(join(folder, name), wavBytes([testSong(4, 22050, seed)], 22050));
  return name;
}

/** Every file below a folder, hidden ones too, as sorted relative paths. */
export function filesIn(folder: string): string[] {
  return [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) =>
    isDirectory ? filesIn(join(folder, name)).map((below) => `${name}/${below}`) : [name]
  ).sort();
}

export function assertSameFiles(first: string, second: string, names: string[]) {
  for (const name of names) {
    const [a, b] = [first, second].map((folder) => Deno.readFileSync(join(folder, name)));
    assert.ok(a.length === b.length && a.every((byte, i) => byte === b[i]), `${name} differs`);
  }
}

export function readJson(...path: string[]) {
  return JSON.parse(Deno.readTextFileSync(join(...path)));
}

/** The lines that `--json` printed. */
export function eventsOf({ stdout }: { stdout: string }) {
  return stdout.trimEnd().split("\n").map((line) => JSON.parse(line));
}

/** Starts a long run, signals it once it has begun the given stage, and gives its exit status. */
export async function interrupted(command: Deno.Command, stage: string, signal: Deno.Signal) {
  const child = command.spawn();
  let heard = "", sent = false;
  for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
    heard += text;
    if (sent || !heard.includes(`"stage":"${stage}"`)) continue;
    child.kill(signal);
    sent = true;
  }
  return (await child.status).code;
}
