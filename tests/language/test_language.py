import pytest

from configurator import Catalog
from tests.support import write_catalog


def one_field(make_catalog, values, rule=None, code="{x}"):
    rules = f'rule r "No": {rule}' if rule else ""
    return list(make_catalog(f'series S {{ code "{code}" field x: {values} {rules} }}').codes())


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ("04, 2.0, 1.5, 2RS, größe", "04 2.0 1.5 2RS größe"),
        ("08..11", "08 09 10 11"),
        ("2.0..3.0 step 0.5", "2.0 2.5 3.0"),
        ("1..2 step 0.25, 4", "1 1.25 1.5 1.75 2 4"),
        ("0.1..0.3 step 0.1", "0.1 0.2 0.3"),
        ("-1..1", "-1 0 1"),
        ("1..10 step 4", "1 5 9"),
        ("A..E step 2, x..z", "A C E x y z"),
        ("M8..M10", "M8 M9 M10"),
        ('"1/2", "a\\"b", code, in, default', '1/2 a"b code in default'),
    ],
)
def test_values_keep_their_spelling(make_catalog, values, expected):
    assert one_field(make_catalog, values) == expected.split()


@pytest.mark.parametrize(
    ("values", "rule", "expected"),
    [
        ("0.1, 0.2, 0.3", "x + 0.1 + 0.1 = 0.3", "0.1"),
        ("04, 06", "x = 4.0", "04"),
        ("1..9", "x - 2 - 1 = 2 + 2 * 2", "9"),
        ("1..9", "(x + 1) * 2 <= 6 or -x < -8", "1 2 9"),
        ("1..9", "x in (1, 3..7 step 2) and x not in 4..5", "1 3 7"),
        ("1..4", "not x = 1 and x < 3 or x = 4", "2 4"),
        ("1..4", "if x > 1 then if x < 4 then 3 = x", "1 3 4"),
        ("1..9", "x * 2 in 4..6", "2 3"),
        ("low, mid, high, top", "x in mid..high", "mid high"),
        ("C, A, B", "x in A..B", "A B"),
        ("S, M, L, XL", "x in S..L", "S M L"),
        ("HH1, HU1, HU2", "x starts with HU", "HU1 HU2"),
        ("none, 1, 2", "x < 2", "1"),
        ("none, 1, 2", "not x >= 2", "none 1"),
    ],
)
def test_conditions(make_catalog, values, rule, expected):
    assert one_field(make_catalog, values, rule) == expected.split()


def test_padding_and_optional_parts(make_catalog):
    catalog = make_catalog('series S { code "S{n:03}[-{a}{b}]" field n: 7 field a: "", X field b: "", Y }')
    assert list(catalog.codes()) == ["S007", "S007-Y", "S007-X", "S007-XY"]
    assert [catalog.validate(each.code).fields for each in catalog.generate()] == [
        each.fields for each in catalog.generate()
    ]


def test_keywords_can_name_fields_and_a_field_wins_over_a_value(make_catalog):
    catalog = make_catalog("""
        series S { code "{code}-{note}"  # a comment
          field code: A, note
          field note: A, B
          rule same "No": code = note
        }""")
    assert list(catalog.codes()) == ["A-A"]


def test_shared_blocks_and_a_series_with_no_fields(make_catalog):
    catalog = make_catalog("""
        shared sizes { field size: 1, 2 }
        shared more { use sizes rule small "No": size < 2 }
        series A { code "A{size}" use sizes use more }
        series "B-1" { code "B-1" }""")
    assert list(catalog.codes()) == ["A1", "B-1"]
    assert catalog.validate("b 1").code == "B-1"


def test_options_do_not_multiply_codes_and_any_setting_lets_a_code_exist(make_catalog):
    catalog = make_catalog("""
        series S { code "S{size}"
          field size: 1..3
          option feet: none, steel default none
          option text "Tag": any text up to 5
          rule heavy "Size 3 needs feet": if size = 3 then feet != none
          rule tagged "Size 1 has no room for a tag": if size = 1 then text is empty
        }""")
    assert list(catalog.codes()) == ["S1", "S2", "S3"]
    assert list(catalog["S"].codes(text="x", feet="none")) == ["S2"]
    assert [p.message for p in catalog.validate("S3").problems] == [
        "Size 3 needs feet",
        "It can be ordered with feet=steel",
    ]
    assert catalog.validate("S3", {"feet": "steel", "text": "P-1"}).options == {
        "feet": "steel",
        "text": "P-1",
    }
    assert (
        catalog.validate("S2", {"text": "too long"}).problems[0].message
        == "Tag has at most 5 characters, not 8"
    )


@pytest.mark.parametrize(
    "table",
    [
        b"\xef\xbb\xbfd;f\r\n2,5;A\r\n3;B\r\n",
        "d\tf\r\n2.5\tA\r\n3.0\tB\r\n".encode("utf-16"),
        b"sep=;\nF;D;source\nA;2.50;x\n;;\nB;3;x\n",
        b"d,f\n2.5,A\n   \n3.0,B\n",
        b"# From the 2026 list\n\n d , f ,\n2.5, A,\n3.0,B,\n\n",
    ],
)
def test_files_saved_on_windows_read_the_same(tmp_path, table):
    write_catalog(tmp_path, "", {"t.csv": table})
    rules = 'series S {\r\n code "{d}{f}"\r\n field d: 2.5, 3.0\r\n field f: A, B\r\n rule t "No": (d, f) in table "t.csv"\r\n}\r\n'
    (tmp_path / "rules" / "own.rules").write_bytes(rules.encode("utf-8-sig"))
    assert list(Catalog.load(tmp_path).codes()) == ["2.5A", "3.0B"]
