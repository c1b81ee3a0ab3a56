import { SHAPE_OPTIONS, type ShapeOptions, type SurfaceOptions } from "../options/mesh.ts";
import { resolveOptions } from "../options/spec.ts";
import { ignoreProgress } from "../progress.ts";
import type { Heightmap } from "../terrain/heightmap.ts";
import { checkShape } from "./limits.ts";
import { collect, type Mesh } from "./mesh.ts";
import { planSurface } from "./surface.ts";

export type { Mesh };

/** The `mesh` task's shaping flags, in camelCase and with the same defaults. */
export interface BuildMeshOptions extends Partial<Omit<ShapeOptions, "jitter">> {
  /** Metres that lowpoly corners may move: one amount, or text such as `"-1:1,0:0.2,-1:1"`. */
  jitter?: number | string;
}

/** One untiled mesh at one level of detail. */
export function singleMesh<Options extends ShapeOptions>(shape: Options): Options & SurfaceOptions {
  return { ...shape, tiles: undefined, lods: 1, collider: false };
}

/**
 * A terrain's triangles as typed arrays, ready for a GPU.
 *
 * @throws {UsageError} for an unknown option, a value out of range, or options that conflict.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { PLAIN_LAND } from "../terrain/heightmap.ts";
 *
 * const samples = Uint16Array.of(0, 0, 0, 0, 65535, 0, 0, 0, 0);
 * const mesh = await buildMesh({ columns: 3, rows: 3, samples, info: PLAIN_LAND }, { relief: 20 });
 * assert.deepEqual([...mesh.positions.subarray(12, 15)], [0, 20, 0]);
 * assert.equal(mesh.indices.length / 3, 8);
 * ```
 */
export async function buildMesh(map: Heightmap, options: BuildMeshOptions = {}): Promise<Mesh> {
  const shape = singleMesh(resolveOptions(SHAPE_OPTIONS, options));
  checkShape(shape, map.columns, map.rows);
  const surface = await planSurface(map, shape, undefined, ignoreProgress);
  return collect(await surface.ground(0, 0, ignoreProgress));
}
