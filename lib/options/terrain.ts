import { toggle } from "./kinds.ts";
import { HEIGHT_OPTIONS, PASSAGE_OPTIONS, SPECTRUM_OPTIONS } from "./land.ts";
import { MESH_OPTIONS } from "./mesh.ts";
import { PREVIEW_OPTIONS } from "./preview.ts";
import type { Resolved } from "./spec.ts";
import { TEXTURE_OPTIONS } from "./texture.ts";

/** What decides the analysis of a song. */
export const ANALYSIS_OPTIONS = { ...SPECTRUM_OPTIONS, ...PASSAGE_OPTIONS };

/** What decides a height map. */
export const LAND_OPTIONS = { ...ANALYSIS_OPTIONS, ...HEIGHT_OPTIONS };

/** The options of every stage: all that `terrain` takes but `--output`. */
export const TERRAIN_OPTIONS = {
  ...LAND_OPTIONS,
  ...MESH_OPTIONS,
  ...TEXTURE_OPTIONS,
  ...PREVIEW_OPTIONS,
  ambience: toggle({ help: "Also write the land's own sound, a seamless loop, beside the mesh." }),
};

export type AnalysisOptions = Resolved<typeof ANALYSIS_OPTIONS>;
export type LandOptions = Resolved<typeof LAND_OPTIONS>;
export type TerrainOptions = Resolved<typeof TERRAIN_OPTIONS>;
