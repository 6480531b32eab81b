"""Typed text to a verdict: valid, incomplete, invalid or unknown."""

from collections.abc import Mapping

from configurator.codes.case import Case, Knowledge
from configurator.codes.choosing import Chooser
from configurator.codes.equivalents import Equivalences
from configurator.codes.judging import Judge
from configurator.codes.mentions import Finder
from configurator.codes.mistyped import mistyped, unknown
from configurator.codes.stating import Given
from configurator.codes.suggestions import Suggester
from configurator.codes.typed import Typed
from configurator.codes.whole import whole
from configurator.model import limits
from configurator.model.errors import LimitError, quoted
from configurator.model.message import Message
from configurator.model.results import Problem, Result


class Checker:
    def __init__(self, choosers: Mapping[str, Chooser]) -> None:
        self.finder = Finder(chooser.series for chooser in choosers.values())
        self.equivalences = Equivalences(choosers)
        self.judges = {name: Judge(chooser.series) for name, chooser in choosers.items()}
        self.knowledge = Knowledge(
            choosers, self.judges, self.finder, Suggester(self.finder, choosers, self.equivalences)
        )

    def too_long(self, text: str) -> bool:
        room = len(text) - limits.WORDS_AROUND_CODE
        return room > 0 and room > 2 * self.finder.longest_code

    def check(self, text: str, options: Mapping[str, Given]) -> Result:
        if self.too_long(text):
            most = limits.WORDS_AROUND_CODE + 2 * self.finder.longest_code
            raise LimitError(f"{quoted(text, 30)} is longer than the limit of {most:,} characters for a code")
        case = Case(self.knowledge, Typed(text), options)
        results = [
            mistyped(case, mention.alignment) if mention.alignment else whole(case, mention.readings)
            for mention in self.finder.mentions(case.typed)
        ]
        if not results:
            return unknown(case)
        if all((each.series, each.fields) == (results[0].series, results[0].fields) for each in results):
            return max(results, key=lambda result: result.status != "valid")
        problem = Problem("several_codes", Message("This names more than one code; give one to a line"))
        codes = [code for each in results for code in ([each.code] if each.code else each.suggestions[:1])]
        return Result(text, "invalid", problems=[problem], suggestions=list(dict.fromkeys(codes)))

    def spans(self, text: str) -> list[tuple[int, int]]:
        """Where the text names codes, rightly or wrongly."""
        typed = Typed(text)
        return [typed.span(mention.start, mention.end) for mention in self.finder.mentions(typed)]
