# Blender brings this module, without types; pyright takes every name in it as Any.
from typing import Any

def __getattr__(name: str) -> Any: ...
