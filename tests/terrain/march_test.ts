import assert from "node:assert/strict";
import * as fc from "fast-check";
import { cellAt, createField, type Field } from "../../lib/math/field.ts";
import { hashUnit } from "../../lib/math/random.ts";
import { byArea } from "../../lib/terrain/drainage.ts";
import { fillHollows } from "../../lib/terrain/fill.ts";
import { Marcher } from "../../lib/terrain/march.ts";
import { assertNear } from "../support/sound.ts";

const side = fc.integer({ min: 2, max: 30 });
const grounds = fc.tuple(side, side, fc.boolean(), fc.nat()).map(([width, height, wraps, seed]) => {
  const field = createField(width, height, wraps);
  field.data.set(field.data.map((_, i) => hashUnit(i, seed) - 0.02));
  field.data[seed % field.data.length] = 0;
  return field;
});

function neighboursOf({ width, height, wraps }: Field, cell: number) {
  const x = cell % width, y = Math.floor(cell / width);
  return [-1, 0, 1].flatMap((down) =>
    [-1, 0, 1].map((east) =>
      cellAt(y + down, height, wraps) * width + cellAt(x + east, width, wraps)
    )
  );
}

Deno.test("hollows fill to the level that plain flooding and draining leaves", async () => {
  await fc.assert(
    fc.asyncProperty(grounds, async (ground) => {
      const water = ground.data.map((height) => height > 0 ? 9 : 0);
      for (let falling = true; falling;) {
        falling = false;
        water.forEach((level, cell) => {
          const lowest = Math.min(...neighboursOf(ground, cell).map((other) => water[other]));
          water[cell] = Math.max(ground.data[cell], lowest);
          falling ||= water[cell] < level;
        });
      }
      const { heights } = await fillHollows(ground, 0);
      heights.data.forEach((level, cell) => assertNear(level, water[cell], 1e-4));
    }),
    { seed: 1, numRuns: 30 },
  );
});

Deno.test("every cell drains to a neighbour that came before it, and all water reaches an outlet", async () => {
  const marcher = new Marcher(30);
  await fc.assert(
    fc.asyncProperty(grounds, fc.boolean(), async (floor, sharesFlow) => {
      const rise = floor.data.map((_, i) => 0.1 + hashUnit(i, 7));
      const drainage = await marcher.march({ floor, rise, resolution: 0.005, seed: 3, sharesFlow });
      const done = new Set<number>();
      for (const cell of drainage.order) {
        const below = drainage.receiver[cell];
        if (floor.data[cell] <= 0) assert.equal(below, cell);
        else assert.ok(done.has(below) && neighboursOf(floor, cell).includes(below));
        assert.ok(drainage.heights.data[below] <= drainage.heights.data[cell]);
        done.add(cell);
      }
      assert.equal(done.size, floor.data.length);
      const { data } = drainage.area;
      const arrived = data.reduce(
        (sum, area, cell) => floor.data[cell] > 0 ? sum : sum + area,
        0,
      );
      assertNear(arrived, data.length, 0.01);
    }),
    { seed: 2, numRuns: 30 },
  );
});

Deno.test("an even rise from one outlet gives a round cone, not the grid's octagon", async () => {
  // Large enough that the queue has to grow its memory.
  const side = 601, centre = 300, floor = createField(side, side, false);
  floor.data.fill(1e-9)[centre * side + centre] = 0;

  const { heights } = await new Marcher(side).march({
    floor,
    rise: 1,
    resolution: 1 / 64,
    seed: 0,
  });
  heights.data.forEach((height, cell) => {
    const distance = Math.hypot(cell % side - centre, Math.floor(cell / side) - centre);
    if (Math.abs(height - distance) > 0.5 + 0.01 * distance) {
      assert.fail(`${height} at ${distance}`);
    }
  });
});

Deno.test("the table over areas is within one of its steps", () => {
  const area = createField(1000, 1);
  area.data.set(area.data.map((_, i) => 1.0069 ** i));
  byArea(area, Math.sqrt).data.forEach((root, i) => {
    assertNear(root / Math.sqrt(area.data[i]), 1, 0.031);
  });
});
