"""Conditions on one complete setting. This needs no graph."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from typing import TypeAlias

from configurator.model.conditions import (
    CELL_BYTES,
    AllOf,
    Among,
    AnyOf,
    Compare,
    Condition,
    InTable,
    Not,
    Same,
    variables_of,
)
from configurator.model.series import Definition

Setting: TypeAlias = Sequence[int] | Mapping[int, int]
"""The index of each variable's value."""


def holds(series: Definition, condition: Condition, setting: Setting) -> bool:
    match condition:
        case Among():
            return bool(condition.values >> setting[condition.variable] & 1)
        case AnyOf() | AllOf():
            decisive = isinstance(condition, AnyOf)
            for part in condition.parts:
                if holds(series, part, setting) is decisive:
                    return decisive
            return not decisive
        case Not():
            return not holds(series, condition.part, setting)
        case Same(left, right):
            return (
                series.owners[left].meanings[setting[left]] == series.owners[right].meanings[setting[right]]
            )
        case Compare():
            return _compares(series, condition, setting)
        case InTable():
            return _has_row(condition, setting)


def related(relation: str, total: int) -> bool:
    return total == 0 if relation == "=" else total < 0 if relation == "<" else total <= 0


def settle(
    series: Definition, conditions: Sequence[Condition], setting: Sequence[int], free: Sequence[int]
) -> list[int] | None:
    """The setting with the free variables given values that meet every condition, if there are any.

    A free variable keeps its present value where it can.
    """
    from constraint import Problem

    settled = list(setting)
    problem = Problem()
    needed: set[int] = set()
    for condition in conditions:
        variables = sorted(variables_of(condition).intersection(free))
        if not variables:
            if not holds(series, condition, setting):
                return None
            continue

        def check(*values: int, condition: Condition = condition, variables: list[int] = variables) -> bool:
            for variable, value in zip(variables, values, strict=True):
                settled[variable] = value
            return holds(series, condition, settled)

        for variable in set(variables) - needed:
            # The solver tries a domain from its end.
            values = sorted(range(series.sizes[variable]), key=lambda v: (v == setting[variable], -v))
            problem.addVariable(variable, values)
        needed.update(variables)
        problem.addConstraint(check, variables)
    solution = problem.getSolution() if needed else {}
    return None if solution is None else [solution.get(v, value) for v, value in enumerate(setting)]


def _compares(series: Definition, condition: Compare, setting: Setting) -> bool:
    numbers = {}
    for variable in condition.variables:
        number = series.owners[variable].numbers[setting[variable]]
        if number is None:
            return False
        numbers[variable] = number
    total = 0
    for term, factors in condition.terms:
        for variable in factors:
            term *= numbers[variable]
        total += term
    return related(condition.relation, total)


def _has_row(table: InTable, setting: Setting) -> bool:
    row = b"".join([setting[variable].to_bytes(CELL_BYTES) for variable in table.variables])
    rows, width = table.rows, len(row)
    start = width * bisect_left(range(0, len(rows), width), row, key=lambda at: rows[at : at + width])
    return rows[start : start + width] == row
