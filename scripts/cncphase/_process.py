"""The one Java process that serves every call."""

from __future__ import annotations

import atexit
import json
import os
import re
import shlex
import subprocess
import threading
import warnings
from pathlib import Path
from typing import Any

_REFUSED = 2
_ANSWERS = (0, 3)


class CncError(RuntimeError):
    """The program failed, or could not be started."""


class BadInput(CncError, ValueError):
    """The program refused the input; the message names the cause."""


class CncNote(UserWarning):
    """The program repaired the input, allowed for rounding, or fell back."""


def _command() -> list[str]:
    package = Path(__file__).resolve().parent
    if not (package / "cnc.jar").exists():
        return [str(package.parent / "cnc")]
    home = os.environ.get("JAVA_HOME")
    # The JVM refuses two collectors, so the user's choice stands alone.
    names = ("CNC_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
    chosen = " ".join(os.environ.get(name, "") for name in names)
    return [
        str(Path(home, "bin", "java")) if home else "java",
        *([] if re.search(r"-XX:\+Use\w+GC\b", chosen) else ["-XX:+UseParallelGC"]),
        "-Xlog:disable",
        *shlex.split(os.environ.get("CNC_JAVA_OPTS", "")),
        "-jar",
        str(package / "cnc.jar"),
    ]


class _Server:
    def __init__(self) -> None:
        self._forget()

    def _forget(self) -> None:
        self._lock = threading.Lock()
        self._folder = ""
        self.process: subprocess.Popen[str] | None = None

    def _start(self) -> subprocess.Popen[str]:
        try:
            return subprocess.Popen(
                [*_command(), "serve"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                encoding="utf-8",
                start_new_session=True,
            )
        except OSError as error:
            raise CncError(f"Java 17 or newer is needed: {error}") from error

    def ask(self, arguments: list[str]) -> Any:
        with self._lock:
            # Java resolves relative paths against the folder in which it started.
            folder, self._folder = self._folder, os.getcwd()
            moved = folder != self._folder
            if self.process is None or self.process.poll() is not None or moved:
                self.close()
                self.process = self._start()
            assert self.process.stdin and self.process.stdout
            try:
                self.process.stdin.write(json.dumps({"arguments": arguments}) + "\n")
                self.process.stdin.flush()
                return json.loads(self.process.stdout.readline())
            except (OSError, ValueError) as error:
                self.close()
                raise CncError("the Java process ended without an answer") from error
            except BaseException:
                # After Ctrl-C, the late answer must not go to the next request.
                self.close()
                raise

    def close(self) -> None:
        process, self.process = self.process, None
        if process is not None:
            process.kill()
            process.communicate()


server = _Server()
atexit.register(server.close)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=server._forget)


def run(arguments: list[str], folder: str) -> Any:
    """Returns a command's JSON document. Messages omit the temporary folder."""
    reply = server.ask([arguments[0], "--json", *arguments[1:]])
    lines = reply["err"].replace(folder + os.sep, "").splitlines()
    notes = [line for line in lines if line.startswith("note: ")]
    if reply["status"] not in _ANSWERS:
        message = "\n".join(line for line in lines if line not in notes)
        kind = BadInput if reply["status"] == _REFUSED else CncError
        raise kind(message.removeprefix("cnc: "))
    for note in notes:
        warnings.warn(note.removeprefix("note: "), CncNote, stacklevel=3)
    return json.loads(reply["out"])
