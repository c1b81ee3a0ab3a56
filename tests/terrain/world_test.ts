import assert from "node:assert/strict";
import { Pair } from "../../lib/options/kinds.ts";
import { HEIGHT_OPTIONS } from "../../lib/options/land.ts";
import { resolveOptions } from "../../lib/options/spec.ts";
import { layoutFor, levelSize } from "../../lib/terrain/layout.ts";
import { buildWorld } from "../../lib/terrain/world.ts";
import { sine, testSong } from "../support/audio.ts";
import { faultsOf, spectrumOf } from "../support/land.ts";

Deno.test("a world drains like one land, and no song lies below itself", async () => {
  const spectra = [
    await spectrumOf(testSong(6, 16000), 16000),
    await spectrumOf(sine(200, 1, 8000), 8000),
  ];
  const options = { ...resolveOptions(HEIGHT_OPTIONS, {}), size: new Pair(257, 257) };
  const { map, regions } = await buildWorld(spectra, { x: 2, y: 2 }, options);
  assert.deepEqual(regions.map(({ song }) => song), [0, 1, 1, 0]);
  assert.notEqual(regions[0].landform, regions[1].landform);
  assert.deepEqual(faultsOf(map), []);

  // The border between two cells bends no more sharply than the sharpest lines inside them.
  const bends = Array.from({ length: 511 }, (_, line) => {
    let sum = 0;
    for (let at = line; at + 2 < map.samples.length; at += map.columns) {
      sum += Math.abs(map.samples[at] - 2 * map.samples[at + 1] + map.samples[at + 2]);
    }
    return sum;
  });
  assert.ok(bends[255] < bends.toSorted((a, b) => a - b)[485]);
});

Deno.test("no world is worked out on more cells than the largest map", () => {
  for (const [side, tiles] of [[620, 13], [129, 64], [4097, 2]]) {
    const layout = layoutFor(side, side, "tile", tiles, tiles);
    assert.ok(levelSize(layout, layout.tileCells)[0] <= 8192, `${tiles} of ${side}`);
  }
});
