// The fixtures are what release 1.0.0 wrote for a quarter second of 440 Hz, at 8 kHz and half of
// full scale. Users keep such files, so they must always open: add new ones, never replace these.
import assert from "node:assert/strict";
import { gunzipSync } from "node:zlib";
import { parseTerrainRecord } from "../../lib/formats/record.ts";
import { decodeSpectrum } from "../../lib/formats/spectrum_bin.ts";
import { openMono } from "../../lib/io/mono_file.ts";
import { join } from "../../lib/io/paths.ts";
import { optionText, resolveOptions } from "../../lib/options/spec.ts";
import { TERRAIN_OPTIONS } from "../../lib/options/terrain.ts";
import { buildMesh, decodeHeightPng, drawTexture, landFromSpectrum } from "../../mod.ts";
import { ROOT } from "../support/run.ts";

const FOLDER = join(ROOT, "tests", "fixtures", "version_1");
const read = (name: string) => Deno.readFileSync(join(FOLDER, name));

Deno.test("version 1 of mono.f32 and its sidecar opens", async () => {
  const { recording, startSeconds } = openMono(join(FOLDER, "mono.f32"), undefined, assert.fail);
  const samples = [];
  for await (const block of recording.blocks()) samples.push(...block);
  recording.close();
  assert.deepEqual([recording.sampleRate, startSeconds, samples.length], [8000, 0, 2000]);
  for (let i = 500; i < 1500; i++) {
    assert.ok(Math.abs(samples[i] - 0.5 * Math.sin(2 * Math.PI * 440 * i / 8000)) < 0.001, `${i}`);
  }
});

Deno.test("version 1 of spectrum.bin opens and gives land, for each method", async () => {
  const stored = [
    ["landscape", gunzipSync(read("landscape.bin.gz")), [512, 96], [17, 9], 7],
    ["fourier", read("fourier.bin"), [8, 8], [9, 9], 3],
    ["spectrogram", read("spectrogram.bin"), [12, 10], [12, 10], 0],
  ];
  for (const [method, bytes, shape, size, seed] of stored) {
    const spectrum = decodeSpectrum(bytes);
    assert.deepEqual([spectrum.method, [spectrum.columns, spectrum.rows]], [method, shape]);
    const { map } = await landFromSpectrum(spectrum);
    assert.deepEqual([[map.columns, map.rows], map.info.seed], [size, seed]);
    assert.ok(new Set(map.samples).size > 10, `${method} is flat`);
  }
  const { values, columns, rows } = decodeSpectrum(stored[0][1]);
  const middle = Array.from({ length: rows }, (_, row) => values[row * columns + columns / 2]);
  const band = Math.floor(rows * Math.log(440 / 40) / Math.log(10_000 / 40));
  assert.equal(middle.indexOf(Math.max(...middle)), band);
});

Deno.test("version 1 of height.png opens, for a song and for a world", async () => {
  const [song, world] = ["height.png", "world.png"].map((name) =>
    decodeHeightPng(read(name), assert.fail)
  );
  // The sums are ImageMagick's.
  for (const [map, sum] of [[song, 2898028], [world, 5043178]]) {
    assert.deepEqual([map.columns, map.rows, map.samples.reduce((a, b) => a + b)], [17, 9, sum]);
    assert.equal((await buildMesh(map)).positions.length, 17 * 9 * 3);
    assert.equal((await drawTexture(map, { textureSize: "32x16" })).width, 32);
  }
  const { timeline, ...info } = song.info;
  assert.deepEqual(info, {
    landform: "islands",
    edges: "tile",
    seed: 7,
    method: "landscape",
    relief: 0.077149,
    seaLevel: 0.249119,
  });
  assert.equal(timeline.durationSeconds, 0.25);
  assert.deepEqual(world.info.regions, { columns: 2, rows: 1, landforms: ["hills", "hills"] });
});

Deno.test("version 1 of terrain.json opens, and terrain still takes each of its options", () => {
  const text = new TextDecoder().decode(read("terrain.json"));
  const { landform, seed, source, options } = parseTerrainRecord(text);
  assert.deepEqual([landform, seed, source.sampleRate], ["islands", 7, 8000]);
  const resolved = resolveOptions(TERRAIN_OPTIONS, options);
  for (const [name, value] of Object.entries(options)) {
    if (value !== null) assert.equal(optionText(resolved[name]), optionText(value), name);
  }
  const newer = text.replace('"formatVersion": 1', '"formatVersion": 99');
  assert.throws(() => parseTerrainRecord(newer), /version 99 .*newer Earthtone/);
});
