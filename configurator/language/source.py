"""A rule file's text, and the faults found in it."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeAlias

from lark import Token, Tree

from configurator.model.errors import CatalogError, Fault, Place


class Syntax(Tree[Any]):
    """A node of the parse tree. The grammar, not the type checker, says what each child is."""

    children: list[Any]


Node: TypeAlias = Syntax | Token


@dataclass
class Source:
    """`skipped` holds the opening words of statements that did not parse, to spare follow-on errors."""

    file: str
    text: str
    skipped: set[str] = field(default_factory=set)

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    def place(self, node: Node) -> Place:
        token = first_token(node)
        return Place(self.file, token.line or 1, token.column or 1, len(token))

    def fault_at(self, place: Place, message: str) -> Fault:
        return Fault(place, message, self.lines[place.line - 1])

    def error(self, node: Node, message: str) -> CatalogError:
        return CatalogError([self.fault_at(self.place(node), message)])

    def error_inside(self, string: Token, offset: int, width: int, message: str) -> CatalogError:
        """An error at a part of a quoted string's text."""
        start = self.place(string)
        place = Place(self.file, start.line, start.column + 1 + offset, width)
        return CatalogError([self.fault_at(place, message)])


@dataclass(frozen=True)
class Statement:
    source: Source
    tree: Syntax


class Faults(list[Fault]):
    @contextmanager
    def collecting(self) -> Iterator[None]:
        """Note the block's faults and carry on after it."""
        try:
            yield
        except CatalogError as error:
            self.extend(error.faults)


def first_token(node: Node) -> Token:
    while isinstance(node, Syntax):
        node = next(child for child in node.children if child is not None)
    return node


def text_of(node: Node) -> str:
    """A word, a negative number, or a quoted string without its quotes."""
    if isinstance(node, Syntax):
        return "".join(map(text_of, node.children))
    return re.sub(r"\\(.)", r"\1", node[1:-1]) if node.type == "STRING" else str(node)
