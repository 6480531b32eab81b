"""A document as it is stored: its JSON, and the translations that it was issued with."""

import hashlib
import json
from dataclasses import replace
from functools import cache

from pydantic import TypeAdapter

from configurator.model.results import to_json
from configurator.sales.documents import Document


def freeze(document: Document) -> str:
    snapshot = {"document": to_json(document), "wording": document._wording}
    return json.dumps(snapshot, ensure_ascii=False, separators=(",", ":"))


def thaw(content: str, logo: bytes | None) -> Document:
    snapshot = json.loads(content)
    document = _adapter().validate_python(snapshot["document"])
    seller = document.seller
    if seller.logo and logo:
        seller = replace(seller, logo=replace(seller.logo, _content=logo))
    return replace(document, seller=seller, _wording=snapshot["wording"])


def checksum(content: str) -> str:
    return hashlib.sha256(content.encode()).hexdigest()


@cache
def _adapter() -> TypeAdapter[Document]:
    return TypeAdapter(Document)
