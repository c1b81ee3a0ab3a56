import type { MeshOptions } from "../options/mesh.ts";
import { type MeshStream, streamOf } from "./mesh.ts";
import { type Material, MATERIALS, type Model, type Part } from "./model.ts";
import type { Surface } from "./surface.ts";
import { waterMesh } from "./water.ts";

/** Puts a terrain's meshes together as the named objects of a file. */
export class Scene {
  constructor(
    readonly surface: Surface,
    readonly options: Pick<MeshOptions, "water" | "geometryOnly">,
    readonly textured: boolean,
  ) {}

  get hasWater(): boolean {
    return this.options.water && this.surface.lattice.map.info.seaLevel > 0;
  }

  /** What is seen of a tile: its ground and its water. */
  visibleParts(name: string, tile: number, ground: MeshStream): Part[] {
    const { lattice, tiles } = this.surface;
    const look = ground.colors ? "facets" : this.textured ? "textured" : "plain";
    const parts = [this.#part(name, ground, MATERIALS[look])];
    if (!this.hasWater) return parts;
    const water = streamOf(waterMesh(lattice, tiles[tile], this.options.geometryOnly));
    return [...parts, this.#part(`${name}_water`, water, MATERIALS.water)];
  }

  /** Godot turns a node with this ending into a collision shape. */
  colliderPart(name: string, collider: MeshStream): Part {
    return this.#part(`${name}-colonly`, collider, MATERIALS.hidden);
  }

  model(parts: Part[]): Model {
    const { lattice: { dimensions }, heightRange: [lowest, highest] } = this.surface;
    return { parts, dimensions, reachMetres: Math.max(-lowest, highest) };
  }

  #part(name: string, mesh: MeshStream, material: Material): Part {
    return { name, mesh, material: this.options.geometryOnly ? undefined : material };
  }
}
