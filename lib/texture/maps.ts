import type { TEXTURE_MAPS } from "../options/texture.ts";
import type { Progress } from "../progress.ts";
import type { Heightmap } from "../terrain/heightmap.ts";
import { colorMap } from "./color.ts";
import { flowMap } from "./flow.ts";
import type { Image } from "./image.ts";
import { normalMap } from "./normal.ts";
import { occlusionMap } from "./occlusion.ts";
import { reliefOf, type TextureSize } from "./relief.ts";
import { splatMap } from "./splat.ts";

/** One map of a terrain, by default a pixel for each vertex. It tiles when the terrain does. */
export async function textureMap(
  map: Heightmap,
  kind: typeof TEXTURE_MAPS[number],
  size?: TextureSize,
  progress?: Progress,
): Promise<Image> {
  return await {
    color: () => colorMap(map, size, progress),
    splat: () => splatMap(map, size),
    normal: () => normalMap(reliefOf(map, size)),
    flow: () => flowMap(reliefOf(map, size)),
    ao: () => occlusionMap(reliefOf(map, size)),
  }[kind]();
}
