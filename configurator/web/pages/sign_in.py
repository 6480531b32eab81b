"""Browsers give the token once, and get a session for it."""

from fastapi import APIRouter, Request, Response

from configurator.web.access import SESSION_COOKIE, SESSION_SECONDS, Token
from configurator.web.pages.forms import read_form, text
from configurator.web.pages.rendering import address, page, see_other

router = APIRouter()


def sign_in_page(request: Request, status: int, back: str | None = None) -> Response:
    """`back` is given after a wrong token; otherwise the visitor goes on to the page that was asked for."""
    asked = address(request.scope["path"], request.query_params.multi_items())
    onward = asked if request.method == "GET" and request.scope["path"] != "/sign-in" else "/"
    return page(request, "sign-in.html", {"back": back or onward, "refused": back is not None}, status)


@router.get("/sign-in")
async def form(request: Request) -> Response:
    return sign_in_page(request, 200) if request.app.state.token else see_other("/")


@router.post("/sign-in")
async def sign_in(request: Request) -> Response:
    token: Token | None = request.app.state.token
    given = await read_form(request)
    response = see_other(text(given, "back"))
    if token is None:
        return response
    if not token.matches(text(given, "token").strip().encode(errors="replace")):
        return sign_in_page(request, 401, text(given, "back") or "/")
    secure = request.url.scheme == "https"
    response.set_cookie(
        SESSION_COOKIE, token.new_session(), SESSION_SECONDS, secure=secure, httponly=True, samesite="lax"
    )
    return response


@router.post("/sign-out")
async def sign_out() -> Response:
    response = see_other("/sign-in")
    response.delete_cookie(SESSION_COOKIE)
    return response
