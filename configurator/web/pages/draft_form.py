"""A quote being put together, exactly as it was typed. The browser keeps it; no worker does."""

import json
import re
import secrets
import shlex
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields, replace
from itertools import zip_longest
from typing import Any

from pydantic import TypeAdapter, ValidationError
from starlette.datastructures import FormData

from configurator.codes.stating import pairs
from configurator.model.errors import ConfiguratorError, LimitError
from configurator.model.message import Message
from configurator.web import limits
from configurator.web.pages.forms import text, texts

DETAILS = (
    "customer",
    "contact",
    "address",
    "reference",
    "discount",
    "tax",
    "valid_days",
    "lead_time",
    "terms",
    "remarks",
)
_NEEDS_QUOTES = re.compile(r"[\s\"'\\]")


@dataclass
class DraftLine:
    """`options` is written as on the command line: `mounting=wall drain_ports=A,C`."""

    code: str = ""
    quantity: str = ""
    options: str = ""
    discount: str = ""
    remark: str = ""
    lead_time: str = ""

    @classmethod
    def of(cls, code: str, quantity: int | None, options: Mapping[str, Any], **more: str) -> "DraftLine":
        values = {
            name: value if isinstance(value, str) else ",".join(value) for name, value in options.items()
        }
        written = (
            f"{name}={shlex.quote(value) if _NEEDS_QUOTES.search(value) else value}"
            for name, value in values.items()
        )
        return cls(code, str(quantity or ""), " ".join(written), **more)

    def stated(self) -> dict[str, str]:
        try:
            return pairs(shlex.split(self.options))
        except ValueError:
            raise ConfiguratorError(Message("A quote mark in the options is not closed")) from None


@dataclass
class DraftForm:
    """`key` makes a second click on Issue return the first one's document."""

    lines: list[DraftLine] = field(default_factory=list)
    details: dict[str, str] = field(default_factory=dict)
    skip_unknown: bool = False
    revises: str = ""
    key: str = ""

    @classmethod
    def read(cls, form: FormData) -> "DraftForm":
        columns = (texts(form, f"line_{each.name}") for each in fields(DraftLine))
        lines = [DraftLine(*cells) for cells in zip_longest(*columns, fillvalue="")]
        position, _, code = text(form, "use").partition(":")
        lines = [
            replace(line, code=code) if str(number) == position else line
            for number, line in enumerate(lines)
            if str(number) != text(form, "remove")
        ]
        lines = [line for line in lines if any(cell.strip() for cell in vars(line).values())] + _additions(
            text(form, "add")
        )
        if len(lines) > limits.LINES:
            raise LimitError(Message("A draft holds at most {most} lines", most=f"{limits.LINES:,}"))
        details = {name: text(form, name) for name in DETAILS if name in form}
        return cls(
            lines, details, "skip_unknown" in form, text(form, "revises"), text(form, "key") or new_key()
        )


def new_key() -> str:
    return secrets.token_urlsafe(18)


def as_addition(lines: list[DraftLine]) -> str:
    """Lines for the field `add`, by which other pages hand them to the draft."""
    return json.dumps(
        [{name: cell for name, cell in asdict(line).items() if cell} for line in lines], ensure_ascii=False
    )


def _additions(given: str) -> list[DraftLine]:
    try:
        return TypeAdapter(list[DraftLine]).validate_json(given or "[]")
    except ValidationError:
        raise ConfiguratorError("the lines to add are not in the form that the pages send") from None
