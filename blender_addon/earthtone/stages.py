"""Which of the toolkit's tasks make a terrain, and which settings each one takes."""

import hashlib
import json
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from .deno import toolkit_digest

Values = dict[str, Any]
"""Settings by name. None leaves one to the toolkit."""


@dataclass(frozen=True)
class Source:
    """A file that the toolkit did not make. Its key changes when its content does."""

    path: Path
    key: str


@dataclass(frozen=True)
class Stage:
    task: str
    inputs: "tuple[Stage | Source, ...]"
    output: str
    flags: tuple[str, ...] = ()
    writes_folder: bool = False

    @cached_property
    def key(self) -> str:
        recipe = [toolkit_digest(), [each.key for each in self.inputs], self.flags]
        return f"{self.task}-{hashlib.sha256(json.dumps(recipe).encode()).hexdigest()[:20]}"

    def first_source(self) -> Source:
        first = self.inputs[0]
        return first if isinstance(first, Source) else first.first_source()


def flags(values: Values, *names: str) -> tuple[str, ...]:
    words: list[str] = []
    for name in names:
        value, flag = values[name], "--" + name.replace("_", "-")
        if value is True:
            words.append(flag)
        elif value is not None and value is not False:
            # Blender's floats have seven digits: 0.3 comes back as 0.30000001192.
            words += [flag, f"{value:.7g}" if isinstance(value, float) else str(value)]
    return tuple(words)


def grid_flags(values: Values) -> tuple[str, ...]:
    size = f"{values['size']}x{values['rows'] or values['size']}"
    return ("--size", size, *flags(values, "seed"))


def land_flags(values: Values) -> tuple[str, ...]:
    edges = () if values["edges"] == "auto" else flags(values, "edges")
    shaping = flags(values, "landform", "smoothness", "sea_level", "erosion")
    return grid_flags(values) + shaping + edges


def terrain_goals(height: Stage, values: Values) -> dict[str, Stage]:
    """The files of one terrain. Neither the mesh nor the colours wait for the other."""
    lowpoly = values["style"] == "lowpoly"
    detail = "facets" if lowpoly else "max_triangles"
    shape = flags(values, "width", "length", "relief", "style", "water", detail)
    goals = {"height": height, "mesh": Stage("mesh", (height,), "terrain.glb", shape)}
    if not lowpoly:
        goals["color"] = Stage("texture", (height,), "color.png", flags(values, "texture_size"))
    return goals


def song_goals(song: Source, values: Values) -> dict[str, Stage]:
    decode = Stage("decode", (song,), "mono.f32", flags(values, "start", "duration"))
    # The landscape analysis is the same at every size and seed, so new variations share it.
    analysis = {
        "landscape": (),
        "fourier": grid_flags(values),
        "spectrogram": grid_flags(values) + flags(values, "bands", "scale"),
    }[values["method"]]
    spectrum = Stage("spectrum", (decode,), "spectrum.bin", flags(values, "method") + analysis)
    return terrain_goals(Stage("height", (spectrum,), "height.png", land_flags(values)), values)


def world_goals(songs: list[Source], grid: tuple[int, int], values: Values) -> dict[str, Stage]:
    """One mesh over the whole world. As for the `world` task, sizes are those of one region."""
    columns, rows = grid
    # Only the height map is used, so the task's own tiles are made as cheaply as they can be.
    layout = ("--grid", f"{columns}x{rows}", "--geometry-only", "--format", "glb")
    decoded = tuple(Stage("decode", (song,), "mono.f32") for song in songs)
    height = Stage("world", decoded, "height.png", layout + land_flags(values), True)
    width, length = values["width"] * columns, values["length"] and values["length"] * rows
    return terrain_goals(height, values | {"width": width, "length": length})
