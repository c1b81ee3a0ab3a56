"""The settings, and what a terrain remembers.

All of this is saved in .blend files, which later releases must open: never rename a property or
renumber an enum item, and raise FORMAT_VERSION when a meaning changes.
"""

from typing import Any

import bpy
from bpy.props import (
    BoolProperty,
    CollectionProperty,
    EnumProperty,
    FloatProperty,
    IntProperty,
    IntVectorProperty,
    PointerProperty,
    StringProperty,
)

from .paths import PATH_OPTIONS
from .stages import Values

FORMAT_VERSION = 1
MAX_SIZE = 8193
MAX_METRES = 1_000_000
MAX_SECONDS = 24 * 3600

METHODS = (
    ("landscape", "Landscape", "The song lifts the land, and rivers carve it", 0),
    ("fourier", "Fourier", "Ripples and dunes, from a short passage of the waveform", 1),
    ("spectrogram", "Spectrogram", "The literal picture: time by pitch by level", 2),
)
LANDFORMS = (
    ("auto", "Automatic", "From the sound: calm music gives gentle land, and loud music rugged", 0),
    ("alpine", "Alpine", "Sharp ridges and snow", 1),
    ("hills", "Hills", "Rolling green country", 2),
    ("canyons", "Canyons", "Mesas, gorges and strata", 3),
    ("islands", "Islands", "Peaks and beaches in a wide sea", 4),
    ("dunes", "Dunes", "Wind-blown sand", 5),
    ("fjords", "Fjords", "Steep valleys that the sea has flooded", 6),
    ("volcanic", "Volcanic", "Cones and dark rock", 7),
)
EDGES = (
    ("auto", "By method", "Tile, or Free for a spectrogram", 0),
    ("tile", "Tile", "Copies of this terrain join without a seam", 1),
    ("flat", "Flat", "The border sinks to height 0, so that any two such terrains join", 2),
    ("free", "Free", "The border is left open, and does not join", 3),
)
STYLES = (
    ("smooth", "Smooth", "A fine mesh with a colour texture", 0),
    ("lowpoly", "Low-poly", "Hard edges, and one colour a face", 1),
)
SCALES = (
    ("log", "Logarithmic", "Each octave is as wide as the next", 0),
    ("mel", "Mel", "Spaced as the ear hears pitch", 1),
    ("linear", "Linear", "Each hertz is as wide as the next", 2),
    ("decades", "Decades", "Groups of ten bands, each group coarser than the last", 3),
)


def choice(name: str, description: str, items: tuple[tuple[str, str, str, int], ...]) -> Any:
    return EnumProperty(name=name, description=description, items=items, options=set())


def whole(name: str, description: str, default: int, low: int, high: int, **more: Any) -> Any:
    limits = {"default": default, "min": low, "max": high}
    return IntProperty(name=name, description=description, options=set(), **limits, **more)


def real(name: str, description: str, default: float, low: float, high: float, **more: Any) -> Any:
    limits = {"default": default, "min": low, "max": high}
    return FloatProperty(name=name, description=description, options=set(), **limits, **more)


def metres(name: str, description: str, default: float, low: float = 0.01) -> Any:
    return real(name, description, default, low, MAX_METRES, unit="LENGTH", step=100)


def override(otherwise: str) -> Any:
    description = f"Use this value. When off, {otherwise}"
    return BoolProperty(name="Set", description=description, options=set())


class Options:
    """The toolkit's options, by their own names. `use_x` off leaves `x` to the toolkit."""

    method: choice("Method", "How sound becomes height", METHODS)
    landform: choice("Landform", "The kind of land", LANDFORMS)
    size: whole("Size", "Vertices along each side", 513, 2, MAX_SIZE, soft_max=2049)
    seed: whole("Seed", "Each number gives another variation of the same song", 0, 0, 2**31 - 1)
    use_smoothness: override("the method and the sound choose it")
    smoothness: real("Smoothness", "Higher gives fewer, broader forms", 2.1, 0, 8, soft_max=4)
    use_sea_level: override("the sound chooses it")
    sea_level: real("Sea level", "The share of the land under water", 0.2, 0, 1, subtype="FACTOR")
    edges: choice("Edges", "How the terrain meets its neighbours", EDGES)
    style: choice("Style", "The look of the mesh", STYLES)

    width: metres("Width", "The distance from west to east", 100)
    use_length: override("it is in proportion to the width")
    length: metres("Length", "The distance from north to south", 100)
    use_relief: override("it is the landform's own")
    relief: metres("Relief", "The height from the lowest ground to the highest", 15, low=0)

    water: BoolProperty(
        name="Water", description="Add a water surface at sea level", default=True, options=set()
    )
    use_erosion: override("a landscape is fully eroded, and the other methods not at all")
    erosion: real("Erosion", "How deeply rivers carve the land", 1, 0, 1, subtype="FACTOR")
    use_rows: override("the grid is square")
    rows: whole("Rows", "Vertices from north to south", 513, 2, MAX_SIZE, soft_max=2049)
    use_start: override("the passage begins where the song does")
    start: real("Start", "Seconds into the song at which the passage begins", 0, 0, MAX_SECONDS)
    use_duration: override("the passage runs to the end of the song")
    duration: real("Duration", "Seconds that the passage lasts", 30, 0.001, MAX_SECONDS)
    bands: whole("Bands", "The spectrogram's frequency bands", 100, 2, MAX_SIZE)
    scale: choice("Scale", "The spectrogram's frequency scale", SCALES)
    use_texture_size: override("the toolkit chooses it from the size")
    texture_size: whole("Texture", "Pixels along each side of the colour map", 2048, 2, MAX_SIZE)
    use_facets: override("the toolkit chooses it")
    facets: whole("Facets", "Low-poly cells along the longer side", 48, 1, MAX_SIZE - 1)
    use_max_triangles: override("the mesh is the full grid")
    max_triangles: whole(
        "Triangles",
        "Use at most this many triangles, where they matter most",
        50_000,
        2,
        2 * (MAX_SIZE - 1) ** 2,
    )


PROPERTY_NAMES = tuple(Options.__annotations__)
OPTION_NAMES = tuple(name for name in PROPERTY_NAMES if not name.startswith("use_"))


def snapshot(options: Any) -> Values:
    """Plain copies of the properties, which outlive an undo."""
    return {name: getattr(options, name) for name in PROPERTY_NAMES}


def effective(properties: Values) -> Values:
    """What the toolkit is told: None for each option that is switched off."""
    return {n: properties[n] if properties.get(f"use_{n}", True) else None for n in OPTION_NAMES}


def store(properties: Values, options: Any) -> None:
    """Sets every property, so that a later release's defaults cannot change a saved terrain."""
    for name, value in properties.items():
        setattr(options, name, value)


class Settings(Options, bpy.types.PropertyGroup):
    """A scene's settings for new terrains."""

    version: IntProperty(default=FORMAT_VERSION, options={"HIDDEN"})


class Song(bpy.types.PropertyGroup):
    path: StringProperty(
        name="Song",
        description="The recording that this land is made from",
        subtype="FILE_PATH",
        options=PATH_OPTIONS,
    )
    # Finds the decoded sound in the cache when the file itself has gone.
    key: StringProperty(options={"HIDDEN"})


class Record(Options, bpy.types.PropertyGroup):
    """What a mesh was made from. The options may have been edited since; the rest is as built."""

    # 0 on every mesh that is not a terrain.
    version: IntProperty(options={"HIDDEN"})
    songs: CollectionProperty(type=Song)
    # A world's columns and rows of songs; 0 for a single song.
    grid: IntVectorProperty(size=2, options={"HIDDEN"})
    height_map: PointerProperty(type=bpy.types.Image)
    width_metres: FloatProperty(options={"HIDDEN"})
    length_metres: FloatProperty(options={"HIDDEN"})
    relief_metres: FloatProperty(options={"HIDDEN"})
    edges_join: BoolProperty(options={"HIDDEN"})
    summary: StringProperty(options={"HIDDEN"})


CLASSES = (Settings, Song, Record)
