"""A camera on the toolkit's flight path, with the song in the sequencer."""

import json
import math
import os
from pathlib import Path
from typing import Any

import bpy
from mathutils import Euler, Vector

from .cache import Result
from .job_operator import JobOperator
from .meshes import upright
from .paths import as_link, located
from .scene import (
    ROLE,
    TerrainOperator,
    attach,
    checked_terrain,
    frames_per_second,
    remove_if_unused,
    remove_parts,
)
from .stages import Stage, flags
from .terrain import height_source
from .viewport import FAR_WIDTHS, NEAR_WIDTHS

LENS_MILLIMETRES = 24


def add_camera(
    scene: bpy.types.Scene, terrain: bpy.types.Object, keys: list[dict[str, Any]]
) -> None:
    remove_parts(terrain, "camera")
    name = f"{terrain.name} flight"
    lens = bpy.data.cameras.new(name)
    lens.lens = LENS_MILLIMETRES
    width = terrain.data.earthtone.width_metres * max(map(abs, terrain.matrix_world.to_scale()))
    lens.clip_start, lens.clip_end = NEAR_WIDTHS * width, FAR_WIDTHS * width
    camera = attach(bpy.data.objects.new(name, lens), terrain, "camera")

    rotation = Euler()
    for key in keys:
        position, target = (Vector(upright(key[name])) for name in ("position", "target"))
        # Each rotation is taken near the last, so that none spins the long way round.
        rotation = (target - position).to_track_quat("-Z", "Y").to_euler("XYZ", rotation)
        camera.location, camera.rotation_euler = position, rotation
        frame = scene.frame_start + key["seconds"] * frames_per_second(scene)
        camera.keyframe_insert("location", frame=frame)
        camera.keyframe_insert("rotation_euler", frame=frame)
    scene.camera = camera


def top_strips(scene: bpy.types.Scene) -> Any:
    editor = scene.sequence_editor or scene.sequence_editor_create()
    return editor.strips if bpy.app.version >= (4, 4) else editor.sequences


def remove_song(scene: bpy.types.Scene) -> None:
    strips = top_strips(scene)
    for strip in [strip for strip in strips if strip.get(ROLE) == "song"]:
        sound = strip.sound
        strips.remove(strip)
        remove_if_unused(sound)


def add_song(scene: bpy.types.Scene, path: Path, start_seconds: float) -> None:
    """Places the song so that the moment `start_seconds` falls on the scene's first frame."""
    strips = top_strips(scene)
    channel = max((strip.channel for strip in strips), default=0) + 1
    frame = scene.frame_start - round(start_seconds * frames_per_second(scene))
    strip = strips.new_sound(path.stem, str(path), channel, frame)
    strip[ROLE], strip.sound.filepath = "song", as_link(path)
    scene.sync_mode = "AUDIO_SYNC"


class EARTHTONE_OT_fly_through(TerrainOperator, JobOperator):
    """Add a camera that crosses the land from west to east, in time with its song"""

    bl_idname = "earthtone.fly_through"
    bl_label = "Fly through"

    def plan(self, context: bpy.types.Context) -> dict[str, Stage]:
        terrain = checked_terrain(context.active_object)
        self._name = terrain.name
        names = ("width", "length", "relief")
        built = {name: getattr(terrain.data.earthtone, f"{name}_metres") for name in names}
        stage = Stage("flight", (height_source(terrain),), "flight.json", flags(built, *names))
        return {"flight": stage}

    def apply(self, context: bpy.types.Context, results: dict[str, Result]) -> None:
        terrain, scene = checked_terrain(bpy.data.objects.get(self._name)), context.scene
        flight = json.loads(results["flight"].path.read_bytes())
        add_camera(scene, terrain, flight["keys"])
        frames = math.ceil(flight["durationSeconds"] * frames_per_second(scene))
        scene.frame_end = scene.frame_start + frames
        scene.frame_set(scene.frame_start)

        remove_song(scene)
        record = terrain.data.earthtone
        if not any(record.grid):
            self._play(context, located(record.songs[0].path), flight["startSeconds"])
        self.report({"INFO"}, "Look through the camera (Numpad 0) and press Space")

    def _play(self, context: bpy.types.Context, song: Path, start_seconds: float) -> None:
        if not os.path.isfile(song):
            self.report({"WARNING"}, f"{song} is missing, so the flight is silent")
            return
        try:
            add_song(context.scene, song, start_seconds)
        except RuntimeError:
            self.report({"WARNING"}, f"Blender cannot play {song}, so the flight is silent")
        # From 5.0 on, the sequencer shows only the scene that its workspace names.
        if getattr(context.workspace, "sequencer_scene", True) is None:
            context.workspace.sequencer_scene = context.scene


CLASSES = (EARTHTONE_OT_fly_through,)
