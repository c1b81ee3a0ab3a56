import { columnOf, rowOf } from "./lattice.ts";

/** A rectangle of grid points. Its last column and row are its neighbours' first. */
export interface Tile {
  /** Its place among the tiles, counted from the north-west. */
  x: number;
  y: number;
  west: number;
  east: number;
  north: number;
  south: number;
}

/** Cuts a grid into tiles, row by row, as evenly as whole cells allow. */
export function cutTiles(columns: number, rows: number, counts = { x: 1, y: 1 }): Tile[] {
  const column = (cut: number): number => Math.round(cut * (columns - 1) / counts.x);
  const row = (cut: number): number => Math.round(cut * (rows - 1) / counts.y);
  return Array.from({ length: counts.x * counts.y }, (_, index) => {
    const [x, y] = [index % counts.x, Math.floor(index / counts.x)];
    return { x, y, west: column(x), east: column(x + 1), north: row(y), south: row(y + 1) };
  });
}

export function isOnBorder({ west, east, north, south }: Tile, point: number): boolean {
  const column = columnOf(point), row = rowOf(point);
  return column === west || column === east || row === north || row === south;
}

/** 1 for each column and row that is a tile's border. */
export interface Cuts {
  columns: Uint8Array;
  rows: Uint8Array;
}

export function cutsOf(tiles: Tile[]): Cuts {
  const last = tiles.at(-1)!;
  const cuts = { columns: new Uint8Array(last.east + 1), rows: new Uint8Array(last.south + 1) };
  for (const { west, east, north, south } of tiles) {
    cuts.columns[west] = cuts.columns[east] = 1;
    cuts.rows[north] = cuts.rows[south] = 1;
  }
  return cuts;
}
