"""The names that a series' statements can use."""

from dataclasses import dataclass, field

from configurator.language.source import Node, Source, text_of
from configurator.model.errors import CatalogError, did_you_mean, hint, quoted
from configurator.model.series import Field, Option


@dataclass
class Scope:
    """`broken` names were declared with a mistake that is already reported."""

    series: str
    named: dict[str, Field] = field(default_factory=dict)
    broken: set[str] = field(default_factory=set)

    def find(self, source: Source, node: Node) -> Field:
        name = text_of(node)
        if name not in self.named:
            raise self.unknown(name, source.error(node, self.lacks(name)))
        return self.named[name]

    def lacks(self, name: str) -> str:
        return f"no field named {quoted(name)}{did_you_mean(name, self.named)}"

    def unknown(self, name: str, error: CatalogError) -> CatalogError:
        return CatalogError([]) if name in self.broken or "use" in self.broken else error

    def value(self, source: Source, owner: Field, node: Node) -> list[int]:
        """The indexes of the owner's values that equal the node's."""
        value = text_of(node)
        if found := owner.equal_to(value):
            return found
        advice = hint(value, owner.values) if value not in self.named else ""
        advice = did_you_mean(value, [*owner.values[:1000], *self.named]) or advice
        raise self.unknown(value, source.error(node, f"{owner.name} has no value {quoted(value)}{advice}"))


def is_single(owner: Field) -> bool:
    """Whether it holds exactly one of its values, unlike `any of` and free-text options."""
    return not isinstance(owner, Option) or owner.kind == "one"
