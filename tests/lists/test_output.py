import csv
import shutil

import pytest
from openpyxl import load_workbook

from configurator import ConfiguratorError, check_list, convert_list, write_codes, write_list
from tests.support import DATA

LISTS = sorted((DATA / "lists").iterdir())


def essence(checked):
    return [(line.status, line.code, line.quantity, line.options) for line in checked.results]


def csv_rows(path):
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.reader(stream))


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
@pytest.mark.parametrize("source", LISTS, ids=lambda path: path.name)
def test_our_output_reads_back_in(catalog, tmp_path, source, kind):
    first = check_list(catalog, source)
    write_list(first, tmp_path / f"once.{kind}")
    second = check_list(catalog, tmp_path / f"once.{kind}")
    assert essence(second) == essence(first)
    write_list(second, tmp_path / "twice.csv")
    assert max(row.count("Status") for row in csv_rows(tmp_path / "twice.csv")) == 1


@pytest.mark.parametrize("kind", ["txt", "csv", "xlsx"])
def test_generated_codes_read_back_in(catalog, tmp_path, kind):
    write_codes(catalog, tmp_path / f"codes.{kind}")
    assert [
        (line.code, line.quantity) for line in check_list(catalog, tmp_path / f"codes.{kind}").results
    ] == [(code, None) for code in catalog.codes()]


def test_the_customers_cells_are_kept_and_none_is_a_formula(catalog, tmp_path):
    checked = check_list(catalog, b"Order 7\nCode,Qty,Note\ncbx 322lb,-1,=1+1\nCBX-322L0,2,007\n")
    write_list(checked, tmp_path / "out.csv")
    assert [row[:5] for row in csv_rows(tmp_path / "out.csv")] == [
        ["Order 7", "", "", "", ""],
        ["Code", "Qty", "Note", "Status", "Clean code"],
        ["cbx 322lb", "-1", "'=1+1", "valid", "CBX-322LB"],
        ["CBX-322L0", "2", "007", "invalid", ""],
    ]
    write_list(checked, tmp_path / "out.xlsx")
    sheet = load_workbook(tmp_path / "out.xlsx").active
    assert [(cell.value, cell.data_type) for cell in (sheet["B3"], sheet["C3"], sheet["C4"])] == [
        (-1, "n"),
        ("=1+1", "s"),
        ("007", "s"),
    ]
    assert sheet["G4"].value.startswith("CBX-322LO")
    assert sheet.auto_filter.ref == "A2:G4"
    assert sheet["D3"].fill.fgColor.rgb != sheet["D4"].fill.fgColor.rgb


def test_the_input_is_never_overwritten(catalog, tmp_path):
    source = tmp_path / "parts.csv"
    shutil.copy(DATA / "lists" / "plain.csv", source)
    (tmp_path / "link.csv").symlink_to(source)
    with pytest.raises(ConfiguratorError, match="this is an input file"):
        write_list(check_list(catalog, source), tmp_path / "link.csv")
    assert source.read_bytes() == (DATA / "lists" / "plain.csv").read_bytes()


def test_a_whole_list_is_converted(catalog, tmp_path):
    checked = check_list(catalog, DATA / "lists" / "plain.csv")
    conversions = convert_list(catalog, checked, to="kompass", path=tmp_path / "kompass.xlsx")
    assert [each.match for each in conversions] == [
        "confirmed",
        "kept",
        "confirmed",
        "invalid",
        "incomplete",
        "none",
        "confirmed",
    ]
    again = check_list(catalog, tmp_path / "kompass.xlsx").results
    assert [(line.code, line.quantity) for line in again[:3]] == [
        ("KNB-322 HH1044", 2),
        ("KNB-322 HH1044", 1),
        ("KC-151", 4),
    ]
