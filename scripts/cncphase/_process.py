"""The one Java process that serves every call."""

from __future__ import annotations

import atexit
import json
import locale
import os
import re
import shlex
import subprocess
import sys
import threading
import time
import warnings
from pathlib import Path
from types import FrameType
from typing import Any, Callable

_ASCII = ("ANSI_X3.4-1968", "US-ASCII")
_REFUSED = 2
_ANSWERS = (0, 3)
# Ctrl-C in a call this young is meant for the loop around it.
_SECONDS_WORTH_KEEPING = 1.0


class CncError(RuntimeError):
    """The program failed, or could not be started."""


class BadInput(CncError, ValueError):
    """The program refused the input; the message names the cause."""


class CncNote(UserWarning):
    """The program repaired the input, allowed for rounding, or fell back."""


def launcher(terminal: bool = False) -> list[str]:
    """Returns the words that start the program."""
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
        *("-Xlog:disable", "-Djava.awt.headless=true", "-XX:-UsePerfData"),
        *("-XX:FreqInlineSize=100", "-XX:InlineSmallCode=1000"),
        f"-Dcnc.terminal={terminal}",
        *shlex.split(os.environ.get("CNC_JAVA_OPTS", "")),
        "-jar",
        str(package / "cnc.jar"),
    ]


def environment() -> dict[str, str]:
    """Java reads names in the locale's encoding, and the C locale has only ASCII."""
    plain = os.name == "posix" and locale.nl_langinfo(locale.CODESET) in _ASCII
    return {**os.environ, **({"LC_ALL": "C.UTF-8"} if plain else {})}


class _Server:
    def __init__(self) -> None:
        self._forget()

    def _forget(self) -> None:
        self._lock = threading.Lock()
        self._owner: int | None = None
        self._folder = ""
        self.process: subprocess.Popen[str] | None = None

    def _start(self) -> subprocess.Popen[str]:
        try:
            return subprocess.Popen(
                [*launcher(), "serve"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                encoding="utf-8",
                env=environment(),
                start_new_session=True,
            )
        except OSError as error:
            raise CncError(f"Java 17 or newer is needed: {error}") from error

    def ask(
        self, request: dict[str, Any], answer: Callable[[float], str] | None
    ) -> Any:
        if self._owner == threading.get_ident():
            raise CncError("a function that is being swept cannot call cncphase")
        with self._lock:
            # Java resolves relative paths against the folder in which it started.
            folder, self._folder = self._folder, os.getcwd()
            moved = folder != self._folder
            if self.process is None or self.process.poll() is not None or moved:
                self.close()
                self.process = self._start()
            try:
                self._owner = threading.get_ident()
                self._send(json.dumps(request))
                return self._converse(answer)
            except BaseException:
                # A late answer must not go to the next request.
                self.close()
                raise
            finally:
                self._owner = None

    def _converse(self, answer: Callable[[float], str] | None) -> Any:
        """The first Ctrl-C asks for the result so far, and the second gives up."""
        patient_from = time.monotonic() + _SECONDS_WORTH_KEEPING
        stopped = False
        message = None
        while True:
            try:
                message = message or self._receive()
                if "ask" not in message or answer is None:
                    return {**message, "stopped": stopped}
                reply, message = json.dumps({"state": answer(message["ask"])}), None
                self._send(reply)
            except KeyboardInterrupt:
                if stopped or time.monotonic() < patient_from:
                    raise
                stopped = True
                self._send("stop")

    def _send(self, line: str) -> None:
        assert self.process and self.process.stdin
        try:
            self.process.stdin.write(line + "\n")
            self.process.stdin.flush()
        except OSError as error:
            raise CncError("the Java process ended without an answer") from error

    def _receive(self) -> Any:
        assert self.process and self.process.stdout
        try:
            return json.loads(self.process.stdout.readline())
        except (OSError, ValueError) as error:
            raise CncError("the Java process ended without an answer") from error

    def close(self) -> None:
        process, self.process = self.process, None
        if process is not None:
            process.kill()
            process.communicate()


server = _Server()
atexit.register(server.close)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=server._forget)


def _warn(message: str) -> None:
    """Points the warning at the caller's own line."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, CncNote, stacklevel=level)


def output(
    arguments: list[str],
    folder: str = "",
    answer: Callable[[float], str] | None = None,
    also: int | None = None,
) -> str:
    """Returns what a command prints. Messages omit the temporary folder.

    `also` is one more exit status that may come with a result.
    """
    # A call that has a folder was made with keywords, and is advised in them.
    request: dict[str, Any] = {"arguments": arguments}
    if folder:
        request["keywords"] = True
    reply = server.ask(request, answer)
    errors = reply["err"].replace(folder + os.sep, "") if folder else reply["err"]
    lines = [line for line in errors.splitlines() if not re.match(r" *\d+ s  ", line)]
    notes = [line for line in lines if line.startswith("note: ")]
    if reply["status"] not in (*_ANSWERS, also if reply["out"] else 0):
        message = "\n".join(line for line in lines if line not in notes)
        kind = BadInput if reply["status"] == _REFUSED else CncError
        raise kind(message.removeprefix("cnc: "))
    for note in notes:
        _warn(note.removeprefix("note: "))
    if reply["stopped"]:
        _warn("interrupted; this is the result so far")
    return str(reply["out"])


def command(name: str, *arguments: object) -> Any:
    """Runs any command of the command line, and returns its JSON document.

    Args:
        name: The command, such as "enumerate".
        arguments: Its words, such as "-d", 3, "-n", 2.
    """
    return json.loads(output([name, "--json", *map(str, arguments)]))
