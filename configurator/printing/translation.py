"""English text in another language, looked up in `catalog/translations/*.csv`."""

from datetime import date
from pathlib import Path

from configurator.files.builtin import BUILTIN
from configurator.language.csv_table import read_table
from configurator.model.errors import ConfiguratorError, listed, quoted
from configurator.model.message import Message

# Each language with its Babel locale, and its language and region for Typst.
LANGUAGES = {
    "en": ("en_GB", "en", "gb"),
    "zh-Hans": ("zh_Hans_CN", "zh", "cn"),
    "zh-Hant": ("zh_Hant_TW", "zh", "tw"),
    "ko": ("ko_KR", "ko", "kr"),
    "ja": ("ja_JP", "ja", "jp"),
}


class Translator:
    """Calling it translates. Text with no translation stays English; a user's tables win over ours."""

    def __init__(self, lang: str = "en", folder: Path = BUILTIN) -> None:
        known = {name.lower(): name for name in LANGUAGES}
        if lang.lower() not in known:
            raise ConfiguratorError(f"no language {quoted(lang)}; it can be {listed(list(LANGUAGES))}")
        self.lang = known[lang.lower()]
        self.locale, self.typst_lang, self.region = LANGUAGES[self.lang]
        self.texts: dict[str, str] = {}
        for each in dict.fromkeys((BUILTIN, folder)) if self.lang != "en" else ():
            for path in sorted((each / "catalog" / "translations").glob("*.csv")):
                table = read_table(each, f"translations/{path.name}")
                if table.position(self.lang) is not None:
                    pairs = zip(table.column("text"), table.column(self.lang), strict=True)
                    self.texts.update((text, translation) for text, translation in pairs if translation)

    def __call__(self, text: str, /, **arguments: object) -> str:
        """`t("Page {page}", page=2)`, or a `Message` with its own arguments."""
        if isinstance(text, Message):
            arguments, text = text.arguments, text.template
        translated = self.texts.get(text, text)
        if not arguments:
            return translated
        values = {
            name: self(value) if isinstance(value, Message) else value for name, value in arguments.items()
        }
        head, *pieces = translated.split("{")
        for name, _, rest in (piece.partition("}") for piece in pieces):
            head += f"{values.get(name, '{' + name + '}')}{rest}"
        return head

    def date(self, day: date) -> str:
        from babel.dates import format_date

        return format_date(day, format="long", locale=self.locale)
