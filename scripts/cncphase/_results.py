"""What all results share: showing as a table or a picture."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeVar, overload

from ._bounds import Bounds, to_bounds

Verdict = Literal["inside", "outside", "undecided"]
Record = dict[str, Any]
MODELS = ("cnc", "wigner", "stabilizer")
_ROWS_SHOWN = 12
Result = TypeVar("Result", bound="Tabular")


def columns(model: str, bounds: Bounds, verdict: str | None = None) -> Record:
    """Returns a model's columns, named as in the CSV files."""
    first = {} if verdict is None else {model: verdict}
    return {**first, f"{model}_lower": bounds.lower, f"{model}_upper": bounds.upper}


class Tabular:
    """A result that gives records, and shows as a table in a notebook."""

    def records(self) -> list[Record]:
        """Returns flat dictionaries, as `pandas.DataFrame` takes them."""
        raise NotImplementedError

    def _shown(self) -> list[Record]:
        """Returns the rows that a person sees."""
        return self.records()

    def _cells(self, most: int) -> list[list[str]]:
        records = self._shown()
        names = list(dict.fromkeys(name for record in records for name in record))
        rows = [
            [
                f"{value:.7g}" if isinstance(value, float) else str(value)
                for value in (record.get(name, "") for name in names)
            ]
            for record in records
        ]
        if len(rows) > most:
            half = most // 2
            rows[half:-half] = [["..."] * len(names)]
        return [names, *rows]

    def _text(self) -> str:
        cells = self._cells(_ROWS_SHOWN)
        widths = [max(map(len, column)) for column in zip(*cells)]
        return "\n".join(
            "  ".join(map(str.ljust, row, widths)).rstrip() for row in cells
        )

    def _repr_html_(self) -> str:
        rows = (
            "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in row)
            for index, row in enumerate(self._cells(5 * _ROWS_SHOWN))
            for tag in ["td" if index else "th"]
        )
        return "<table>" + "".join(f"<tr>{row}</tr>" for row in rows) + "</table>"


@dataclass(frozen=True, eq=False, repr=False)
class Report(Tabular):
    """The result of a sweep, copies, a survey, a slice, a plan or a Wigner function.

    The keys of the command's JSON document are attributes, such as `cnc.inside`.
    `svg` is the picture, and `latex` and `markdown` are the table, where it has them.
    """

    document: dict[str, Any]
    rows: list[Record]
    summary: str = ""
    svg: str = ""
    latex: str = ""
    markdown: str = ""

    def __getattr__(self, name: str) -> Any:
        return getattr(_Section(self.__dict__.get("document", {})), name)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.document]

    def __repr__(self) -> str:
        return self.summary or self._text()

    def records(self) -> list[Record]:
        return [dict(row) for row in self.rows]

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        # A notebook would prefer the table to the picture, so the page holds the one.
        if not self.svg:
            return {}
        picture = "".join(self.svg.partition("<svg")[1:])
        page = f"{picture}<pre>{html.escape(self.summary)}</pre>"
        return {"image/svg+xml": picture, "text/html": page}


class _Section:
    """Part of a JSON document, with its keys as attributes and its bounds as such."""

    def __init__(self, fields: dict[str, Any]) -> None:
        for key, value in fields.items():
            self.__dict__[key] = value if key == "settings" else _wrap(value)

    def __repr__(self) -> str:
        return repr(self.__dict__)


def _wrap(value: Any) -> Any:
    if isinstance(value, list):
        return [_wrap(item) for item in value]
    if isinstance(value, dict):
        return to_bounds(value) if set(value) == {"lower", "upper"} else _Section(value)
    return value


@dataclass(frozen=True, eq=False, repr=False)
class Table(Tabular, Sequence[Result]):
    """The results of several states, without their proofs.

    An index or a name gives one result. `latex` and `markdown` are for print.
    """

    names: list[str]
    results: list[Result]
    latex: str
    markdown: str

    @overload
    def __getitem__(self, key: int | str) -> Result:
        ...

    @overload
    def __getitem__(self, key: slice) -> list[Result]:
        ...

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, str):
            return dict(zip(self.names, self.results))[key]
        return self.results[key]

    def __iter__(self) -> Iterator[Result]:
        return iter(self.results)

    def __len__(self) -> int:
        return len(self.results)

    def __repr__(self) -> str:
        return self._text()

    def _shown(self) -> list[Record]:
        """Gives each model one column, as the command line does."""
        return [
            {"state": name, **{row["model"]: _cell(row) for row in result._shown()}}
            for name, result in zip(self.names, self.results)
        ]

    def records(self) -> list[Record]:
        return [
            {"state": name, **result.records()[0]}
            for name, result in zip(self.names, self.results)
        ]


def _cell(row: Record) -> str:
    if row.get("verdict") == "inside":
        return "inside"
    return " ".join(str(value) for key, value in row.items() if key != "model")


@dataclass(frozen=True, repr=False)
class Verification(Tabular):
    """What a saved result proves. It is true if the result is valid."""

    valid: bool
    finished: bool
    problems: list[str]
    checker: str
    assumptions: list[str]
    verdicts: dict[str, Verdict]
    proven: dict[str, Bounds]

    def __bool__(self) -> bool:
        return self.valid

    def __repr__(self) -> str:
        word = "valid" if self.valid else "NOT valid" if self.finished else "undecided"
        return "\n".join([word, *self.problems, self._text()]).strip()

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(repr(self))}</pre>"

    def records(self) -> list[Record]:
        return [
            {"model": model, "verdict": self.verdicts[model], **bounds._asdict()}
            for model, bounds in self.proven.items()
        ]


@dataclass(frozen=True, repr=False)
class Explanation:
    """An analysis for a person, as text and as a LaTeX document.

    `inequalities` has the inequality of each model that is outside, as in JSON.
    """

    text: str
    latex: str
    inequalities: dict[str, dict[str, Any]] = field(default_factory=dict)

    def __repr__(self) -> str:
        return self.text.rstrip()

    def _repr_latex_(self) -> str:
        body = self.latex.partition("\\begin{document}")[2]
        return body.rpartition("\\end{document}")[0].strip()

    def _repr_markdown_(self) -> str:
        """A notebook sets the mathematics, and takes the rest for Markdown."""
        text = re.sub(r"\\section\*\{(.*)}", r"#### \1", self._repr_latex_())
        text = text.replace("\\begin{align*}", "\n$$\\begin{aligned}")
        return text.replace("\\end{align*}", "\\end{aligned}$$")
