"""Paths as Blender users give them."""

import os
from pathlib import Path

import bpy

# From 4.5 on, a property has to declare that it understands `//`.
PATH_OPTIONS = {"PATH_SUPPORTS_BLEND_RELATIVE"} if bpy.app.version >= (4, 5) else set()


def absolute(typed: str) -> Path:
    """`//` is the .blend file's folder, or the current folder while the file is unsaved."""
    return Path(os.path.abspath(os.path.expanduser(bpy.path.abspath(typed))))


def located(stored: str) -> Path:
    """A stored file, or its namesake beside the .blend file when the two have moved."""
    path = absolute(stored)
    name = stored.replace("\\", "/").rpartition("/")[2]
    beside = Path(bpy.data.filepath).parent / name
    moved = bpy.data.filepath and not os.path.exists(path) and os.path.isfile(beside)
    return beside if moved else path
