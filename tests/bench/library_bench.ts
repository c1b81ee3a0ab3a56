// Two jobs against one, and memory over 500 songs. It needs Linux and two idle cores:
//   deno run -A tests/bench/library_bench.ts [jobs|memory]
import { join } from "../../lib/io/paths.ts";
import { put, started } from "../library/support.ts";
import { testSong, wavBytes } from "../support/audio.ts";
import { median } from "./measure.ts";

const MIN_SPEED_UP = 1.6;
/** The collector's sawtooth alone moves the median by a few percent. */
const MAX_GROWTH = 1.1;

/** Test songs all swell in the middle and would give near copies, so each is rotated in time. */
function putMusic(cwd: string, count: number, seconds: number, rate: number) {
  for (let i = 0; i < count; i++) {
    const song = testSong(seconds, rate, i), shift = Math.floor(song.length * i / count);
    const rotated = song.map((_, at) => song[(at + shift) % song.length]);
    put(cwd, `music/song${i}.wav`, wavBytes([rotated], rate));
  }
}

/** From start to result, at the task's own size and preview size. */
async function secondsWith(cwd: string, jobs: number, songs: number) {
  // Which seeds are retried depends on the order, and both runs must do the same work.
  const flags = ["--size", "513", "--preview-size", "640", "--max-likeness", "1"];
  const began = performance.now();
  await using run = started(cwd, [...flags, "--jobs", `${jobs}`]);
  const { made, dropped } = await run.next("result");
  const seconds = (performance.now() - began) / 1000;
  if (made !== songs || dropped > 0) throw new Error(`${made} made, and ${dropped} dropped`);
  await run.stop();
  Deno.removeSync(join(cwd, "lands"), { recursive: true });
  return seconds;
}

async function jobs(cwd: string) {
  // Enough that each job's second of compiling is a small share.
  const songs = 96, one = [], two = [];
  putMusic(cwd, songs, 30, 44100);
  for (let round = 0; round < 3; round++) {
    one.push(await secondsWith(cwd, 1, songs));
    two.push(await secondsWith(cwd, 2, songs));
  }
  const speedUp = median(one) / median(two);
  const perMinute = (times: number[]) => (60 * songs / median(times)).toFixed(0);
  console.log(
    `${songs} songs of 30 s at size 513, median of 3: ${perMinute(one)} a minute with one job, ` +
      `${perMinute(two)} with two: ${speedUp.toFixed(2)} times (at least ${MIN_SPEED_UP})`,
  );
  return speedUp >= MIN_SPEED_UP;
}

async function memory(cwd: string) {
  const songs = 500, megabytes: number[] = [];
  putMusic(cwd, songs, 5, 22050);
  const flags = ["--jobs", "2", "--size", "129", "--preview-size", "160", "--format", "glb"];
  // Watching keeps the process there to be measured after its last song.
  await using run = started(cwd, [...flags, "--watch", "--settle", "0.05"]);
  while ((await run.next("terrain", "waiting")).event === "terrain") {
    const status = Deno.readTextFileSync(`/proc/${run.pid}/status`);
    megabytes.push(+/VmRSS:\s+(\d+)/.exec(status)![1] * 1024 / 1e6);
  }
  const hundreds = [0, 1, 2, 3, 4].map((n) => median(megabytes.slice(100 * n, 100 * n + 100)));
  const growth = hundreds[4] / hundreds[1];
  console.log(
    `${megabytes.length} songs at size 129, two jobs: median resident MB by hundreds ` +
      `${hundreds.map(Math.round).join(", ")}; the last is ${growth.toFixed(2)} times the second ` +
      `(at most ${MAX_GROWTH})`,
  );
  return megabytes.length === songs && growth <= MAX_GROWTH;
}

if (import.meta.main) {
  for (const [name, measure] of Object.entries({ jobs, memory })) {
    if (Deno.args.length > 0 && !Deno.args.includes(name)) continue;
    const cwd = Deno.makeTempDirSync({ prefix: "earthtone-bench-" });
    try {
      if (!await measure(cwd)) Deno.exitCode = 1;
    } finally {
      Deno.removeSync(cwd, { recursive: true });
    }
  }
}
