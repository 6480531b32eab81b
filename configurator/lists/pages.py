"""A file as pages of rows. Row `n`, as the user sees it, is `rows[n - 1]`."""

from dataclasses import dataclass, field
from typing import TypeAlias

from configurator.lists.numbers import Cell

Row: TypeAlias = list[Cell]
Merge: TypeAlias = tuple[tuple[int, int], tuple[int, int]]
"""The first and the last cell of a merged range, each as row and column from zero."""


@dataclass(frozen=True)
class Page:
    """`name` is None for a text file. Rows of a text file can differ in length."""

    name: str | None
    rows: list[Row]
    merges: list[Merge] = field(default_factory=list)
    hidden: bool = False


@dataclass(frozen=True)
class Workbook:
    """Text with no separator has one cell to a line."""

    name: str
    pages: list[Page]
    encoding: str | None = None
    encoding_guessed: bool = False
    separator: str | None = None


def column_letter(column: int) -> str:
    return (column_letter(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def column_number(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - 64
    return number - 1
