"""Codes and quantities in running text, such as an email."""

import re
from collections.abc import Iterator
from itertools import pairwise

from configurator.lists.numbers import narrow
from configurator.lists.verdicts import Quantity, Verdicts, quantity_of, unclear_quantity
from configurator.lists.vocabulary import QUANTITY_LABELS, UNITS
from configurator.model.message import Message
from configurator.model.results import Result

# A sign, a range or an "or" is kept with the number, so that it is reported instead of half read.
_NUMBER = (
    r"(?:(?<![0-9A-Za-z.,/])|(?<=[x×*]))"
    r"((?:(?<![^\s:])-)?[0-9]+(?:[.,'][0-9]+| [0-9]{3}(?![0-9]))*"
    r"(?:\s*(?:[-–~〜/+]|or|to|bis|oder)\s*[0-9]+)*)"
)
_END = r"(?![0-9A-Za-z]|[.,][0-9])"
_FLAGS = re.IGNORECASE
_COUNTED = re.compile(
    rf"(?:{QUANTITY_LABELS})\.?\s*[:=]?\s*{_NUMBER}|{_NUMBER}\s*(?:{UNITS})(?![A-Za-z])", _FLAGS
)
_TIMES_BEFORE = re.compile(rf"(?<![0-9][x×*]){_NUMBER}\s*[x×*](?!\s*[0-9])(?:(?![a-z])|$)", _FLAGS)
_TIMES_AFTER = re.compile(
    rf"(?<![A-Za-z0-9])(?<![0-9] )[x×*]\s*{_NUMBER}{_END}(?!\s*(?:mm|cm|m|kg)\b)", _FLAGS
)
_GLUED = re.compile(r"(?<![0-9A-Za-z])[0-9]+[x×*](?=[A-Z])|(?<=[0-9A-Z])[x×*][0-9]+(?![0-9A-Za-z])")
_BARE_AFTER = re.compile(rf"(?:[\s:;|=,(]|-\s)+{_NUMBER}[\s).,;|]*")
_BARE_BEFORE = re.compile(rf"{_NUMBER}[\s,;|]+(?:of\s+(?:the\s+)?)?$")
_NUMBERING = re.compile(
    r"(?:\b(?:item|pos|position|no|nr|line|row|order|po|ref|rfq|for|in|of|on|model|type)\b\.?|#)[\s:]*$",
    _FLAGS,
)
_LEADING_NUMBER = re.compile(r"\s*([0-9]{1,4})\s+(?![x×*]\s)")
_BETWEEN_ITEMS = re.compile(
    r"[;；、。]|[,，](?![0-9])|\.\s|\b(?:and|und|plus)\b|\s[+&/]\s|[和及と]|및", _FLAGS
)
_PART_LIKE = re.compile(r"(?<![0-9A-Za-z])(?=[-.A-Za-z0-9]*[0-9])(?=[-.A-Za-z0-9]*[A-Z])[-.A-Za-z0-9]{4,}")
_REACH = 200
_NOT_GIVEN = unclear_quantity(Message("none is given beside the code"))


def is_numbered(lines: list[str]) -> bool:
    """Whether the lines start 1, 2, 3…, so that a leading number is no quantity."""
    numbers = [int(match[1]) for line in lines[:2000] if (match := _LEADING_NUMBER.match(line))]
    return (
        len(numbers) > 1 and numbers[0] in (1, 10) and all(b - a == numbers[0] for a, b in pairwise(numbers))
    )


def read_line(verdicts: Verdicts, line: str, *, numbered: bool = False) -> Iterator[tuple[Result, Quantity]]:
    """Each code in the line, with the quantity that stands by it."""
    if numbered and (match := _LEADING_NUMBER.match(line)) and not _COUNTED.match(line.lstrip()):
        line = line[match.end() :]
    found = _codes(verdicts, line)
    if not found:
        yield from _other_part(verdicts, line)
        return
    befores, afters = [line[: found[0][0]]], []
    for (_, end, _), (start, _, _) in pairwise(found):
        after, before = _share_out(line[end:start])
        afters.append(after)
        befores.append(before)
    afters.append(line[found[-1][1] :])
    for (_, _, result), before, after in zip(found, befores, afters, strict=True):
        yield result, _quantity(narrow(before[-_REACH:]), narrow(after[:_REACH]))


def _codes(verdicts: Verdicts, line: str) -> list[tuple[int, int, Result]]:
    """Tries the line as it is, then with its quantities masked, as in `2xCBX-322LB`."""
    best: list[tuple[int, int, Result]] = []
    masked = line
    for pattern in (_GLUED, _COUNTED, _TIMES_BEFORE):
        masked = pattern.sub(lambda match: ";" * len(match[0]), masked)
    for text in dict.fromkeys((line, masked)):
        spans = verdicts.checker.spans(text)
        found = [(start, end, verdicts.of(text[start:end])) for start, end in spans]
        if (
            len(spans) == 1
            and not verdicts.checker.too_long(text)
            and verdicts.of(text).status != found[0][2].status
        ):
            found = [(*spans[0], verdicts.of(text))]
        if _merit(found) > _merit(best):
            best = found
    return best


def _merit(found: list[tuple[int, int, Result]]) -> tuple[int, int, int]:
    statuses = [result.status for _, _, result in found]
    return len(statuses), statuses.count("valid"), statuses.count("incomplete")


def _other_part(verdicts: Verdicts, line: str) -> Iterator[tuple[Result, Quantity]]:
    """A line with none of our series counts if it is near a code, or reads as an order for something."""
    if not any(char.isdigit() for char in line) or verdicts.checker.too_long(line):
        return
    result, part = verdicts.of(line.strip()), _PART_LIKE.search(line)
    before, after = (line[: part.start()], line[part.end() :]) if part else (line, "")
    quantity = _quantity(narrow(before), narrow(after))
    only_word = len(line.split()) == 1 and (part or result.problems[0].rule == "damaged_cell")
    ordered = quantity[1] is not _NOT_GIVEN or (part and line.lstrip()[0] in "-*•")
    if result.suggestions or only_word or ordered:
        yield result, quantity


def _share_out(between: str) -> tuple[str, str]:
    """What stands between two codes, as the part that is the first's and the part that is the second's."""
    cuts = list(_BETWEEN_ITEMS.finditer(between))
    if cuts:
        return between[: cuts[-1].start()], between[cuts[-1].end() :]
    if times := _TIMES_BEFORE.search(between):
        return between[: times.start()], between[times.start() :]
    times = _TIMES_AFTER.search(between)
    return (between, "") if times else ("", "")


def _quantity(before: str, after: str) -> Quantity:
    stated = [match[1] or match[2] for text in (before, after) for match in _COUNTED.finditer(text)]
    stated += [match[1] for text in (before, after) for match in _TIMES_BEFORE.finditer(text)]
    stated += [match[1] for match in _TIMES_AFTER.finditer(after)]
    if not stated:
        if bare := _BARE_AFTER.fullmatch(after):
            stated.append(bare[1])
        if (bare := _BARE_BEFORE.search(before)) and not _NUMBERING.search(before[: bare.start()]):
            stated.append(bare[1])
    distinct = list(dict.fromkeys(stated))
    if len(distinct) > 1:
        return None, unclear_quantity(
            Message("{one} and {other} both stand beside the code", one=distinct[0], other=distinct[1])
        )
    return quantity_of(distinct[0]) if distinct else (None, _NOT_GIVEN)
