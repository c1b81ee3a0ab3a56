import type { Landform } from "../options/land.ts";

/** What sets one landform apart before it is shaped. Lengths are shares of the tile's side. */
export interface Recipe {
  /** For the summary. */
  noun: string;
  /** The highest summit above the sea, for a middling sound. */
  peak: number;
  /** The share under water, for an even sound and for a very dynamic one. */
  seaShare: [number, number];
  /** The slope of the lowest land, where the highest has 1. */
  lowlandSlope: number;
  /** Above 1, steep ground keeps to the loudest passages. */
  contrast: number;
  /** How high river beds climb, at the highest lift. */
  bedRise: number;
  concavity: number;
  channelHead: number;
  /** How deeply the largest valleys are buried, as a share of the relief. */
  sediment: number;
}

export const RECIPES: Record<Landform, Recipe> = {
  alpine: {
    noun: "alpine peaks",
    peak: 0.19,
    seaShare: [0.05, 0.16],
    lowlandSlope: 0.07,
    contrast: 1.3,
    bedRise: 0.02,
    concavity: 0.38,
    channelHead: 8e-5,
    sediment: 0.04,
  },
  hills: {
    noun: "rolling hills",
    peak: 0.085,
    seaShare: [0.05, 0.18],
    lowlandSlope: 0.25,
    contrast: 0.9,
    bedRise: 0.015,
    concavity: 0.5,
    channelHead: 4e-4,
    sediment: 0.05,
  },
  canyons: {
    noun: "canyons and mesas",
    peak: 0.095,
    seaShare: [0.025, 0.07],
    lowlandSlope: 0.15,
    contrast: 0.8,
    bedRise: 0.002,
    concavity: 0.65,
    channelHead: 2e-4,
    sediment: 0.02,
  },
  islands: {
    noun: "islands",
    peak: 0.1,
    seaShare: [0.52, 0.64],
    lowlandSlope: 0.08,
    contrast: 0.8,
    bedRise: 0.015,
    concavity: 0.36,
    channelHead: 8e-5,
    sediment: 0.02,
  },
  dunes: {
    noun: "dunes",
    peak: 0.075,
    seaShare: [0, 0],
    lowlandSlope: 0.2,
    contrast: 1,
    bedRise: 0.06,
    concavity: 0.4,
    channelHead: 4e-4,
    sediment: 0.03,
  },
  fjords: {
    noun: "fjords",
    peak: 0.105,
    seaShare: [0.24, 0.34],
    lowlandSlope: 0.45,
    contrast: 0.8,
    bedRise: 0,
    concavity: 0.6,
    channelHead: 2e-4,
    sediment: 0,
  },
  volcanic: {
    noun: "volcanoes",
    peak: 0.18,
    seaShare: [0.06, 0.18],
    lowlandSlope: 0.08,
    contrast: 1.1,
    bedRise: 0.02,
    concavity: 0.42,
    channelHead: 6e-5,
    sediment: 0.02,
  },
};
