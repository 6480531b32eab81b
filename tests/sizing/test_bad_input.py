import contextlib
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from configurator.sizing import InputError, select_line_shaft

NO_FIGURES = [
    0,
    -1,
    "abc",
    "nan",
    "inf",
    float("inf"),
    float("nan"),
    Decimal("1e999999"),
    "1e999999",
    "1e-99",
    "1,5",
    "10²",
    "1_0",
    "5 kg",
    "5..",
    True,
    "9" * 10_000,
    "1" + " " * 100 + "x",
]


@pytest.mark.parametrize("argument", ["torque", "speed", "hours", "y_pcd", "ratio"])
@pytest.mark.parametrize("figure", [*NO_FIGURES, 10**5000], ids=range(len(NO_FIGURES) + 1))
def test_what_is_no_figure_names_its_flag(size, argument, figure):
    with pytest.raises(InputError, match=f"^--{argument.replace('_', '-')}: .* give ") as error:
        size(**{"y_drive": "chain", "y_pcd": 100, argument: figure})
    assert error.value.argument == argument
    assert len(str(error.value)) < 250


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        ({"hours": "24.1"}, '--hours: "24.1" is not accepted; give a number above 0 and at most 24 h'),
        ({"speed": " "}, "--speed: missing; give a number above 0 and at most 1000000 rpm"),
        ({"starts": -1}, '--starts: "-1" is not accepted; give a number from 0 to 1000000'),
        ({"ratio": "1:3"}, '--ratio: "1:3" is not accepted; give one of 1:1, 1:2'),
        (
            {"ratio": "2:1"},
            '--ratio: "2:1" is not accepted; give one of 1:1, 1:2; speed-increasing use is stated separately',
        ),
        ({"ratio": 2, "series": "PBX"}, '--ratio: "1:2" is not accepted; give one of 1:1 (for PBX)'),
        ({"load": "hard"}, '--load: "hard" is not accepted; give one of uniform, light, heavy'),
        ({"power": 1}, "--power: give a torque or a power, not both"),
        (
            {"x_drive": "chain"},
            "--x-pcd: this drive (chain) needs its pitch diameter; "
            "give a number above 0 and at most 1000000 mm, or with a unit: cm, m",
        ),
        ({"y_pcd": 100}, "--y-drive: missing; give one of coupling, chain, timing-belt, gear, v-belt"),
        ({"speed_increasing": True}, "--speed-increasing: a 1:1 box does not raise the speed"),
        (
            {"speed_increasing": True, "ratio": 2, "y2_torque": 1},
            "--y2-torque: in speed-increasing use the only load is on the X shaft",
        ),
        (
            {"y2_torque": 1, "outputs": 1},
            '--outputs: "1" is not accepted; give 2 when the second Y shaft has a load',
        ),
        ({"outputs": 2, "series": "KB"}, "--outputs: no box of KB has this number of output shafts: 2"),
        ({"layout": "LB", "series": "KBX"}, '--layout: "LB" is not accepted; give one of L, T (for KBX)'),
        ({"outdoors": "maybe"}, '--outdoors: "maybe" is not accepted; give one of yes, no'),
        (
            {"options": {"size": 32}},
            '--set: "size" is not accepted; give one of mounting, drain_ports, x_shaft_up',
        ),
        (
            {"series": "SN"},
            '--series: "SN" is not accepted; give one of KBM, KCM, PBX, KBX, KB, KC, CBX, KNB, KNC, '
            "or the start of one of their codes",
        ),
    ],
)
def test_messages(size, wrong, message):
    with pytest.raises(InputError) as error:
        size(**wrong)
    assert str(error.value) == message


def test_a_wrong_option_value_is_bad_input_and_not_a_refusal(size):
    with pytest.raises(InputError, match=r"--set: mounting: .*roof"):
        size(options={"mounting": "roof"})


def test_a_misspelt_keyword_is_not_ignored(size):
    with pytest.raises(TypeError, match="y_pdc"):
        size(y_pdc=100)


@pytest.mark.parametrize(
    ("torques", "message"),
    [
        ("5,,5", 'load 2: "" is not'),
        ([5, 5, -5], 'load 3: "-5"'),
        ([], "missing"),
        ("1," * 5000, "more than the limit of 500"),
    ],
    ids=["gap", "negative", "none", "too many"],
)
def test_bad_loads_of_a_line_shaft(catalog, torques, message):
    with pytest.raises(InputError, match=f"^--torques: {message}"):
        select_line_shaft(catalog, torques=torques, speed=600, hours=8)


@given(
    argument=st.sampled_from(
        ["torque", "speed", "ratio", "load", "series", "layout", "outputs", "temperature"]
    ),
    text=st.text() | st.text("0123456789.:/e-{}kWCBXL ", max_size=8),
)
def test_any_text_gives_an_answer_or_an_input_error(size, argument, text):
    with contextlib.suppress(InputError):
        assert size(**{argument: text}).summary
