"""The same questions, put to python-sat, python-constraint and pyganak."""

import multiprocessing
import time
from collections.abc import Callable, Iterator
from multiprocessing.connection import Connection
from typing import Any, TypeAlias

from benchmarks.cnf import Cnf
from configurator.model.conditions import variables_of
from configurator.model.series import Definition
from configurator.solving.evaluate import holds

Walk: TypeAlias = list[tuple[int, int]]
"""Choices in order, each a field's number and a value's index."""
Remaining: TypeAlias = list[list[int]]
Steps: TypeAlias = Iterator[tuple[float, Remaining]]


def sat_steps(cnf: Cnf, walks: list[Walk]) -> Steps:
    """One incremental solver. A model vouches for all its values, at later steps too while it still fits."""
    from pysat.solvers import Glucose4

    fields = cnf.literals[: len(cnf.series.fields)]
    every = {literal for literals in fields for literal in literals}
    last = max(map(abs, every))
    with Glucose4(bootstrap_with=[*cnf.clauses, [last, -last]]) as solver:
        for walk in walks:
            possible = set(every)
            models: list[set[int]] = []
            chosen = []
            for variable, index in walk:
                started = time.perf_counter()
                chosen.append(fields[variable][index])
                models = [model for model in models if chosen[-1] in model]
                unseen = possible.difference(*models)
                while unseen:
                    literal = unseen.pop()
                    solver.set_phases(list(unseen))
                    if solver.solve([*chosen, literal]):
                        models.append(every.intersection(solver.get_model()[:last]))
                        unseen -= models[-1]
                    else:
                        possible.discard(literal)
                remaining = [
                    [i for i, literal in enumerate(literals) if literal in possible] for literals in fields
                ]
                yield time.perf_counter() - started, remaining


def constraint_steps(series: Definition, walks: list[Walk]) -> Steps:
    """The whole series at once, one solution for each value that no earlier solution has."""
    from constraint import Problem

    def solution(fixed: dict[int, int]) -> dict[int, int] | None:
        problem = Problem()
        for variable, size in enumerate(series.sizes):
            problem.addVariable(variable, [fixed[variable]] if variable in fixed else list(range(size)))
        for rule in series.rules:
            scope = sorted(variables_of(rule.condition))
            problem.addConstraint(
                lambda *values, r=rule, s=scope: holds(
                    series, r.condition, dict(zip(s, values, strict=True))
                ),
                scope,
            )
        found: dict[int, int] | None = problem.getSolution()
        return found

    for walk in walks:
        for length in range(1, len(walk) + 1):
            started, chosen = time.perf_counter(), dict(walk[:length])
            seen: set[tuple[int, int]] = set()
            for variable, field in enumerate(series.fields):
                for index in [chosen[variable]] if variable in chosen else range(len(field.values)):
                    if (variable, index) not in seen:
                        seen.update((solution({**chosen, variable: index}) or {}).items())
            remaining = [[i for i in range(len(f.values)) if (f.variable, i) in seen] for f in series.fields]
            yield time.perf_counter() - started, remaining


def ganak_count(cnf: Cnf) -> Iterator[tuple[float, int]]:
    from pyganak import Counter

    started = time.perf_counter()
    counter = Counter()
    for clause in [*cnf.clauses, [cnf.size, -cnf.size]]:
        counter.add_clause(clause)
    if cnf.series.options:
        counter.set_sampling_set(
            sorted({abs(each) for literals in cnf.literals[: len(cnf.series.fields)] for each in literals})
        )
    count = counter.count()
    yield time.perf_counter() - started, count


def within(seconds: float, work: Callable[..., Iterator[Any]], *arguments: Any) -> list[Any]:
    """What the work yields, in a process of its own, before the time is up."""
    receiver, sender = multiprocessing.Pipe(duplex=False)
    worker = multiprocessing.get_context("fork").Process(target=_send, args=(sender, work, arguments))
    worker.start()
    sender.close()
    deadline, results = time.monotonic() + seconds, []
    try:
        while receiver.poll(max(deadline - time.monotonic(), 0)) and time.monotonic() < deadline:
            results.append(receiver.recv())
    except EOFError:
        worker.join()
        if worker.exitcode:
            raise RuntimeError(f"{work.__name__} failed") from None
    worker.kill()
    worker.join()
    return results


def _send(sender: Connection, work: Callable[..., Iterator[Any]], arguments: tuple[Any, ...]) -> None:
    for result in work(*arguments):
        sender.send(result)
