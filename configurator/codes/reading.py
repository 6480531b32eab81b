"""Every way in which typed text holds a whole code, before any rule is looked at."""

from collections import Counter
from collections.abc import Collection
from typing import Any, NamedTuple

from configurator.codes.pattern import DOUBTFUL, Pattern, moves_a_separator
from configurator.codes.typed import PLACEHOLDERS, Typed, is_word_char

# A template whose slots run together can be read in very many ways; this many prove it ambiguous.
_MOST_WAYS = 16
_BOXES = PLACEHOLDERS.rstrip("*?")


class Reading(NamedTuple):
    pattern: Pattern
    start: int
    end: int
    flags: int
    setting: list[int]
    spans: dict[int, tuple[int, int]]
    """Where each variable stands among the typed characters."""


def readings(pattern: Pattern, typed: Typed, start: int, makers: Collection[str]) -> list[Reading]:
    if not pattern.sieve.match(typed.chars, start):
        return []
    found, overflowed = _walk(pattern, typed, start, exact=False)
    if overflowed:
        # What was cut off is unknown, so only a reading with every gap in its place can be trusted.
        found = _walk(pattern, typed, start, exact=True)[0] or [r._replace(flags=DOUBTFUL) for r in found]
    return [reading for reading in found if reading.end > start and _ends_cleanly(reading, typed, makers)]


def can_start(typed: Typed, position: int, makers: Collection[str]) -> bool:
    """A code starts at a word, or right after a maker's name."""
    if typed.is_break(position):
        return not _hangs_on_stray_character(typed, position)
    return typed.chars[typed.word_start(position + 1) : position] in makers


def _hangs_on_stray_character(typed: Typed, position: int) -> bool:
    """`X-CBX…` has a letter too many, and `2.5` does not start at its 5."""
    gap = typed.gaps[position]
    if not position or not gap or " " in gap or not is_word_char(typed.chars[position - 1]):
        return False
    before = typed.chars[position - 1]
    if before.isdigit() and typed.chars[position].isdigit():
        return True
    times = before == "X" and position > 1 and typed.chars[position - 2].isdigit()
    return gap in "-_" and typed.word_start(position) == position - 1 and not times


def _walk(pattern: Pattern, typed: Typed, start: int, *, exact: bool) -> tuple[list[Reading], bool]:
    steps = pattern.steps
    found = []
    visits: Counter[tuple[int, int]] = Counter()
    overflowed = False
    # The trail is a linked list, which costs nothing to branch from.
    pending: list[tuple[int, int, str, int, bool, Any]] = [(0, start, "", 0, False, None)]
    while pending:
        number, at, expected, flags, filled, trail = pending.pop()
        if number == len(steps):
            found.append(_reading(pattern, start, at, flags, trail))
            continue
        if pending:
            visits[number, at] += 1
            if visits[number, at] > _MOST_WAYS:
                overflowed = True
                continue
        step = steps[number]
        if step.skip_to:
            pending.append((step.skip_to, at, expected, flags, False, trail))
            filled = False
        for piece, more, following in step.matches(typed, start, at, expected):
            now_filled = filled or (step.field is not None and bool(step.spellings[piece.value]))
            if (exact and more) or moves_a_separator(flags | more) or (step.ends_optional and not now_filled):
                continue
            end = at + len(piece.chars)
            link = (trail, step.field.variable, piece.value, at, end) if step.field else trail
            pending.append((number + 1, end, following, flags | more, now_filled, link))
    return found, overflowed


def _reading(pattern: Pattern, start: int, end: int, flags: int, trail: Any) -> Reading:
    setting, spans = pattern.blank_setting(), {}
    while trail:
        trail, variable, setting[variable], *span = trail
        spans[variable] = (span[0], span[1])
    return Reading(pattern, start, end, flags, setting, spans)


def _ends_cleanly(reading: Reading, typed: Typed, makers: Collection[str]) -> bool:
    """Whether what follows is other words, rather than more of the code."""
    end, chars = reading.end, typed.chars
    if end < len(chars):
        gap, following = typed.gaps[end], chars[end]
        if following in _BOXES and " " not in gap:
            return False
        if is_word_char(following):
            word = chars[end : typed.word_end(end)]
            if word not in makers and _continues(reading, typed, gap, word):
                return False
    return not _borrows_a_word(reading, typed)


def _continues(reading: Reading, typed: Typed, gap: str, word: str) -> bool:
    if not typed.is_break(reading.end):
        return True
    if not gap:
        return False
    if " " not in gap:
        # `.step` is a file's ending and `,2` after a letter a quantity; `-X`, `/2` and `.5` are more code.
        return gap not in (".", ",") or (word[0].isdigit() and typed.chars[reading.end - 1].isdigit())
    if gap.strip(" -_") or not word.isalpha():
        return False
    after = reading.end + len(word)
    if len(word) == 1 and (after == len(typed.chars) or not is_word_char(typed.chars[after])):
        return True
    last = reading.pattern.steps[-1]
    left_out = last.field is not None and last.field.values[reading.setting[last.field.variable]] == ""
    return left_out and len(word) in last.lengths and typed.excerpt(reading.end, after).isupper()


def _borrows_a_word(reading: Reading, typed: Typed) -> bool:
    """In `CBX-322L a spare` and `…L x 2`, the lone letter belongs to the sentence."""
    last, chars = reading.end - 1, typed.chars
    if (
        last <= reading.start
        or " " not in typed.gaps[last]
        or not chars[last].isalpha()
        or reading.end == len(chars)
    ):
        return False
    if not reading.flags or not is_word_char(chars[reading.end]):
        return False
    own, rest = typed.excerpt(last, reading.end), typed.excerpt(reading.start, last)
    if own.islower() and rest.isupper():
        return True
    following = typed.excerpt(reading.end, reading.end + 1)
    return (chars[last] in "AI" and following.islower()) or (chars[last] == "X" and following.isdigit())
