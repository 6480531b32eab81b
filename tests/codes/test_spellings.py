import csv
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from configurator import Catalog, LimitError
from tests.support import DATA, ROOT

CODES = (DATA / "codes.txt").read_text().splitlines()
with (DATA / "spellings.csv").open(encoding="utf-8") as stream:
    SPELLINGS = list(csv.DictReader(stream))


@pytest.fixture(scope="module")
def ranges(private_home):
    """Codes of every shape, each with its catalogue."""
    catalogs = [Catalog.load(ROOT / "examples" / name) for name in ("2-fasteners", "3-cylinders")]
    return [
        (each, Random(1).sample(list(each.codes(*start)), 200))
        for each, start in zip(catalogs, [(), ("CYL-63-25", "AC")], strict=True)
    ]


@pytest.mark.parametrize("row", SPELLINGS, ids=lambda row: row["input"])
def test_spellings_as_they_arrive(catalog, row):
    result = catalog.validate(row["input"])
    assert result.status in (("invalid", "unknown") if row["status"] == "not valid" else (row["status"],))
    assert result.code == (row["code"] or None)
    assert row["first_suggestion"] in ["", *result.suggestions[:1]]


def respelled(random, code):
    def char(each):
        if each in "- ":
            return random.choice(["-", " ", "_", "–", "—", "−", "ー", "\u00a0", " - ", "\u3000"])
        if each == ".":
            return random.choice(".,．")
        each = random.choice([each, each.lower()])
        return random.choice([each, each, chr(ord(each) + 0xFEE0)]) + random.choice(
            ["", "", "", "\u200b", "\u00ad"]
        )

    return (
        random.choice(["", "KHK ", "型番：", "(", "part no. "])
        + "".join(map(char, code))
        + random.choice(["", " ", "在庫品", ")", " spare", "."])
    )


@settings(max_examples=400)
@given(st.integers(0, 10**9))
def test_a_forgiven_respelling_never_changes_the_code(catalog, ranges, seed):
    random = Random(seed)
    catalog, codes = random.choice([(catalog, CODES), *ranges])
    code = random.choice(codes)
    assert catalog.validate(respelled(random, code)).code == code


@settings(max_examples=600)
@given(st.integers(0, 10**9))
def test_a_changed_character_never_yields_the_same_code(catalog, ranges, seed):
    random = Random(seed)
    catalog, codes = random.choice([(catalog, CODES), *ranges])
    code = random.choice(codes)
    at = random.choice([at for at, char in enumerate(code) if char.isalnum()])
    other = random.choice([char for char in "0123456789ABCHILNORSTXZСОΒ²①ſı" if char != code[at]])
    text = random.choice(
        [
            code[:at] + other + code[at + 1 :],
            code[:at] + code[at + 1 :],
            code[: at + 1] + other + code[at + 1 :],
        ]
    )
    result = catalog.validate(text)
    assert result.code != code
    assert all(catalog.validate(suggestion).code == suggestion for suggestion in result.suggestions)


@given(st.text(max_size=30) | st.text("CBXKNS-322L .,□*/0", max_size=14))
def test_any_text_gets_a_verdict_with_a_reason(catalog, text):
    result = catalog.validate(text)
    assert bool(result.problems) == (result.status != "valid") == (result.code is None)


@pytest.mark.parametrize(
    ("text", "status", "first"),
    [
        ("СВХ-322LB", "unknown", "CBX-322LB"),
        ("KBX-l01L", "invalid", "KBX-101L"),
        ("CBX-322L8", "invalid", "CBX-322LB"),
        ("5N2-20R", "unknown", "SN2-20R"),
        ("CBX-322L1", "invalid", "CBX-322LI"),
        ("CBX-232LB", "invalid", "CBX-322LB"),
        ("CBX-3222LB", "invalid", "CBX-322LB"),
        ("SN1 5-13R", "invalid", "SN1.5-13R"),
        ("SN11-5R", "invalid", "SN1-15R"),
        ("SN2.0-20R", "invalid", "SN2-20R"),
        ("KNB-322LB", "invalid", "KNB-322 HH1044"),
        ("CBX-322L HH1044", "invalid", "CBX-322LB"),
        ("CBX-322LB-X", "invalid", "CBX-322LB"),
        ("CBX-322LB X", "invalid", "CBX-322LB"),
        ("CBX-322LB/LC", "invalid", "CBX-322LB"),
        ("CBX-322LB or CBX-322LC", "invalid", "CBX-322LB"),
        ("CBX-322L a spare", "incomplete", None),
        ("KB-999", "invalid", None),
        ("CBX-322LB / CXB-252LB", "invalid", "CBX-322LB"),
        ("KB-10 1:2", "incomplete", "KB-101"),
        ("SN2-20 L=50", "incomplete", "SN2-20R"),
        ("SN2-20R+J12", "invalid", "SN2-20R"),
        ("CBX-322LB.1", "invalid", "CBX-322LB"),
        ("CBX.322.LB", "invalid", "CBX-322LB"),
        ("CBX一322LB", "valid", None),
        ("CBX～322LB", "valid", None),
        ("SN9-99X", "invalid", None),
        *[
            (text, "unknown", None)
            for text in ("M8x25", "6205-2RS", "DIN 912 M5x16", "Flange PN16", "UCP205", "an 2 hour job")
        ],
    ],
)
def test_near_misses(catalog, text, status, first):
    result = catalog.validate(text)
    assert (result.status, next(iter(result.suggestions), None)) == (status, first)


@pytest.mark.parametrize(
    ("text", "missing"),
    [
        ("CBX-322T□", {"layout": list("ABCDEFGH")}),
        ("CBX-32□LP", {"ratio": ["1", "2"]}),
        ("CBX-322□P", {"type": ["L"]}),
        ("KNC-401 HU□□□□", {"layout": ["HU2343", "HU2344"]}),
        ("SN2-1", {"teeth": ["10", "13", "15"], "hand": ["R", "L"]}),
    ],
)
def test_an_incomplete_code_gets_its_missing_fields(catalog, text, missing):
    result = catalog.validate(text)
    assert (result.status, result.missing) == ("incomplete", missing)


PAIRS = 'series X { code "X{a}-{b}" field a: 1, 12 field b: 5, 25 rule r "No": a + b != 6 }'
POINTS = 'series P { code "P{d}" field d: 1.5, 15, -2, 2 } series Q { code "Q{s}" field s: m, M }'
GRADES = (
    'series G { code "GR-{g}{m}" field g: A, B field m: "", "+", "-" rule r "No": if g = A then m != "-" }'
)
STROKES = 'series C { code "C-{stroke}[-{finish}]" field stroke: 1..2800 field finish: "", ZN "zinc" rule r "No": stroke != 777 }'


@pytest.mark.parametrize(
    ("rules", "text", "code", "suggestions"),
    [
        (PAIRS, "x 1 25", "X1-25", []),
        (PAIRS, "X125", None, ["X1-25", "X12-5"]),
        (POINTS, "p1,5", "P1.5", []),
        (POINTS, "P1_5", None, ["P1.5", "P15"]),
        (POINTS, "P1 5", None, ["P1.5", "P15"]),
        (POINTS, "our p-2", "P-2", []),
        (POINTS, "Qm", "Qm", []),
        (POINTS, "qm", None, ["QM", "Qm"]),
        (STROKES, "C-100 2", None, ["C-100", "C-1002"]),
        (STROKES, "c 100 zn", "C-100-ZN", []),
        (STROKES, "C-100 ZX", None, None),
        (STROKES, "C-100 (ZN)", None, None),
        (STROKES, "C-100 zinc plated", None, None),
        (STROKES, "C-100 2 pcs", "C-100", []),
        (POINTS, "P - 2", None, None),
        (GRADES, "GR-B-", "GR-B-", []),
        (GRADES, "gr b+", "GR-B+", []),
        (GRADES, "GR-B - spare", "GR-B", []),
        (GRADES, "GR-A-", None, None),
        (STROKES, "C-10.5", None, None),
        (STROKES, "C-777 1", None, None),
        (STROKES, "C-2801", None, ["C-2081", "C-2799", "C-2800"]),
    ],
)
def test_text_that_reads_two_ways_is_never_silently_one(make_catalog, rules, text, code, suggestions):
    result = make_catalog(rules).validate(text)
    assert result.code == code
    assert suggestions is None or sorted(result.suggestions) == suggestions


@pytest.mark.parametrize(
    ("text", "warned"),
    [
        ("KB-101 J12", True),
        ("KB-101, WP", True),
        ("KB-101 x 2", False),
        ("KB-101 2EA", False),
        ("KB-101 Kompass", False),
    ],
)
def test_a_word_that_may_name_a_variant_is_forgiven_with_a_warning(catalog, text, warned):
    result = catalog.validate(text)
    assert (result.code, [note.rule for note in result.notes]) == ("KB-101", ["passed_over"] * warned)


def test_one_spelling_of_two_parts_carries_a_warning(make_catalog):
    result = make_catalog('series A { code "A{a}{b}" field a: 1, 11 field b: 1, 11 }').validate("A111")
    assert (result.code, result.notes[0].rule, result.notes[0].warning) == ("A111", "ambiguous", True)


def test_text_past_the_limit_is_refused(catalog):
    with pytest.raises(LimitError, match="longer than the limit of 1,028 characters for a code"):
        catalog.validate("CBX-" + "3" * 1_000_000)


def test_a_good_value_is_not_split_to_explain_a_surplus(catalog):
    assert catalog.validate("KB-20-WW").suggestions == ["KB-202", "KB-201"]
