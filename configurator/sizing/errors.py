"""Mistakes in a duty. Each knows its argument, so that a form can show it beside the right box."""

from collections.abc import Iterable

from configurator.model.errors import ConfiguratorError, RefusedError, quoted
from configurator.model.message import Message

_NOT_FLAGS = {"options": "--set", "first": "first gear", "second": "second gear"}


def flag(argument: str) -> str:
    return _NOT_FLAGS.get(argument) or "--" + argument.replace("_", "-")


class InputError(ConfiguratorError):
    """`argument` is the keyword at fault; `reason` is the message without the flag, and translatable."""

    def __init__(self, argument: str, reason: str) -> None:
        super().__init__(argument, reason)
        self.argument, self.reason = argument, reason

    def __str__(self) -> str:
        return f"{flag(self.argument)}: {self.reason}"


class InvalidGearError(InputError, RefusedError):
    """A gear's code cannot be ordered."""


def not_accepted(argument: str, text: str, accepted: str) -> InputError:
    reason = Message("{value} is not accepted; give {accepted}", value=quoted(text), accepted=accepted)
    return InputError(argument, reason)


def missing(argument: str, accepted: str) -> InputError:
    return InputError(argument, Message("missing; give {accepted}", accepted=accepted))


def one_of(choices: Iterable[str]) -> Message:
    return Message("one of {choices}", choices=", ".join(dict.fromkeys(choices)))
