import type { Lattice } from "./lattice.ts";
import { BLOCK_ITEMS, type Bounds, type MeshStream, repeatable } from "./mesh.ts";
import type { Tile } from "./tiling.ts";

/** Fills one row's values from `at`. One small function each, so that each is optimised early. */
type RowFiller = (lattice: Lattice, tile: Tile, row: number, out: Float32Array, at: number) => void;

/** `Lattice.position` without a call a vertex, which counts until the optimiser has caught up. */
const fillPositions: RowFiller = (lattice, { west, east }, row, out, at) => {
  const { samples, columns, cellWidth, metresPerSample } = lattice;
  const middle = (columns - 1) / 2, z = lattice.z(row), first = row * columns;
  for (let column = west; column <= east; column++, at += 3) {
    out[at] = (column - middle) * cellWidth;
    out[at + 1] = samples[first + column] * metresPerSample;
    out[at + 2] = z;
  }
};

const fillNormals: RowFiller = (lattice, { west, east }, row, out, at) => {
  for (let column = west; column <= east; column++, at += 3) lattice.normal(column, row, out, at);
};

const fillUvs: RowFiller = (lattice, { west, east }, row, out, at) => {
  for (let column = west; column <= east; column++, at += 2) lattice.uv(column, row, out, at);
};

function fillIndices(columns: number, row: number, out: Uint32Array, at: number): void {
  for (let corner = row * columns, end = corner + columns - 1; corner < end; corner++, at += 6) {
    out[at] = out[at + 3] = corner;
    out[at + 1] = corner + columns;
    out[at + 2] = out[at + 4] = corner + columns + 1;
    out[at + 5] = corner + 1;
  }
}

/** Blocks of whole rows, in one buffer. */
function* rowBlocks<Block extends Float32Array | Uint32Array>(
  Values: new (length: number) => Block,
  rows: number,
  rowLength: number,
  fill: (row: number, out: Block, at: number) => void,
): Generator<Block> {
  const blockRows = Math.min(rows, Math.ceil(3 * BLOCK_ITEMS / rowLength));
  const block = new Values(blockRows * rowLength);
  for (let first = 0; first < rows; first += blockRows) {
    const count = Math.min(blockRows, rows - first);
    for (let row = 0; row < count; row++) fill(first + row, block, row * rowLength);
    yield block.subarray(0, count * rowLength) as Block;
  }
}

function widenRange(samples: Uint16Array, first: number, last: number, range: number[]): void {
  let low = range[0], high = range[1];
  for (let i = first; i <= last; i++) {
    if (samples[i] < low) low = samples[i];
    if (samples[i] > high) high = samples[i];
  }
  range[0] = low;
  range[1] = high;
}

function tileBounds(lattice: Lattice, { west, east, north, south }: Tile): Bounds {
  const { samples, columns, metresPerSample } = lattice;
  const range = [0xffff, 0];
  for (let row = north; row <= south; row++) {
    widenRange(samples, row * columns + west, row * columns + east, range);
  }
  return {
    min: [lattice.x(west), range[0] * metresPerSample, lattice.z(north)].map(Math.fround),
    max: [lattice.x(east), range[1] * metresPerSample, lattice.z(south)].map(Math.fround),
  };
}

/** Every grid point of a tile, two triangles a cell. Nothing is computed until it is read. */
export function gridMesh(lattice: Lattice, tile: Tile, geometryOnly: boolean): MeshStream {
  const columns = tile.east - tile.west + 1;
  const rows = tile.south - tile.north + 1;
  const attribute = (size: number, fill: RowFiller): Iterable<Float32Array> =>
    repeatable(() =>
      rowBlocks(
        Float32Array,
        rows,
        size * columns,
        (row, out, at) => fill(lattice, tile, tile.north + row, out, at),
      )
    );
  return {
    vertexCount: columns * rows,
    triangleCount: 2 * (columns - 1) * (rows - 1),
    bounds: tileBounds(lattice, tile),
    gridColumns: columns,
    positions: attribute(3, fillPositions),
    normals: geometryOnly ? undefined : attribute(3, fillNormals),
    uvs: geometryOnly ? undefined : attribute(2, fillUvs),
    indices: repeatable(() =>
      rowBlocks(
        Uint32Array,
        rows - 1,
        6 * (columns - 1),
        (row, out, at) => fillIndices(columns, row, out, at),
      )
    ),
  };
}
