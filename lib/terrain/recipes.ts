import type { Landform } from "../options/land.ts";

/** What sets one landform apart before it is shaped. Lengths are shares of the tile's side. */
export interface Recipe {
  /** For the summary. */
  noun: string;
  /** The highest summit above the sea, for a middling sound. */
  peak: number;
  /** The share under water, for an even sound and for a very dynamic one. */
  seaShare: [number, number];
  /** How much of that water is open sea. The rest lies in drowned valleys. */
  openSea: number;
  /** The slope of the lowest land, where the highest has 1. */
  lowlandSlope: number;
  /** Above 1, steep ground keeps to the loudest passages. */
  contrast: number;
  /** How high river beds climb, at the highest lift. */
  bedRise: number;
  concavity: number;
  channelHead: number;
  gullying: number;
  troughWidth: number;
  /** How deeply the largest valleys are buried, as a share of the relief. */
  sediment: number;
  /** How much lower the finished land stands where the song is quiet, 0 to 1. */
  swell: number;
  /** How much a seed changes the lift, in its deviations. Where valleys decide the look, little will do. */
  variety: number;
}

export const RECIPES: Record<Landform, Recipe> = {
  alpine: {
    noun: "alpine peaks",
    peak: 0.16,
    seaShare: [0.05, 0.16],
    lowlandSlope: 0.1,
    contrast: 1.3,
    bedRise: 0.025,
    concavity: 1.05,
    channelHead: 0.006,
    gullying: 0.075,
    sediment: 0.05,
    troughWidth: 0,
    openSea: 0.9,
    swell: 0.05,
    variety: 0.33,
  },
  hills: {
    noun: "rolling hills",
    peak: 0.07,
    seaShare: [0.05, 0.18],
    lowlandSlope: 0.3,
    contrast: 0.9,
    bedRise: 0.006,
    concavity: 0.9,
    channelHead: 0.0015,
    gullying: 0.06,
    sediment: 0.08,
    troughWidth: 0,
    openSea: 0.8,
    swell: 0.2,
    variety: 0.33,
  },
  canyons: {
    noun: "canyons and mesas",
    peak: 0.09,
    seaShare: [0.025, 0.07],
    lowlandSlope: 0.14,
    contrast: 0.9,
    bedRise: 0.006,
    concavity: 1.4,
    channelHead: 0.005,
    gullying: 0.05,
    sediment: 0,
    troughWidth: 0.006,
    openSea: 0.8,
    swell: 0.55,
    variety: 0.19,
  },
  islands: {
    noun: "islands",
    peak: 0.095,
    seaShare: [0.52, 0.64],
    lowlandSlope: 0.15,
    contrast: 0.8,
    bedRise: 0.01,
    concavity: 0.9,
    channelHead: 0.003,
    gullying: 0.08,
    sediment: 0.02,
    troughWidth: 0,
    openSea: 0.9,
    swell: 0,
    variety: 0.38,
  },
  dunes: {
    noun: "dunes",
    peak: 0.095,
    seaShare: [0, 0],
    lowlandSlope: 0.2,
    contrast: 1,
    bedRise: 0.06,
    concavity: 0.8,
    channelHead: 0.006,
    gullying: 0.02,
    sediment: 0.03,
    troughWidth: 0,
    openSea: 1,
    swell: 0,
    variety: 0.25,
  },
  fjords: {
    noun: "fjords",
    peak: 0.1,
    seaShare: [0.24, 0.34],
    lowlandSlope: 0.4,
    contrast: 0.8,
    bedRise: 0,
    concavity: 1.5,
    channelHead: 0.002,
    gullying: 0.05,
    sediment: 0,
    troughWidth: 0.011,
    openSea: 0.4,
    swell: 0.45,
    variety: 0.21,
  },
  volcanic: {
    noun: "volcanoes",
    peak: 0.17,
    seaShare: [0.06, 0.18],
    lowlandSlope: 0.08,
    contrast: 1.1,
    bedRise: 0.01,
    concavity: 0.8,
    channelHead: 0.003,
    gullying: 0.06,
    sediment: 0.02,
    troughWidth: 0,
    openSea: 0.9,
    swell: 0,
    variety: 0.33,
  },
};
