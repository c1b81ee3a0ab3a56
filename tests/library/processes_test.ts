import assert from "node:assert/strict";
import { basename, join } from "../../lib/io/paths.ts";
import { randomStream } from "../../lib/math/random.ts";
import { inFolder, lacks, run, scriptArguments, succeeds, task } from "../support/run.ts";
import { eventsOf, readJson } from "../support/terrain.ts";
import {
  assertWhole,
  put,
  putSongs,
  query,
  sleep,
  songBytes,
  started,
  stock,
  stockArguments,
} from "./support.ts";

const WATCH = ["--watch", "--settle", "0.3"];

Deno.test(
  "after kill -9 at any moment, the next run carries on with nothing lost or doubled",
  inFolder(async (cwd) => {
    putSongs(cwd, 8);
    const flags = ["--variations", "2", "--jobs", "2", "--format", "obj"];
    const random = randomStream(1), announced = [];
    for (const moment of ["start", "progress", "terrain", "terrain", "terrain"]) {
      // Watching keeps it alive until it is killed, however fast the machine.
      await using doomed = started(cwd, [...flags, "--watch", "--settle", "0.05"]);
      const event = moment === "start" ? await sleep(150) : await doomed.next(moment, "waiting");
      if (event?.folder) announced.push(event.folder);
      await sleep(60 * random());
      assert.equal((await doomed.stop()).success, false);
    }
    await stock(cwd, flags);
    const folders = assertWhole(cwd, 16).map((folder) => join(cwd, "lands", folder));
    assert.ok(announced.length > 0 && announced.every((folder) => folders.includes(folder)));
    assert.equal(new Set(announced).size, announced.length);
  }),
);

Deno.test(
  "a terrain that a killed run filed but did not record is taken in by a run under way",
  inFolder(async (cwd) => {
    putSongs(cwd, 1);
    await stock(cwd);
    const [{ song }] = query(cwd, "SELECT song FROM terrains");
    Deno.renameSync(join(cwd, "music/song0.wav"), join(cwd, "song0.wav"));
    put(cwd, "music/other.wav", songBytes(1));
    await using watcher = started(cwd, WATCH);
    await watcher.next("waiting");

    query(cwd, `DELETE FROM terrains WHERE song = '${song}'`);
    put(cwd, `lands/.earthtone-work/${song}/left over`, "");
    Deno.renameSync(join(cwd, "song0.wav"), join(cwd, "music/song0.wav"));
    assert.equal((await watcher.next("terrain", "waiting")).event, "waiting");
    assertWhole(cwd, 2);
  }),
);

Deno.test(
  "two runs on one library share the work",
  inFolder(async (cwd) => {
    putSongs(cwd, 8);
    const runs = await Promise.all([stock(cwd, ["--jobs", "2"]), stock(cwd)]);
    assert.equal(runs[0].result.made + runs[1].result.made, 8);
    assertWhole(cwd, 8);
  }),
);

Deno.test(
  "--watch takes a file only when it is whole, and Ctrl-C leaves the library tidy",
  { ignore: Deno.build.os === "windows" },
  inFolder(async (cwd) => {
    put(cwd, "music/broken.wav", "oops");
    await using watcher = started(cwd, WATCH);
    assert.equal(basename((await watcher.next("failed")).song), "broken.wav");
    await watcher.next("waiting");

    // The writers stall for longer than --settle. One has yet to fill in its header's sizes.
    const bounces = [songBytes(0, 4), songBytes(1, 4)];
    const open = bounces[1].slice(0, 40_044).fill(0, 4, 8).fill(0, 40, 44);
    for (const [index, start] of [bounces[0].subarray(0, 40_044), open].entries()) {
      put(cwd, `music/bounce${index}.wav`, start);
      assert.equal((await watcher.next("terrain", "failed", "waiting")).event, "waiting");
    }
    for (const [index, whole] of bounces.entries()) {
      put(cwd, `music/bounce${index}.wav`, whole);
      const { folder } = await watcher.next("terrain", "failed");
      assert.equal(readJson(folder, "terrain.json").source.durationSeconds, 4);
    }
    assert.equal((await watcher.stop("SIGINT")).code, 130);
    assertWhole(cwd, 2);
  }),
);

Deno.test(
  "with only its task's permissions, a run lowers its priority and keeps to --max-per-minute",
  { ignore: Deno.build.os !== "linux" },
  inFolder(async (cwd) => {
    putSongs(cwd, 2);
    const flags = ["--priority", "low", "--jobs", "2", "--max-per-minute", "0.01"];
    await using paced = started(cwd, flags);
    assert.equal((await paced.next("terrain", "warning")).event, "terrain");

    const threads = [...Deno.readDirSync(`/proc/${paced.pid}/task`)].map(({ name }) =>
      Deno.readTextFileSync(`/proc/${paced.pid}/task/${name}/stat`)
    );
    const jobs = threads.filter((stat) => stat.includes("(worker"));
    assert.equal(jobs.length, 1, "the second job waits for its turn");
    assert.ok(+jobs[0].split(") ")[1].split(" ")[16] >= 10);
    await paced.stop("SIGTERM");
    assertWhole(cwd, 1);
  }),
);

Deno.test(
  "GNU parallel runs shards, and their outputs merge into one catalogue",
  { ignore: lacks("parallel") },
  inFolder(async (cwd) => {
    putSongs(cwd, 7);
    const flags = stockArguments(["--shard", "{}/3", "-o", "shards/{}"]);
    const command = [Deno.execPath(), ...scriptArguments("library", flags)];
    const ran = await succeeds(
      run("parallel", ["--quote", ...command, ":::", "1", "2", "3"], {
        cwd,
        env: { PARALLEL_HOME: cwd },
      }),
    );
    const made = eventsOf(ran).filter(({ event }) => event === "result").map(({ made }) => made);
    assert.equal(made.reduce((sum, count) => sum + count), 7);
    assert.ok(Math.max(...made) < 7);

    const merge = ["merge", "shards/1", "shards/2", "shards/3", "-o", "lands"];
    await succeeds(task("library", merge, { cwd }));
    const again = await succeeds(task("library", merge, { cwd }));
    assert.match(again.stderr, /^0 terrains added, 7 there already/);
    assertWhole(cwd, 7);
    for (const { path } of query(cwd, "SELECT path FROM songs")) {
      assert.match(path as string, /^\.\.\/music\/song\d\.wav$/);
    }
    assert.equal((await stock(cwd)).result.made, 0);
  }),
);
