"""Random rule sets, each with a naive twin: python-constraint on the whole series at once.

The twin shares no code with the product. Each condition is made as rule text and as a Python function.
"""

import operator
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import chain, combinations, product

from constraint import Problem

SIGNS = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
NUMBERS = ["-1", "0", "0.5", "1", "2", "3", "11"]
WORDS = ["A", "B", "C", "D"]
MEMBERS = ["X", "Y"]


@dataclass
class RuleSet:
    fields: dict
    options: dict
    rules: dict = field(default_factory=dict)
    notes: dict = field(default_factory=dict)
    tables: dict = field(default_factory=dict)
    separator: str = "/"

    @property
    def domains(self):
        return self.fields | self.options

    def text(self):
        slots = self.separator.join(f"{{{name}}}" for name in self.fields)
        lines = ["series S {", f'code "S{slots}"']
        lines += [f"field {name}: {', '.join(values)}" for name, values in self.fields.items()]
        for name, values in self.options.items():
            lines.append(f"option {name}: " + ("any of X, Y" if name == "many" else ", ".join(values)))
        lines += [f'rule {name} "{name}": {text}' for name, (text, _) in self.rules.items()]
        lines += [f'note {name} "{name}" when {text}' for name, (text, _) in self.notes.items()]
        return "\n".join([*lines, "}"])

    def solutions(self, rules=None):
        problem = Problem()
        for name, values in self.domains.items():
            problem.addVariable(name, values)
        names = list(self.domains)
        tests = [self.rules[name][1] for name in (self.rules if rules is None else rules)]
        problem.addConstraint(
            lambda *values: all(test(dict(zip(names, values, strict=True))) for test in tests), names
        )
        return problem.getSolutions()

    def spell(self, solution):
        return "S" + self.separator.join(solution[name] for name in self.fields)

    def codes(self, solutions):
        """In the declared order of fields and values."""
        found = {tuple(solution[name] for name in self.fields) for solution in solutions}
        return [
            "S" + self.separator.join(values) for values in product(*self.fields.values()) if values in found
        ]


def keeping(solutions, choices):
    return [each for each in solutions if all(each[name] == value for name, value in choices.items())]


def subsets(items):
    return chain.from_iterable(combinations(items, size) for size in range(len(items) + 1))


def random_rule_set(random, separator="/"):
    fields = {}
    for number in range(random.randint(1, 5)):
        pool = random.choice([NUMBERS, NUMBERS, WORDS])
        fields[f"f{number}"] = random.sample(pool, random.randint(1, 4))
    options = {"one": WORDS[:3]} if random.random() < 0.5 else {}
    if random.random() < 0.3:
        options["many"] = list(subsets(MEMBERS))
    rule_set = RuleSet(fields, options, separator=separator)
    for number in range(random.randint(0, 4)):
        rule_set.rules[f"r{number}"] = random_condition(random, rule_set)
    return rule_set


def random_choices(random, rule_set):
    names = random.sample(list(rule_set.domains), random.randint(0, len(rule_set.domains)))
    return {name: random.choice(rule_set.domains[name]) for name in names}


def random_condition(random, rule_set, depth=0):
    kind = random.choice(["and", "or", "or", "if", "if", "not", *["test"] * (1 + 5 * depth)])
    if kind == "test":
        return _random_test(random, rule_set)
    (one, first), (other, second) = (random_condition(random, rule_set, depth + 1) for _ in range(2))
    return {
        "and": (f"({one}) and ({other})", lambda s: first(s) and second(s)),
        "or": (f"({one}) or ({other})", lambda s: first(s) or second(s)),
        "if": (f"if ({one}) then ({other})", lambda s: not first(s) or second(s)),
        "not": (f"not ({one})", lambda s: not first(s)),
    }[kind]


def _random_test(random, rule_set):
    domains = rule_set.domains
    name = random.choice(list(domains))
    if name == "many":
        member = random.choice(MEMBERS)
        return random.choice(
            [("many is empty", lambda s: not s["many"]), (f"{member} in many", lambda s: member in s["many"])]
        )
    other = random.choice([each for each in domains if each != "many"])
    numeric = [each for each, values in rule_set.fields.items() if values[0] in NUMBERS]
    kind = random.choice(["value", "list", "same", "table", "sum", "sum"])
    if kind == "sum" and numeric:
        a, b, c = (random.choice(numeric) for _ in range(3))
        sign, times, limit = random.choice(list(SIGNS)), random.choice(NUMBERS), random.choice(NUMBERS)
        second = random.choice([times, b])

        def holds(s):
            left = Fraction(s[a]) + Fraction(s.get(second, second)) * Fraction(s[b])
            return SIGNS[sign](left, Fraction(s[c]) - Fraction(limit))

        return f"{a} + {second} * {b} {sign} {c} - {limit}", holds
    if kind == "table" and other != name:
        rows = [row for row in product(domains[name], domains[other]) if random.random() < 0.7]
        table = f"t{len(rule_set.tables)}.csv"
        rule_set.tables[table] = "\n".join(",".join(row) for row in [(name, other), *rows])
        return f'({name}, {other}) in table "{table}"', lambda s: (s[name], s[other]) in rows
    if kind == "same":
        return f"{name} != {other}", lambda s: s[name] != s[other]
    values = random.sample(domains[name], random.randint(1, len(domains[name])))
    if kind == "list":
        return f"{name} not in ({', '.join(values)})", lambda s: s[name] not in values
    return f"{name} = {values[0]}", lambda s: s[name] == values[0]
