"""Finding Deno, and calling the toolkit that ships inside the add-on."""

import json
import os
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from .errors import EarthtoneError

TOOLKIT = Path(__file__).parent / "toolkit"
INSTALL_PAGE = "https://docs.deno.com/runtime/getting_started/installation/"
MISSING = "Deno was not found. Install it from deno.com, or give its path in the preferences"
OFFLINE = (
    "The first run downloads the toolkit's packages. "
    "Turn on Allow Online Access, under Preferences > System > Network"
)

# Where the installers and package managers put programs. A Blender that was started from the Dock
# or a desktop icon has few of these on its PATH.
UNIX_FOLDERS = (
    "$DENO_INSTALL/bin",
    "~/.deno/bin",
    "/opt/homebrew/bin",
    "/usr/local/bin",
    "/opt/local/bin",
    "/home/linuxbrew/.linuxbrew/bin",
    "~/.local/bin",
    "~/.cargo/bin",
    "~/.nix-profile/bin",
    "/snap/bin",
    "/usr/bin",
)
WINDOWS_FOLDERS = (
    r"$DENO_INSTALL\bin",
    r"~\.deno\bin",
    r"$LOCALAPPDATA\Microsoft\WinGet\Links",
    r"~\scoop\shims",
    r"$ProgramData\chocolatey\bin",
    r"$APPDATA\npm\node_modules\deno",
    r"~\.cargo\bin",
)


def search_path() -> list[str]:
    """PATH, and then the usual install folders."""
    usual = WINDOWS_FOLDERS if sys.platform == "win32" else UNIX_FOLDERS
    expanded = [os.path.expanduser(os.path.expandvars(folder)) for folder in usual]
    return [folder for folder in os.get_exec_path() + expanded if os.path.isabs(folder)]


def find_deno(preferred: str) -> Path:
    """The program that `preferred` names or holds; without that, the first on the search path."""
    # Never npm's deno.cmd: a batch file would hand the song's name to a shell.
    name = "deno.exe" if sys.platform == "win32" else "deno"
    if preferred:
        places = [Path(preferred), Path(preferred, name)]
    else:
        places = [Path(folder, name) for folder in search_path()]
    for place in places:
        if os.path.isfile(place) and os.access(place, os.X_OK):
            return place
    raise EarthtoneError(
        f"There is no Deno at {preferred}. Mend or clear that path in the preferences"
        if preferred
        else MISSING
    )


def toolkit_digest() -> str:
    return (TOOLKIT / "digest.txt").read_text(encoding="ascii")


@dataclass(frozen=True)
class Deno:
    program: Path
    online: bool

    def command(self, task: str, arguments: list[str], scratch: Path) -> list[str]:
        """The command line of a task, with just the permissions that deno.json gives it."""
        config = TOOLKIT / "deno.json"
        words = json.loads(config.read_bytes())["tasks"][task].split()
        # Deno rewrites its lock file, and nothing may be written in the add-on's folder.
        lock = shutil.copyfile(TOOLKIT / "deno.lock", scratch / "deno.lock")
        return [
            str(self.program),
            "run",
            "--no-prompt",
            f"--config={config}",
            f"--lock={lock}",
            *([] if self.online else ["--cached-only"]),
            *[word for word in words if word.startswith("--allow-")],
            str(TOOLKIT / "scripts" / f"{task}.ts"),
            "--json",
            *arguments,
        ]

    def environment(self) -> dict[str, str]:
        # Deno will not start ffmpeg under the library paths that some Blender packages set.
        kept = {k: v for k, v in os.environ.items() if not k.startswith(("LD_", "DYLD_"))}
        return kept | {
            "PATH": os.pathsep.join(search_path()),
            "NO_COLOR": "1",
            "DENO_NO_UPDATE_CHECK": "1",
            "DENO_NO_PACKAGE_JSON": "1",
        }

    def explain(self, message: str | None, other_lines: list[str], status: int) -> str:
        """Why a task failed: the toolkit's own `message` if it gave one, or else Deno's words."""
        if not self.online and any("--cached-only" in t for t in [message or "", *other_lines]):
            return OFFLINE
        if message:
            return message
        cause = next((line for line in other_lines if line.startswith("error")), None)
        if cause is None:
            return f"{self.program} stopped with status {status} and no result"
        return (
            f"Deno could not run the toolkit ({cause.partition(': ')[2]}). "
            "It needs Deno 2, and the internet on the first run"
        )
