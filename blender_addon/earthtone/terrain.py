"""Turns the toolkit's files into a terrain object, and a terrain back into the toolkit's input."""

import hashlib
from dataclasses import dataclass
from pathlib import Path

import bpy

from . import stages
from .cache import Result
from .errors import EarthtoneError
from .materials import dress_ground, new_material, packed_image
from .meshes import Part, fill_mesh, read_parts
from .paths import absolute
from .scene import attach, link, parts_of, remove_if_unused, remove_parts
from .settings import FORMAT_VERSION, effective, store
from .stages import Source, Stage, Values


def song_source(path: Path, last_key: str = "") -> Source:
    """A song, known by its file. One that has gone is known by the key that it last had."""
    try:
        stat = path.stat()
    except OSError:
        # If the cache lacks it too, the toolkit says what is wrong with the path.
        return Source(path, last_key or str(path))
    identity = repr((str(path), stat.st_size, stat.st_mtime_ns))
    return Source(path, hashlib.sha256(identity.encode()).hexdigest())


@dataclass(frozen=True)
class Recipe:
    songs: list[Source]
    properties: Values
    grid: tuple[int, int] = (0, 0)
    """A world's columns and rows; 0 for the land of one song."""

    def goals(self) -> dict[str, Stage]:
        values = effective(self.properties)
        if any(self.grid):
            return stages.world_goals(self.songs, self.grid, values)
        return stages.song_goals(self.songs[0], values)


def height_source(terrain: bpy.types.Object) -> Source:
    """The terrain's height map as a file. It comes from the .blend, so the song is not needed."""
    image = terrain.data.earthtone.height_map
    if image is None:
        raise EarthtoneError(f"{terrain.name} has lost its height map; regenerate it")
    data = image.packed_file.data if image.packed_file else absolute(image.filepath).read_bytes()
    path = Path(bpy.app.tempdir, "earthtone_height.png")
    path.write_bytes(data)
    return Source(path, hashlib.sha256(data).hexdigest())


def remember(mesh: bpy.types.Mesh, recipe: Recipe, results: dict[str, Result]) -> None:
    record, land, shape = mesh.earthtone, results["height"].details, results["mesh"].details
    store(recipe.properties, record)
    record.version = FORMAT_VERSION
    record.grid = recipe.grid
    record.songs.clear()
    for source in recipe.songs:
        song = record.songs.add()
        song.path, song.key = str(source.path), source.key
    record.width_metres = shape["widthMetres"]
    record.length_metres = shape["lengthMetres"]
    record.relief_metres = shape["reliefMetres"]
    record.edges_join = land["options"]["edges"] != "free"
    kind = "World" if any(recipe.grid) else land["landform"].capitalize()
    record.summary = f"{kind}, {shape['triangles']:,} triangles"

    old_map, record.height_map = record.height_map, None
    remove_if_unused(old_map)
    record.height_map = packed_image(mesh.name, results["height"].path, "height")
    record.height_map.colorspace_settings.is_data = True


def set_water(tiles: list[bpy.types.Object], part: Part | None) -> None:
    """Gives linked copies one water mesh, or none. Water that is there keeps its material."""
    if part is None:
        for tile in tiles:
            remove_parts(tile, "water")
        return
    name = f"{tiles[0].data.name} water"
    old_meshes = [water.data for tile in tiles for water in parts_of(tile, "water")]
    mesh = bpy.data.meshes.new(name)
    fill_mesh(mesh, part)
    for material in old_meshes[0].materials if old_meshes else [new_material(name, part, "water")]:
        mesh.materials.append(material)
    for tile in tiles:
        for water in parts_of(tile, "water"):
            water.data = mesh
        if not parts_of(tile, "water"):
            water = attach(bpy.data.objects.new(f"{tile.name} water", mesh), tile, "water")
            # The viewport uses this while it shows low-poly land's colours.
            water.color = part.material["baseColorFactor"]
    remove_if_unused(*set(old_meshes))
    mesh.name = name


def rebuild(terrain: bpy.types.Object, recipe: Recipe, results: dict[str, Result]) -> None:
    """Puts new land in the terrain's mesh, and so in every linked copy."""
    ground, *water = read_parts(results["mesh"].path)
    mesh = terrain.data
    if mesh.shape_keys:
        terrain.shape_key_clear()
    color = results.get("color")
    fill_mesh(mesh, ground, (color.details["width"], color.details["height"]) if color else None)
    dress_ground(mesh, ground, color.path if color else None)
    remember(mesh, recipe, results)
    tiles = [each for each in bpy.data.objects if each.data == mesh and each.users_collection]
    set_water(tiles, water[0] if water else None)


def create(
    context: bpy.types.Context, recipe: Recipe, results: dict[str, Result]
) -> bpy.types.Object:
    """A new terrain at the 3D cursor."""
    first = recipe.songs[0].path
    name = f"{first.parent.name} world".strip() if any(recipe.grid) else first.stem
    terrain = bpy.data.objects.new(name, bpy.data.meshes.new(name))
    terrain.location = context.scene.cursor.location
    link(terrain, [context.collection])
    rebuild(terrain, recipe, results)
    return terrain
