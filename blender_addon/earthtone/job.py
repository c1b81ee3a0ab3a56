"""Runs stages in the background. Nothing here touches bpy, which is not safe off its own thread."""

import contextlib
import json
import os
import signal
import subprocess
import sys
import threading
from pathlib import Path
from typing import Any

from .cache import Cache, Result
from .deno import Deno
from .errors import EarthtoneError
from .stages import Source, Stage

STAGE_LABELS = {
    "decode": "Decoding",
    "spectrum": "Listening",
    "height": "Raising the land",
    "texture": "Colouring",
    "mesh": "Meshing",
    "world": "Building the world",
    "flight": "Planning the flight",
    "sonify": "Making the ambience",
}
DOWNLOAD_LABEL = "Downloading packages"


def start_process(command: list[str], folder: Path, env: dict[str, str]) -> subprocess.Popen[str]:
    return subprocess.Popen(
        command,
        cwd=folder,
        env=env,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def end_process(process: subprocess.Popen[str]) -> None:
    """Ends it at once, with the ffmpeg that it may have started. Its folder is thrown away."""
    with contextlib.suppress(OSError):
        if sys.platform == "win32":
            process.kill()
        elif process.returncode is None:
            os.killpg(process.pid, signal.SIGKILL)


def parse_event(line: str) -> dict[str, Any]:
    try:
        return json.loads(line) if line.startswith('{"event"') else {}
    except ValueError:
        return {}


class Job:
    """Makes each goal on its own thread, with whatever it needs that the cache lacks."""

    def __init__(self, goals: dict[str, Stage], deno: Deno, cache: Cache) -> None:
        self.label = "Starting"
        self.error: str | None = None
        self.cancelled = False
        self.cache = cache
        self._goals = goals
        self._deno = deno
        self._results: dict[str, Result] = {}
        self._fractions: dict[str, float] = {}
        self._turns: dict[str, threading.Lock] = {}
        self._processes: list[subprocess.Popen[str]] = []
        self._starting = threading.Lock()
        for stage in goals.values():
            self._plan(stage, needed=True)
        self._threads = [
            threading.Thread(target=self._work, args=(stage,), daemon=True)
            for stage in goals.values()
        ]
        for thread in self._threads:
            thread.start()

    @property
    def done(self) -> bool:
        return not any(thread.is_alive() for thread in self._threads)

    @property
    def status(self) -> str:
        shares = list(self._fractions.values()) or [1.0]
        return f"{self.label}: {sum(shares) / len(shares):.0%}"

    @property
    def results(self) -> dict[str, Result]:
        return {name: self._results[stage.key] for name, stage in self._goals.items()}

    @property
    def warnings(self) -> list[str]:
        return list(dict.fromkeys(w for each in self._results.values() for w in each.warnings))

    def wait(self) -> None:
        for thread in self._threads:
            thread.join()

    def cancel(self) -> None:
        self.cancelled = True
        self._stop("Cancelled")
        self.wait()

    def _stop(self, error: str) -> None:
        with self._starting:
            self.error = self.error or error
            for process in self._processes:
                end_process(process)

    def _plan(self, stage: Stage, needed: bool) -> None:
        # Entries that this run can skip are looked up too, which keeps them in the cache.
        if result := self.cache.find(stage.key, stage.output):
            self._results[stage.key] = result
        elif needed:
            self._fractions[stage.key] = 0.0
            self._turns[stage.key] = threading.Lock()
        for each in stage.inputs:
            if isinstance(each, Stage):
                self._plan(each, needed and not result)

    def _work(self, goal: Stage) -> None:
        try:
            self._make(goal)
        except EarthtoneError as error:
            self._stop(str(error))
        except OSError as error:
            self._stop(f"{error.filename or goal.task}: {error.strerror}")
        except Exception as error:
            self._stop(f"{goal.task} failed unexpectedly: {error!r}")

    def _make(self, stage: Stage | Source) -> Path:
        if isinstance(stage, Source):
            return stage.path
        with self._turns.get(stage.key, contextlib.nullcontext()):
            if stage.key not in self._results:
                inputs = [self._make(each) for each in stage.inputs]
                with self.cache.scratch() as folder:
                    made = self._run(stage, inputs, folder)
                    self._results[stage.key] = self.cache.keep(stage.key, made)
                self._fractions[stage.key] = 1.0
        return self._results[stage.key].path

    def _run(self, stage: Stage, inputs: list[Path], folder: Path) -> Result:
        output = folder / stage.output
        target = folder if stage.writes_folder else output
        arguments = [*map(str, inputs), "-o", str(target), *stage.flags]
        command = self._deno.command(stage.task, arguments, folder)
        with self._starting:
            if self.error:
                raise EarthtoneError(self.error)
            process = start_process(command, folder, self._deno.environment())
            self._processes.append(process)
        self.label = STAGE_LABELS[stage.task]
        with process:
            events, other_lines = self._follow(stage, process)

        def messages(kind: str) -> list[str]:
            texts = [event["message"] for event in events if event["event"] == kind]
            # The user knows the song, not the working file that was made from it.
            for given, path in zip(stage.inputs, inputs, strict=True):
                if isinstance(given, Stage):
                    texts = [t.replace(str(path), str(given.first_source().path)) for t in texts]
            return texts

        details = next((event for event in events if event["event"] == "result"), None)
        if process.returncode != 0 or details is None:
            message = next(iter(messages("error")), None)
            raise EarthtoneError(self._deno.explain(message, other_lines, process.returncode))
        return Result(output, details, messages("warning"))

    def _follow(
        self, stage: Stage, process: subprocess.Popen[str]
    ) -> tuple[list[dict[str, Any]], list[str]]:
        """Shows progress until the process ends. Returns its other events, and its plain lines."""
        events: list[dict[str, Any]] = []
        other_lines: list[str] = []
        for line in process.stdout or ():
            event = parse_event(line)
            if event.get("event") == "progress":
                self.label = STAGE_LABELS[stage.task]
                self._fractions[stage.key] = max(self._fractions[stage.key], event["fraction"])
            elif event:
                events.append(event)
            elif line.startswith("Download"):
                self.label = DOWNLOAD_LABEL
            else:
                other_lines.append(line.strip())
        return events, other_lines
