import assert from "node:assert/strict";
import * as fc from "fast-check";
import { planFlight } from "../../lib/flight/flight.ts";
import { encodeHeightPng } from "../../lib/formats/height_png.ts";
import { join } from "../../lib/io/paths.ts";
import { hashUnit } from "../../lib/math/random.ts";
import { FLIGHT_OPTIONS } from "../../lib/options/flight.ts";
import { resolveOptions } from "../../lib/options/spec.ts";
import { type Heightmap, PLAIN_LAND } from "../../lib/terrain/heightmap.ts";
import { inFolder, refuses, succeeds, task } from "../support/run.ts";
import { shapedMap } from "../support/shaped_map.ts";

const plan = (map: Heightmap, given = {}) => planFlight(map, resolveOptions(FLIGHT_OPTIONS, given));

Deno.test("a flight keeps its clearance over any land and sea, between its keys too", () => {
  const side = fc.integer({ min: 2, max: 300 });
  const seaLevel = fc.constantFrom(0, 0.4);
  fc.assert(
    fc.property(side, side, seaLevel, fc.nat(), (columns, rows, seaLevel, seed) => {
      // Mostly low ground, with lone spikes that a coarse look would miss.
      const samples = new Uint16Array(columns * rows).map((_, i) =>
        65535 * hashUnit(i, seed) ** 900
      );
      const map = { columns, rows, samples, info: { ...PLAIN_LAND, seaLevel } };
      const { keys } = plan(map, { width: 100, length: 60, relief: 50, clearance: 2 });
      for (let at = 0; at < keys.length - 1; at += 1 / 8) {
        const [from, to] = [keys[Math.floor(at)].position, keys[Math.floor(at) + 1].position];
        const [x, y, z] = from.map((value, axis) => value + (to[axis] - value) * (at % 1));
        const column = (x / 100 + 0.5) * (columns - 1), row = (z / 60 + 0.5) * (rows - 1);
        for (const pick of [Math.floor, Math.ceil]) {
          const ground = samples[pick(row) * columns + pick(column)] / 65535;
          assert.ok(y >= 50 * Math.max(ground, seaLevel) + 2 - 1e-4);
        }
      }
    }),
    { seed: 6, numRuns: 40 },
  );
});

Deno.test("a flight follows a valley, and looks at the land throughout", () => {
  const valley = (east: number) => 0.5 + 0.15 * Math.sin(2 * Math.PI * east);
  const map = shapedMap((east, south) => Math.min(1, 4 * Math.abs(south - valley(east))));
  for (const { position: [x, y, z], target } of plan(map, { relief: 30 }).keys) {
    assert.ok(Math.abs(z / 100 + 0.5 - valley(x / 100 + 0.5)) < 0.06, `astray at ${x}`);
    assert.ok(y < 20, `as high as the ridges at ${x}`);
    assert.ok(Math.abs(target[0]) < 50 && Math.abs(target[2]) < 50 && target[1] < y);
  }
});

Deno.test(
  "the flight task crosses from west to east in the song's time",
  inFolder(async (cwd) => {
    const timeline = { startSeconds: 12, durationSeconds: 64, envelope: [255] };
    const png = encodeHeightPng(shapedMap((east) => east, { timeline }));
    Deno.writeFileSync(join(cwd, "height.png"), png);
    await succeeds(task("flight", ["height.png", "--width", "640"], { cwd }));
    const { keys, ...header } = JSON.parse(Deno.readTextFileSync(join(cwd, "flight.json")));
    assert.deepEqual(header, {
      version: 1,
      startSeconds: 12,
      durationSeconds: 64,
      clearanceMetres: 25.6,
    });
    assert.deepEqual([keys[0].seconds, keys.at(-1).seconds], [0, 64]);
    for (const { seconds, position } of keys) assert.equal(position[0], 10 * seconds - 320);

    await refuses(task("flight", ["flight.json", "-o", "x.json"], { cwd }), 1, /flight.json: /);
  }),
);

Deno.test("land without a song is crossed in 30 s, or in the time given", () => {
  const map = shapedMap(() => 0);
  assert.equal(plan(map).keys.at(-1)!.seconds, 30);
  assert.equal(plan(map, { duration: "1:30" }).keys.at(-1)!.seconds, 90);
});

Deno.test("a folded waveform is crossed in 30 s, from its moment of the song", () => {
  const timeline = { startSeconds: 12, durationSeconds: 0.4, envelope: [255] };
  const flight = plan(shapedMap((east) => east, { timeline, method: "fourier" }));
  assert.deepEqual([flight.startSeconds, flight.durationSeconds], [12, 30]);
});
