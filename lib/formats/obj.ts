import { clamp } from "../math/scalar.ts";
import type { Dimensions } from "../mesh/dimensions.ts";
import { BLOCK_ITEMS, type MeshStream, split } from "../mesh/mesh.ts";
import type { Material, Model, Part } from "../mesh/model.ts";
import { Decimals, MAX_DECIMALS, OVERRUN, putInteger } from "./digits.ts";
import { GridFaces, GridVertices } from "./obj_grid.ts";

const [SPACE, NEWLINE, SLASH, LETTER_F] = [..." \n/f"].map((letter) => letter.charCodeAt(0));
const [V, VT, VN] = ["v\0", "vt", "vn"].map((tag) => tag.charCodeAt(0) | tag.charCodeAt(1) << 8);
/** No number takes more, with its sign, its decimals and the space before it. */
const NUMBER_BYTES = 24;
const NORMAL_DECIMALS = 4;
/** A hundredth of a texel at the largest size. */
const UV_DECIMALS = 6;

/** Keeps a millionth of the width, and every step of a 16-bit height. */
function positionDecimals({ widthMetres, lengthMetres, reliefMetres }: Dimensions): number {
  const step = Math.min(widthMetres / 1e6, lengthMetres / 1e6, (reliefMetres || 1) / 65535);
  return clamp(Math.ceil(-Math.log10(step) - 1e-9), 1, MAX_DECIMALS);
}

/** One buffer for all of a file's pieces. */
class Page {
  view = new DataView(new ArrayBuffer(0));

  /** The first bytes of the buffer, up to where `write` stops. */
  fill(numbers: number, write: (out: DataView) => number): Uint8Array {
    const bytes = numbers * NUMBER_BYTES + OVERRUN;
    if (this.view.byteLength < bytes) this.view = new DataView(new ArrayBuffer(bytes));
    return new Uint8Array(this.view.buffer, 0, write(this.view));
  }
}

function putTriples(out: DataView, tag: number, values: Float32Array, decimals: Decimals): number {
  const tagBytes = tag === V ? 1 : 2;
  let at = 0;
  for (let i = 0; i < values.length; i += 3) {
    out.setUint16(at, tag, true);
    at += tagBytes;
    for (let axis = 0; axis < 3; axis++) {
      out.setUint8(at, SPACE);
      at = decimals.put(out, at + 1, values[i + axis]);
    }
    out.setUint8(at++, NEWLINE);
  }
  return at;
}

/** OBJ counts v from the bottom of the picture. */
function putUvs(out: DataView, uvs: Float32Array, decimals: Decimals): number {
  let at = 0;
  for (let i = 0; i < uvs.length; i += 2) {
    out.setUint32(at, VT | SPACE << 16, true);
    at = decimals.put(out, at + 3, uvs[i]);
    out.setUint8(at, SPACE);
    at = decimals.put(out, at + 1, 1 - uvs[i + 1]);
    out.setUint8(at++, NEWLINE);
  }
  return at;
}

/** Writes the faces of a part, whose vertices, UVs and normals share their numbers. */
class Faces {
  constructor(readonly first: number, readonly hasUvs: boolean, readonly hasNormals: boolean) {}

  corner(out: DataView, at: number, vertex: number): number {
    out.setUint8(at, SPACE);
    at = putInteger(out, at + 1, this.first + vertex);
    if (this.hasUvs || this.hasNormals) out.setUint8(at++, SLASH);
    if (this.hasUvs) at = putInteger(out, at, this.first + vertex);
    if (!this.hasNormals) return at;
    out.setUint8(at, SLASH);
    return putInteger(out, at + 1, this.first + vertex);
  }

  triangles(out: DataView, indices: Uint32Array): number {
    let at = 0;
    for (let i = 0; i < indices.length; i += 3) {
      out.setUint8(at++, LETTER_F);
      for (let corner = 0; corner < 3; corner++) at = this.corner(out, at, indices[i + corner]);
      out.setUint8(at++, NEWLINE);
    }
    return at;
  }
}

function ascii(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** Faces that share a material, in blocks. */
type Group = [material: Material | undefined, indices: Iterable<Uint32Array>];

/** OBJ has no colours that every importer shows, so each colour of a mesh becomes a material. */
function groupsOf({ mesh, material }: Part): Group[] {
  if (!mesh.colors || !material) return [[material, mesh.indices]];
  const groups = new Map<number, { color: Material["color"]; corners: number[] }>();
  let vertex = 0;
  for (const colors of mesh.colors) {
    // A coloured mesh has three vertices of its own for each face, in the order of the faces.
    for (let i = 0; i < colors.length; i += 9) {
      const color: Material["color"] = [colors[i], colors[i + 1], colors[i + 2]];
      const key = color.reduce((digits, value) => 0x1000 * digits + Math.round(0xfff * value), 0);
      if (!groups.has(key)) groups.set(key, { color, corners: [] });
      groups.get(key)!.corners.push(vertex++, vertex++, vertex++);
    }
  }
  return [...groups].map(([key, { color, corners }]) => [
    { ...material, name: `facet_${key.toString(16).padStart(9, "0")}`, color },
    split(Uint32Array.from(corners), 3),
  ]);
}

/** The materials that a part names in an OBJ. */
export function materialsOf(part: Part): Material[] {
  return groupsOf(part).flatMap(([material]) => material ?? []);
}

function* quadPieces(page: Page, faces: Faces, mesh: MeshStream): Generator<Uint8Array> {
  const columns = mesh.gridColumns!;
  const rows = mesh.vertexCount / columns - 1;
  const step = Math.ceil(BLOCK_ITEMS / columns);
  const quads = new GridFaces(columns, (out, at, vertex) => faces.corner(out, at, vertex));
  for (let first = 0; first < rows; first += step) {
    yield page.fill(6 * columns * step, (out) => {
      let at = 0;
      for (let row = first; row < Math.min(rows, first + step); row++) at = quads.nextRow(out, at);
      return at;
    });
  }
}

function* facePieces(page: Page, faces: Faces, part: Part): Generator<Uint8Array> {
  for (const [material, blocks] of groupsOf(part)) {
    if (material) yield ascii(`usemtl ${material.name}\n`);
    if (part.mesh.gridColumns) return yield* quadPieces(page, faces, part.mesh);
    for (const indices of blocks) {
      yield page.fill(2 * indices.length, (out) => faces.triangles(out, indices));
    }
  }
}

/**
 * A Wavefront OBJ in pieces that reuse one buffer. A full grid is written as quads. `mtlName` is the
 * library of its materials, if it has any. All parts must have the same attributes.
 */
export function* objPieces(model: Model, mtlName?: string): Generator<Uint8Array> {
  const page = new Page();
  const [metres, units, texels] = [positionDecimals(model.dimensions), NORMAL_DECIMALS, UV_DECIMALS]
    .map((count) => new Decimals(count));
  yield ascii(`# Earthtone terrain: metres, Y up\n${mtlName ? `mtllib ${mtlName}\n` : ""}`);
  let first = 1;
  for (const part of model.parts) {
    const { positions, uvs, normals, vertexCount, gridColumns } = part.mesh;
    const gridPositions = gridColumns && new GridVertices(gridColumns, 3, metres);
    const gridUvs = gridColumns && new GridVertices(gridColumns, 2, texels);
    yield ascii(`o ${part.name}\n`);
    for (const block of positions) {
      yield page.fill(
        block.length,
        (out) => gridPositions ? gridPositions.rows(out, block) : putTriples(out, V, block, metres),
      );
    }
    for (const block of uvs ?? []) {
      yield page.fill(
        block.length,
        (out) => gridUvs ? gridUvs.rows(out, block) : putUvs(out, block, texels),
      );
    }
    for (const block of normals ?? []) {
      yield page.fill(block.length, (out) => putTriples(out, VN, block, units));
    }
    if (normals) yield ascii(part.mesh.colors ? "s off\n" : "s 1\n");
    yield* facePieces(page, new Faces(first, !!uvs, !!normals), part);
    first += vertexCount;
  }
}
