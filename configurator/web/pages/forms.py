"""Reading a posted form within limits."""

from starlette.datastructures import FormData
from starlette.requests import Request

from configurator.web import limits


async def read_form(request: Request) -> FormData:
    return await request.form(
        max_files=1, max_fields=9 * limits.LINES, max_part_size=limits.UPLOAD_BODY_BYTES
    )


def texts(form: FormData, name: str) -> list[str]:
    return [value for value in form.getlist(name) if isinstance(value, str)]


def text(form: FormData, name: str) -> str:
    return next(iter(texts(form, name)), "")


def whole_number(given: str, default: int = 0) -> int:
    return int(given) if given.isdecimal() and len(given) < 10 else default
