import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { encodeHeightPng } from "../../lib/formats/height_png.ts";
import { encodeWav } from "../../lib/formats/wav_writer.ts";
import { join } from "../../lib/io/paths.ts";
import { ambienceWav } from "../../lib/pipeline/ambience.ts";
import { synthPad } from "../../lib/synth/pad.ts";
import { exists, inFolder, lacks, refuses, run, succeeds, task } from "../support/run.ts";
import { shapedMap } from "../support/shaped_map.ts";
import { peakOf, rmsOf, stepsOf } from "../support/sound.ts";

async function decodedBy(program: "sox" | "ffmpeg", wav: Uint8Array) {
  const args = program === "sox"
    ? "-t wav - -t f32 -"
    : "-v warning -guess_layout_max 0 -i - -f f32le -";
  const { bytes } = await succeeds(run(program, args.split(" "), { stdin: wav }));
  return new Float32Array(bytes.slice().buffer);
}

Deno.test(
  "sox and ffmpeg read back the samples of a loop",
  { ignore: lacks("sox", "ffmpeg") },
  async () => {
    const pad = await synthPad({ duration: 0.5 });
    for (const program of ["sox", "ffmpeg"] as const) {
      const samples = await decodedBy(program, encodeWav(pad));
      assert.equal(samples.length, pad.samples.length);
      assert.ok(peakOf(samples.map((x, i) => x - pad.samples[i])) < 1.5 / 32768);
    }
  },
);

Deno.test(
  "a pad's file marks its loop and its root note",
  inFolder(async (cwd) => {
    await succeeds(
      task("synth", ["pad", "--note", "452.9,A5", "--duration", "0.7", "--rate", "44100"], { cwd }),
    );
    const wav = Buffer.from(Deno.readFileSync(join(cwd, "pad.wav")));
    const frames = 30870, chunk = 44 + 4 * frames;
    assert.equal(wav.readUInt32LE(4), wav.length - 8);
    assert.equal(wav.toString("ascii", chunk, chunk + 4), "smpl");
    // Size, key, its fraction, loops, and the loop's kind, first frame and last frame.
    const fields = [4, 20, 24, 36, 48, 52, 56].map((at) => wav.readUInt32LE(chunk + at));
    assert.deepEqual(fields, [60, 69, 2 ** 31, 1, 0, 0, frames - 1]);
  }),
);

Deno.test("curves shape what is piped out", { ignore: lacks("sox") }, async () => {
  for (
    const args of [["engine", "--throttle", "0,1"], ["crumble", "--events", "0=5,1=5,1.5=2000"]]
  ) {
    const { bytes } = await succeeds(task("synth", [...args, "--duration", "2", "-o", "-"]));
    const steps = stepsOf(await decodedBy("sox", bytes));
    assert.equal(steps.length + 1, 96000);
    assert.ok(rmsOf(steps.subarray(-9600)) > 4 * rmsOf(steps.subarray(0, 9600)));
  }
});

Deno.test(
  "a piped pad becomes terrain",
  inFolder(async (cwd) => {
    const { bytes } = await succeeds(task("synth", ["pad", "--duration", "2", "-o", "-"]));
    await succeeds(task("terrain", ["-", "--size", "65", "-o", "land"], { cwd, stdin: bytes }));
    assert.ok(exists(join(cwd, "land", "terrain.obj")));
  }),
);

Deno.test(
  "sonify writes what the library gives",
  inFolder(async (cwd) => {
    const map = shapedMap((east, south) => east * south, { seaLevel: 0.1 });
    Deno.writeFileSync(join(cwd, "height.png"), encodeHeightPng(map));
    await succeeds(task("sonify", ["height.png", "--duration", "1"], { cwd }));
    assert.deepEqual(
      Deno.readFileSync(join(cwd, "ambience.wav")),
      await ambienceWav(map, { duration: 1 }),
    );
  }),
);

Deno.test(
  "wrong use is refused, and leaves nothing",
  inFolder(async (cwd) => {
    const synth = (...args: string[]) => task("synth", args, { cwd });
    await refuses(synth(), 2, /one of pad, engine, crumble/);
    await refuses(synth("engin"), 2, /did you mean engine/);
    await refuses(synth("pad", "--note", "H2"), 2, /--note takes/);
    await refuses(synth("pad", "-o", "new/x.mp3"), 2, /must end in \.wav/);
    await refuses(synth("engine", "-o", "-", "--json"), 2, /standard output/);
    await refuses(synth("crumble", "--events", "1,9000"), 2, /at most 3000/);
    await refuses(task("sonify", ["none.png"], { cwd }), 1, /none\.png: cannot read/);
    assert.deepEqual([...Deno.readDirSync(cwd)], []);
  }),
);
