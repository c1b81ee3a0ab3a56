import assert from "node:assert/strict";
import { decodeHeightPng, landFromAudio, VERSION } from "../../mod.ts";
import { join } from "../../lib/io/paths.ts";
import { toArguments } from "../../lib/options/spec.ts";
import { TERRAIN_OPTIONS } from "../../lib/options/terrain.ts";
import { assertValidGltf } from "../support/gltf.ts";
import { inFolder, succeeds, task } from "../support/run.ts";
import {
  assertSameFiles,
  eventsOf,
  filesIn,
  readJson,
  SMALL,
  writeSong,
} from "../support/terrain.ts";

const FILES = [
  "color.png",
  "height.png",
  "mono.f32",
  "mono.f32.json",
  "preview.png",
  "spectrum.bin",
  "terrain.json",
  "terrain.mtl",
  "terrain.obj",
];
const STAGE_FILES = FILES.filter((name) => name !== "terrain.json");

const CHAINS = {
  landscape: {
    decode: ["--start", "0.5", "--duration", "3"],
    spectrum: [],
    height: ["--size", "48x33", "--seed", "5", "--edges", "flat"],
  },
  fourier: { decode: [], spectrum: ["--size", "33", "--seed", "3"], height: ["-s", "1.8"] },
  spectrogram: {
    decode: ["--start", "1"],
    spectrum: ["--size", "40x20", "--scale", "mel"],
    height: [],
  },
};

for (const [method, flags] of Object.entries(CHAINS)) {
  Deno.test(
    `${method}: the chained stages, terrain and its record give the same bytes`,
    inFolder(async (cwd) => {
      const song = writeSong(cwd);
      const stage = (name: string, ...args: string[]) => succeeds(task(name, args, { cwd }));
      const all = ["--method", method, ...Object.values(flags).flat(), "--width", "250"];
      await Promise.all([
        stage("terrain", song, ...all, "--preview-size", "64", "-o", "whole"),
        stage("decode", song, ...flags.decode),
      ]);
      const { options } = readJson(cwd, "whole", "terrain.json");
      await Promise.all([
        stage("terrain", song, ...toArguments(TERRAIN_OPTIONS, options), "-o", "again"),
        stage("spectrum", "mono.f32", "--method", method, ...flags.spectrum),
      ]);
      await stage("height", "spectrum.bin", ...flags.height);
      await stage("texture", "height.png");
      const painted = ["height.png", "--texture", "color.png", "--width", "250"];
      await Promise.all([
        stage("mesh", ...painted),
        stage("preview", ...painted, "--preview-size", "64"),
      ]);
      assertSameFiles(cwd, join(cwd, "whole"), [
        "height.png",
        "terrain.obj",
        "terrain.mtl",
        "color.png",
        "preview.png",
        "mono.f32",
      ]);
      assertSameFiles(cwd, join(cwd, "again"), ["height.png", "terrain.obj"]);
    }),
  );
}

Deno.test(
  "with --edges tile, each method's OBJ has equal heights and normals on opposite edges",
  inFolder(async (cwd) => {
    const [columns, rows] = [30, 21];
    const flags = [writeSong(cwd), "--size", `${columns}x${rows}`, "--edges", "tile"];
    for (const method of Object.keys(CHAINS)) {
      await succeeds(task("terrain", [...flags, "--method", method, "-o", "land.obj"], { cwd }));
      const obj = Deno.readTextFileSync(join(cwd, "land.obj"));
      for (const pattern of [/^v \S+ (\S+)/gm, /^vn (.*)/gm]) {
        const values = [...obj.matchAll(pattern)].map(([, value]) => value);
        const column = (x: number) => values.filter((_, i) => i % columns === x);
        assert.equal(values.length, columns * rows);
        assert.notDeepEqual(column(0), column(columns / 2), method);
        assert.deepEqual(column(0), column(columns - 1), method);
        assert.deepEqual(values.slice(0, columns), values.slice(-columns), method);
      }
    }
  }),
);

Deno.test(
  "terrain writes the files of the design, the same each time, and records them",
  inFolder(async (cwd) => {
    const song = writeSong(cwd);
    const [first, second] = await Promise.all([
      succeeds(task("terrain", [song, ...SMALL], { cwd })),
      succeeds(task("terrain", [song, ...SMALL, "-o", "second", "--quiet"], { cwd })),
    ]);
    const folder = join(cwd, "out", "song");
    assert.deepEqual(filesIn(folder), FILES);
    assertSameFiles(folder, join(cwd, "second"), FILES);
    assert.match(first.stderr, /seed 0[^]*out\/song\/terrain\.obj[^]*Done in \d/);
    assert.equal(first.stdout + second.stdout + second.stderr, "");

    const record = readJson(folder, "terrain.json");
    const map = decodeHeightPng(Deno.readFileSync(join(folder, "height.png")));
    assert.deepEqual(record.files.sort(), FILES);
    assert.deepEqual(Object.keys(record.options), Object.keys(TERRAIN_OPTIONS));
    assert.deepEqual([record.version, record.source.path], [VERSION, join(cwd, song)]);
    assert.deepEqual([record.landform, record.options.landform], [
      map.info.landform,
      map.info.landform,
    ]);
    assert.deepEqual(record.mesh, { vertices: 33 * 33, triangles: 2 * 32 * 32 });
    assert.ok(record.features.brightnessHz > 0);

    const inMemory = await landFromAudio(Deno.readFileSync(join(cwd, song)), { size: 33 });
    assert.deepEqual(inMemory.map.samples, map.samples);
  }),
);

Deno.test(
  "a random seed is printed and recorded, and gives the same land again",
  inFolder(async (cwd) => {
    const song = writeSong(cwd);
    const flags = [song, ...SMALL, "--method", "fourier", "--seed"];
    const { stderr } = await succeeds(task("terrain", [...flags, "random", "-o", "a"], { cwd }));
    const { seed } = readJson(cwd, "a", "terrain.json").options;
    assert.ok(stderr.includes(`seed ${seed}.`));
    await succeeds(task("terrain", [...flags, `${seed}`, "-o", "b"], { cwd }));
    assertSameFiles(join(cwd, "a"), join(cwd, "b"), STAGE_FILES);
  }),
);

Deno.test(
  "a mesh as the output brings only what it refers to, and equals the folder's",
  inFolder(async (cwd) => {
    const song = writeSong(cwd), stdin = Deno.readFileSync(join(cwd, song));
    const passage = ["--method", "fourier", "--start", "0", "--geometry-only"];
    await Promise.all([
      ["-o", "glb/terrain.glb"],
      ["-o", "obj/hills.obj", "--ambience"],
      ["-o", "bare/terrain.obj", ...passage],
      ["-o", "bare-folder", ...passage],
    ].map((flags) => succeeds(task("terrain", [song, ...SMALL, ...flags], { cwd }))));
    await succeeds(
      task("terrain", ["-", ...SMALL, "--format", "glb", "--ambience"], { cwd, stdin }),
    );

    assert.deepEqual(filesIn(join(cwd, "glb")), ["terrain.glb"]);
    await assertValidGltf(join(cwd, "glb", "terrain.glb"));
    assertSameFiles(join(cwd, "glb"), join(cwd, "out", "stdin"), ["terrain.glb"]);
    assert.deepEqual(filesIn(join(cwd, "obj")), [
      "hills.mtl",
      "hills.obj",
      "hills_ambience.wav",
      "hills_color.png",
    ]);
    assert.deepEqual(filesIn(join(cwd, "bare")), ["terrain.obj"]);
    assertSameFiles(join(cwd, "bare"), join(cwd, "bare-folder"), ["terrain.obj"]);
    assert.deepEqual(
      filesIn(join(cwd, "bare-folder")),
      FILES.filter((name) => !/color|preview|mtl/.test(name)),
    );

    await succeeds(task("sonify", ["out/stdin/height.png"], { cwd }));
    assertSameFiles(cwd, join(cwd, "out", "stdin"), ["ambience.wav"]);
  }),
);

Deno.test(
  "--json gives every stage and then the result, with nothing on standard error",
  inFolder(async (cwd) => {
    const run = await succeeds(task("terrain", [writeSong(cwd), ...SMALL, "--json"], { cwd }));
    const events = eventsOf(run), result = events.pop();
    assert.equal(run.stderr, "");
    assert.deepEqual(
      [...new Set(events.map(({ stage }) => stage))],
      ["decode", "spectrum", "height", "texture", "mesh", "preview"],
    );
    assert.ok(events.every(({ fraction }) => fraction >= 0 && fraction <= 1));
    assert.equal(result.event, "result");
    assert.deepEqual(result.files.sort(), FILES.map((name) => join(cwd, "out", "song", name)));
  }),
);

Deno.test(
  "a song's name may hold anything",
  inFolder(async (cwd) => {
    const stems = [`it's "no. #1" 100% $HOME`, "-лес 山"];
    await Promise.all(stems.map(async (stem) => {
      await succeeds(task("terrain", [...SMALL, "--", writeSong(cwd, `${stem}.wav`)], { cwd }));
      assert.deepEqual(filesIn(join(cwd, "out", stem)), FILES);
    }));
    assertSameFiles(join(cwd, "out", stems[0]), join(cwd, "out", stems[1]), STAGE_FILES);
  }),
);

Deno.test(
  "demo builds the terrain of the piece that it writes",
  inFolder(async (cwd) => {
    await succeeds(task("demo", SMALL, { cwd }));
    const folder = join(cwd, "out", "demo");
    assert.deepEqual(filesIn(folder), [...FILES, "demo.wav"].sort());
    assert.equal(readJson(folder, "terrain.json").source.path, join(folder, "demo.wav"));
    await succeeds(task("terrain", [join(folder, "demo.wav"), ...SMALL, "-o", "again"], { cwd }));
    assertSameFiles(folder, join(cwd, "again"), STAGE_FILES);
  }),
);
