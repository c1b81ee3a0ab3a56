import { choice, number, pair, text } from "./kinds.ts";
import { LANDFORMS, MAX_SIZE } from "./land.ts";
import type { Resolved } from "./spec.ts";

export const TEXTURE_MAPS = ["color", "normal", "splat", "flow", "ao"] as const;
export type TextureKind = typeof TEXTURE_MAPS[number];

export const TEXTURE_OPTIONS = {
  textureSize: pair({
    help: "The texture's pixels, west to east and north to south.",
    min: 2,
    max: MAX_SIZE,
    defaultText: "those of the height map",
  }),
};

export const TEXTURE_MAP_OPTIONS = {
  map: choice(TEXTURE_MAPS, {
    help: "What to draw: colour, normals, layer weights, rivers or ambient occlusion.",
    default: "color",
  }),
  ...TEXTURE_OPTIONS,
};

/** The `texture` task. The landform and sea level are for height maps that other tools made. */
export const TEXTURE_STAGE_OPTIONS = {
  output: text("path", {
    help: "The PNG to write.",
    short: "o",
    defaultText: "the map's name: color.png, normal.png and so on",
  }),
  ...TEXTURE_MAP_OPTIONS,
  landform: choice(LANDFORMS, {
    help: "The kind of land to paint it as.",
    defaultText: "the height map's own",
  }),
  seaLevel: number({
    help: "The share of the tile to paint as under water.",
    min: 0,
    max: 1,
    defaultText: "the height map's own",
  }),
};

export type TextureOptions = Resolved<typeof TEXTURE_OPTIONS>;
export type TextureStageOptions = Resolved<typeof TEXTURE_STAGE_OPTIONS>;
