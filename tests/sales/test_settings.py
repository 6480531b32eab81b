from decimal import Decimal

import pytest

from configurator.model.errors import ConfiguratorError
from configurator.sales.settings import Settings
from tests.sales.support import PNG


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_with_a_logo_beside_it(tmp_path, monkeypatch, encoding):
    text = '[seller]\r\nname = "샘플 기어"\r\naddress = ["1 Road", "Town"]\r\nlogo = "l.png"'
    text += "\r\n[defaults]\r\ntax = 8.1"
    (tmp_path / "seller.toml").write_bytes(text.encode(encoding))
    (tmp_path / "l.png").write_bytes(PNG)
    monkeypatch.setenv("CONFIGURATOR_SETTINGS", str(tmp_path / "seller.toml"))
    settings = Settings.load()
    assert (settings.seller.name, settings.seller.address) == ("샘플 기어", "1 Road\nTown")
    assert settings.seller.logo.media_type == "image/png"
    assert settings.defaults == {"tax": Decimal("8.1")}


def test_no_file_is_needed_unless_one_is_named(tmp_path):
    assert Settings.load() == Settings()
    with pytest.raises(ConfiguratorError, match="no such file"):
        Settings.load(tmp_path / "absent.toml")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[seller]\nname = Sample", "not valid TOML: Invalid value (at line 2, column 8)"),
        ('name = "Sample"', "name belongs under a line that says [seller]"),
        ('[seler]\nname = "Sample"', 'no section named "seler"; did you mean "seller"?'),
        ('[seller]\nadress = "x"', '[seller] has no setting named "adress"; did you mean "address"?'),
        ("[seller]\nphone = 5550100", "the seller's phone must be text"),
        ("[defaults]\ntax = 120", "the tax must be a percentage from 0 to 100"),
        ("[defaults]\nvalid_days = -1", "the validity is a whole number of days"),
        ('[seller]\nlogo = "absent.png"', "absent.png: no such file"),
        ('[seller]\nlogo = "seller.toml"', "a logo must be a PNG, JPEG or SVG picture"),
        ('[seller]\nlogo = "cut.png"', "cut.png: the logo cannot be printed"),
    ],
)
def test_mistakes_name_the_file_and_the_cause(tmp_path, text, message):
    (tmp_path / "seller.toml").write_text(text)
    (tmp_path / "cut.png").write_bytes(PNG[:30])
    with pytest.raises(ConfiguratorError) as refusal:
        Settings.load(tmp_path / "seller.toml")
    assert str(refusal.value).startswith(f"{tmp_path / 'seller.toml'}: ")
    assert message in str(refusal.value)
