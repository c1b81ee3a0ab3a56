import assert from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import { dirname, join } from "../../lib/io/paths.ts";
import { testSong, wavBytes } from "../support/audio.ts";
import { ROOT, scriptArguments, task } from "../support/run.ts";
import { eventsOf, filesIn, readJson } from "../support/terrain.ts";

/** Small, and at normal priority, which a busy test machine would otherwise starve. */
export const QUICK = ["--size", "33", "--preview-size", "32", "--priority", "normal"];

export function songBytes(seed: number, seconds = 3) {
  return wavBytes([testSong(seconds, 11025, seed)], 11025);
}

export function put(cwd: string, name: string, content: Uint8Array | string) {
  Deno.mkdirSync(dirname(join(cwd, name)), { recursive: true });
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  Deno.writeFileSync(join(cwd, name), bytes);
}

/** Writes `music/song0.wav` and so on. */
export function putSongs(cwd: string, count: number) {
  for (let i = 0; i < count; i++) put(cwd, `music/song${i}.wav`, songBytes(i));
}

export function stockArguments(flags: string[]) {
  return ["music", "-o", "lands", ...QUICK, "--json", ...flags];
}

/** Runs `library music -o lands`, checks its exit status, and gives what it reported. */
export async function stock(cwd: string, flags: string[] = [], status = 0) {
  const ran = await task("library", stockArguments(flags), { cwd });
  assert.equal(ran.code, status, ran.stderr);
  const events = eventsOf(ran);
  const of = (kind: string) => events.filter(({ event }) => event === kind);
  return { ...ran, of, result: events.at(-1) };
}

/** What `deno task library` gives Deno, with its narrow permissions. */
function taskArguments() {
  const command: string = readJson(ROOT, "deno.json").tasks.library;
  const flags = command.split(" ").filter((word) => word.startsWith("--allow"));
  return scriptArguments("library", []).flatMap((word) => word === "-A" ? flags : word);
}

/** A run as the task starts it, which goes on beside the test. It is killed at the end of its scope. */
export function started(cwd: string, flags: string[]) {
  const child = new Deno.Command(Deno.execPath(), {
    args: [...taskArguments(), ...stockArguments(flags)],
    cwd,
    stdin: "null",
    stdout: "piped",
    stderr: "null",
  }).spawn();
  const reader = child.stdout.pipeThrough(new TextDecoderStream()).getReader();
  let text = "", ended = false;
  async function stop(signal: Deno.Signal = "SIGKILL") {
    if (!ended) child.kill(signal);
    while (!(await reader.read()).done);
    return await child.status;
  }
  child.status.then(() => ended = true);
  // A run that falls silent must fail its test, not hang it.
  const watch = () => setTimeout(() => ended || child.kill("SIGKILL"), 90_000);
  let watchdog = watch();
  return {
    pid: child.pid,
    stop,
    /** The next event of one of these kinds. */
    async next(...kinds: string[]) {
      while (true) {
        const end = text.indexOf("\n");
        if (end < 0) {
          const { value } = await reader.read();
          assert.ok(value !== undefined, `the run ended before any ${kinds.join(" or ")}`);
          text += value;
          clearTimeout(watchdog);
          watchdog = watch();
          continue;
        }
        const event = JSON.parse(text.slice(0, end));
        text = text.slice(end + 1);
        if (kinds.includes(event.event)) return event;
      }
    },
    async [Symbol.asyncDispose]() {
      clearTimeout(watchdog);
      await stop();
    },
  };
}

export function query(cwd: string, sql: string, library = "lands") {
  const database = new DatabaseSync(join(cwd, library, "catalogue.sqlite"));
  try {
    return database.prepare(sql).all().map((row) => ({ ...row }));
  } finally {
    database.close();
  }
}

/** Checks that disk, catalogue and gallery agree on `count` whole terrains, none of them twice. */
export function assertWhole(cwd: string, count: number, library = "lands") {
  const root = join(cwd, library), files = filesIn(root);
  const folders = files.filter((name) => name.endsWith("/terrain.json")).map(dirname).sort();
  assert.equal(folders.length, count);
  assert.deepEqual(query(cwd, "PRAGMA integrity_check", library), [{ integrity_check: "ok" }]);
  const rows = query(cwd, "SELECT * FROM terrains", library);
  assert.deepEqual(rows.map(({ folder }) => folder).sort(), folders);
  assert.equal(
    new Set(rows.map((row) => `${row.song} ${row.recipe} ${row.first_seed}`)).size,
    count,
  );

  const page = Deno.readTextFileSync(join(root, "index.html"));
  const expected = [".earthtone-work/lock", "catalogue.sqlite", "index.html"];
  for (const folder of folders) {
    assert.ok(page.includes(`"folder":"${folder}"`), `the gallery lacks ${folder}`);
    const record = readJson(root, folder, "terrain.json");
    assert.equal(dirname(folder), record.landform);
    expected.push(...record.files.map((name: string) => `${folder}/${name}`));
  }
  assert.deepEqual(files.filter((name) => name !== "library.log"), expected.sort());
  return folders;
}

export function sleep(milliseconds: number) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
