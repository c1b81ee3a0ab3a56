import { Pair } from "../options/kinds.ts";
import { DEFAULT_SIZE, type HeightOptions, type Landform } from "../options/land.ts";
import { ignoreProgress, type Progress } from "../progress.ts";
import type { Spectrum } from "../spectrum/spectrum.ts";
import type { Heightmap } from "./heightmap.ts";
import { provinceSeed } from "./provinces.ts";
import { landOfSongs } from "./song_land.ts";

/** One cell of a world. */
export interface Region {
  x: number;
  y: number;
  /** Which of the songs shaped it. */
  song: number;
  seed: number;
  landform: Landform;
  reason: string;
}

/**
 * One landscape from several songs, a cell of `grid` each, row by row from the north-west. Songs
 * repeat, with other seeds, until the grid is full. `size` is the vertices of one cell.
 */
export async function buildWorld(
  spectra: Spectrum[],
  grid: { x: number; y: number },
  options: HeightOptions,
  progress: Progress = ignoreProgress,
): Promise<{ map: Heightmap; regions: Region[] }> {
  const { size = new Pair(DEFAULT_SIZE, DEFAULT_SIZE), seed = 0 } = options;
  // Where the songs fill whole rows, each row moves on by one, so that none lies below itself.
  const shift = grid.x % spectra.length === 0 ? 1 : 0;
  const songs = Array.from({ length: grid.x * grid.y }, (_, cell) => {
    return (cell + shift * Math.floor(cell / grid.x)) % spectra.length;
  });
  const cells = songs.map((song) => spectra[song]);
  const { map, provinces } = await landOfSongs(cells, grid, { ...options, size, seed }, progress);
  map.info.regions = {
    columns: grid.x,
    rows: grid.y,
    landforms: provinces.map(({ landform }) => landform),
  };
  const regions = provinces.map(({ landform, reason }, cell) => {
    const x = cell % grid.x, y = Math.floor(cell / grid.x);
    return { x, y, song: songs[cell], seed: provinceSeed(seed, cell), landform, reason };
  });
  return { map, regions };
}
