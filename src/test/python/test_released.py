"""Holds the module's names, arguments and attributes to those that were released."""

import dataclasses
import inspect
import re
import unittest
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import cncphase

LISTING = Path(__file__).parents[1] / "resources" / "released" / "python.txt"


def arguments(name: str, function: Any) -> Iterator[str]:
    for place, argument in enumerate(inspect.signature(function).parameters.values()):
        if argument.kind == argument.POSITIONAL_OR_KEYWORD:
            yield f"{name}({place}: {argument.name})"
        elif argument.kind == argument.KEYWORD_ONLY:
            yield f"{name}({argument.name}=)"
    # The shared keywords are named only in the docstring.
    for keyword in re.findall(r"(?m)^    (\w+): ", function.__doc__ or ""):
        yield f"{name} takes {keyword}"


def today() -> Iterator[str]:
    for name in cncphase.__all__:
        thing = getattr(cncphase, name)
        yield name
        if inspect.isfunction(thing):
            yield from arguments(name, thing)
            continue
        if dataclasses.is_dataclass(thing):
            names = [field.name for field in dataclasses.fields(thing)]
            yield from (f"{name}.{key}" for key in names if not key.startswith("_"))
        for kind in thing.__mro__:
            if kind.__module__.startswith("cncphase"):
                yield from (f"{name}.{key}" for key in vars(kind) if key[0] != "_")


class ReleasedTest(unittest.TestCase):
    def test_the_listing_holds_all_that_is_public_and_nothing_is_gone(self) -> None:
        listed = set(LISTING.read_text(encoding="utf-8").splitlines())
        self.assertEqual(sorted(listed - set(today())), [], "released, and now missing")
        self.assertEqual(sorted(set(today()) - listed), [], f"new; add to {LISTING}")
