"""What the library answers. The attributes are the JSON's keys."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, is_dataclass
from datetime import date
from decimal import Decimal
from typing import Any, Literal, TypeAlias

from configurator.model.errors import listed, printable, quoted

Status: TypeAlias = Literal["valid", "incomplete", "invalid", "unknown"]
Stated: TypeAlias = dict[str, str | list[str]]
"""Options by name; an `any of` option has a list."""

STATUSES: tuple[Status, ...] = ("valid", "incomplete", "invalid", "unknown")


@dataclass(frozen=True, slots=True)
class Problem:
    """`span` is the part of the input at fault, `source` the rule's file and line."""

    rule: str
    message: str
    span: tuple[int, int] | None = None
    source: str | None = None


@dataclass(frozen=True, slots=True)
class Note:
    rule: str
    message: str
    warning: bool = False


@dataclass(frozen=True, slots=True)
class Result:
    """The verdict on one typed code."""

    input: str
    status: Status
    code: str | None = None
    series: str | None = None
    fields: dict[str, str] = field(default_factory=dict)
    options: Stated = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    suggestions: list[str] = field(default_factory=list)
    description: str | None = None
    missing: dict[str, list[str]] = field(default_factory=dict)

    def refusal(self) -> str:
        """One line on why the code cannot be used."""
        reasons = printable("; ".join(problem.message for problem in self.problems))
        advice = f". Did you mean {listed(self.suggestions)}?" if self.suggestions else ""
        return f"{quoted(self.input)} is {self.status}: {reasons}{advice}"


@dataclass(frozen=True, slots=True)
class Code:
    code: str
    series: str
    fields: dict[str, str]


@dataclass(frozen=True, slots=True)
class Fact:
    name: str
    label: str
    value: str
    unit: str
    inferred: bool
    source: str


@dataclass(frozen=True, slots=True)
class Conflict:
    """Choices that cannot stand together, and the rules that say so."""

    choices: Stated
    rules: list[str]
    messages: list[str]


@dataclass(frozen=True, slots=True)
class Options:
    """What is still possible after some choices."""

    count: int
    remaining: dict[str, list[str]]
    conflict: Conflict | None = None


@dataclass(frozen=True, slots=True)
class Repair:
    """Choices to change, each with a value that ends the conflict."""

    changes: Stated


@dataclass(frozen=True, slots=True)
class Difference:
    name: str
    label: str
    this: str
    other: str
    message: str


@dataclass(frozen=True, slots=True)
class Equivalent:
    code: str
    series: str
    maker: str | None
    confirmed: bool
    differences: list[Difference]


def to_json(value: Any) -> Any:
    """Any result as plain lists, dicts, strings and numbers, ready for `json.dumps`."""
    if value is None or isinstance(value, str | int | float):
        return value
    if hasattr(value, "as_json"):
        return value.as_json()
    if isinstance(value, list | tuple):
        return [to_json(item) for item in value]
    if isinstance(value, Mapping):
        return {key: to_json(item) for key, item in value.items()}
    if is_dataclass(value):
        return {f.name: to_json(getattr(value, f.name)) for f in fields(value) if not f.name.startswith("_")}
    if isinstance(value, Decimal):
        return f"{value:f}"
    if isinstance(value, date):
        return value.isoformat()
    raise TypeError(f"{type(value).__name__} has no JSON form")
