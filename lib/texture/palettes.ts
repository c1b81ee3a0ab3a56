import type { Landform } from "../options/land.ts";

/** What grows and lies on one landform. Colours are 0xRRGGBB in sRGB; altitudes are 0 to 1. */
export interface Palette {
  deepWater: number;
  shallows: number;
  river: number;
  sand: number;
  /** Loose ground: scree, soil, ash. */
  scree: number;
  meadow: number;
  dryGrass: number;
  forest: number;
  paleRock: number;
  darkRock: number;
  snow: number;
  /** Above this altitude nothing grows. Forest ends at two thirds of it. */
  plantLine: number;
  snowLine: number;
  /** Ground steeper than this is bare rock. */
  rockSlope: number;
  /** How readily grass and forest take hold: -1 hardly, 1 nearly everywhere. */
  grassiness: number;
  woodedness: number;
  /** How strongly the rock's layers show. */
  strata: number;
  /** How far up the sand reaches from the sea, in tiles. */
  beach: number;
  /** The depth at which water has half of its deep colour, in tiles. */
  clarity: number;
  /** How readily runoff shows as a river: 0 never. */
  rainfall: number;
}

const TEMPERATE: Palette = {
  deepWater: 0x16405a,
  shallows: 0x3f8f98,
  river: 0x447c90,
  sand: 0xb5aa8c,
  scree: 0x8f887c,
  meadow: 0x62803a,
  dryGrass: 0x8c8a50,
  forest: 0x27432a,
  paleRock: 0x8d857b,
  darkRock: 0x4c4a4b,
  snow: 0xf1f4f8,
  plantLine: 0.5,
  snowLine: 0.53,
  rockSlope: 1.15,
  grassiness: 1,
  woodedness: 0.25,
  strata: 0.2,
  beach: 0.0005,
  clarity: 0.003,
  rainfall: 1,
};

export const PALETTES: Record<Landform, Palette> = {
  alpine: TEMPERATE,
  hills: {
    ...TEMPERATE,
    deepWater: 0x1f4a62,
    shallows: 0x55908f,
    scree: 0x94825c,
    meadow: 0x5c7f3a,
    dryGrass: 0x999b58,
    forest: 0x2b4829,
    paleRock: 0x9a917c,
    darkRock: 0x6a6558,
    plantLine: 2,
    snowLine: 9,
    woodedness: -0.1,
  },
  canyons: {
    ...TEMPERATE,
    deepWater: 0x1d5560,
    shallows: 0x4f9488,
    river: 0x3f8580,
    sand: 0xc9a67c,
    scree: 0xa8734e,
    meadow: 0x77803f,
    dryGrass: 0x94885a,
    forest: 0x475a30,
    paleRock: 0xcf9f74,
    darkRock: 0x7e3f2c,
    plantLine: 3,
    snowLine: 9,
    rockSlope: 0.6,
    grassiness: -0.12,
    woodedness: -0.15,
    strata: 1,
    rainfall: 0.6,
  },
  islands: {
    ...TEMPERATE,
    deepWater: 0x0b3a6b,
    shallows: 0x45cdc2,
    river: 0x3f9aa0,
    sand: 0xeadcb2,
    scree: 0x8d7552,
    meadow: 0x5c8a3c,
    dryGrass: 0x8fa548,
    forest: 0x234d2a,
    paleRock: 0x857a69,
    darkRock: 0x47443f,
    plantLine: 1.8,
    snowLine: 9,
    rockSlope: 1.5,
    woodedness: 0.45,
    beach: 0.0016,
    clarity: 0.0045,
  },
  dunes: {
    ...TEMPERATE,
    shallows: 0x4aa5a0,
    sand: 0xdcb688,
    scree: 0xc47f45,
    dryGrass: 0xa39a62,
    paleRock: 0xcf9a60,
    darkRock: 0xa8703f,
    plantLine: 0.05,
    snowLine: 9,
    rockSlope: 3,
    grassiness: -1,
    woodedness: -1,
    rainfall: 0,
  },
  fjords: {
    ...TEMPERATE,
    deepWater: 0x0d2c42,
    shallows: 0x2a6672,
    sand: 0x858479,
    scree: 0x7d7d76,
    meadow: 0x55753c,
    dryGrass: 0x7f7d54,
    forest: 0x203c2c,
    paleRock: 0x7f8184,
    darkRock: 0x3d4147,
    plantLine: 0.8,
    snowLine: 0.68,
    rockSlope: 1.5,
    woodedness: 0.35,
    beach: 0.0002,
    clarity: 0.0015,
  },
  volcanic: {
    ...TEMPERATE,
    deepWater: 0x11354d,
    shallows: 0x2f7580,
    sand: 0x48443f,
    scree: 0x3d3838,
    meadow: 0x587a30,
    dryGrass: 0x77773e,
    forest: 0x284423,
    paleRock: 0x6f5348,
    darkRock: 0x2f2b2d,
    snow: 0xa9a29c,
    plantLine: 0.32,
    snowLine: 0.95,
    rockSlope: 0.95,
    grassiness: 0.5,
    woodedness: 0,
    strata: 0.3,
    beach: 0.001,
    rainfall: 0.6,
  },
};
