"""Requests a second, and a server killed under load. Everything runs on this machine's loopback."""

import asyncio
import json
import os
import signal
import socket
import subprocess
import sys
import time
import uuid
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from random import Random
from statistics import median
from tempfile import TemporaryDirectory

import httpx
from fastapi import FastAPI
from sqlalchemy import NullPool, create_engine, make_url

from benchmarks.measure import CONFIGURATOR, report
from configurator import Catalog, Store
from configurator.web.app import create_app
from configurator.web.services import Setup

PRICES = str(Path(__file__).parent.parent / "examples" / "sample-prices.csv")
CLIENTS, SECONDS, REQUESTS = 50, 20, 3_000


def app_with_an_empty_route() -> FastAPI:
    app = create_app(Setup(store=os.environ["BENCHMARK_STORE"]))

    @app.get("/empty")
    async def empty() -> None:
        return None

    # First, so that it does not pay for trying all the other routes.
    app.router.routes.insert(0, app.router.routes.pop())
    return app


def run() -> None:
    with TemporaryDirectory() as folder:
        command = [
            sys.executable,
            "-m",
            "uvicorn",
            "--factory",
            "benchmarks.web:app_with_an_empty_route",
            "--log-level",
            "warning",
        ]
        with _server(command, {"BENCHMARK_STORE": f"{folder}/store.sqlite"}) as (port, _):
            _throughput(port)
    if not os.environ.get("CONFIGURATOR_TEST_POSTGRES"):
        print("the run with a killed server needs CONFIGURATOR_TEST_POSTGRES, which .ci/postgres sets")
        return
    with _database(os.environ["CONFIGURATOR_TEST_POSTGRES"]) as store, ExitStack() as stack:
        servers = [
            stack.enter_context(_server([*CONFIGURATOR, "serve", "--prices", PRICES, "--store", store]))
            for _ in range(2)
        ]
        _survival(store, servers)


@contextmanager
def _server(
    command: list[str], environment: dict[str, str] | None = None
) -> Iterator[tuple[int, "subprocess.Popen[bytes]"]]:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    variables = {**os.environ, "CONFIGURATOR_TOKEN": "", **(environment or {})}
    with subprocess.Popen(
        [*command, "--port", str(port)], env=variables, stderr=subprocess.DEVNULL
    ) as server:
        try:
            for _ in range(300):
                with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                    break
                time.sleep(0.1)
            yield port, server
        finally:
            server.terminate()


@contextmanager
def _database(url: str) -> Iterator[str]:
    server, name = make_url(url), f"benchmark_{uuid.uuid4().hex}"
    engine = create_engine(
        server.set(drivername="postgresql+psycopg"), isolation_level="AUTOCOMMIT", poolclass=NullPool
    )
    with engine.connect() as connection:
        connection.exec_driver_sql(f"CREATE DATABASE {name}")
        try:
            yield server.set(database=name).render_as_string(hide_password=False)
        finally:
            connection.exec_driver_sql(f"DROP DATABASE {name} WITH (FORCE)")


def _throughput(port: int) -> None:
    """Over bare sockets, because an HTTP client in Python would be slower than the server."""

    def post(code: str) -> bytes:
        body = json.dumps({"codes": [code]})
        head = "POST /api/v1/validate HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json"
        return f"{head}\r\nContent-Length: {len(body)}\r\n\r\n{body}".encode()

    async def client(requests: list[bytes]) -> None:
        reader, writer = await asyncio.open_connection("127.0.0.1", port)
        for number in range(REQUESTS // 8):
            writer.write(requests[number % len(requests)])
            head = await reader.readuntil(b"\r\n\r\n")
            if not head.startswith(b"HTTP/1.1 200"):
                raise RuntimeError(head.decode())
            await reader.readexactly(int(head.partition(b"content-length: ")[2].partition(b"\r")[0]))
        writer.close()

    async def rate(requests: list[bytes]) -> float:
        started = time.perf_counter()
        await asyncio.gather(*(client(requests[number::8]) for number in range(8)))
        return REQUESTS / (time.perf_counter() - started)

    kinds = [
        [post(code) for code in Catalog.load().codes()],
        [b"GET /empty HTTP/1.1\r\nHost: localhost\r\n\r\n"] * 8,
    ]
    ours, empty = map(
        median, zip(*([asyncio.run(rate(each)) for each in kinds] for _ in range(5)), strict=True)
    )
    report(
        "requests a second: validate one code ÷ an empty route",
        ours / empty,
        f"{ours:,.0f}, {empty:,.0f}",
        at_least=0.5,
    )


def _survival(store: str, servers: list[tuple[int, "subprocess.Popen[bytes]"]]) -> None:
    acknowledged: dict[str, str] = {}
    tally: Counter[str] = Counter()

    async def ask(
        http: httpx.AsyncClient, first: int, method: str, path: str, body: object = None, key: str = ""
    ) -> httpx.Response:
        """As a load balancer would: if one server fails, the same request goes to the other."""
        for port, _ in (servers[first], servers[1 - first]):
            try:
                reply = await http.request(
                    method,
                    f"http://127.0.0.1:{port}/api/v1/{path}",
                    json=body,
                    headers={"Idempotency-Key": key} if key else {},
                )
            except httpx.TransportError:
                tally["sent again"] += 1
                continue
            tally["answered"] += 1
            return reply.raise_for_status()
        raise RuntimeError("neither server answered")

    async def client(http: httpx.AsyncClient, seed: int, deadline: float) -> None:
        random = Random(seed)
        while time.monotonic() < deadline:
            first, kind = random.randrange(2), random.random()
            if kind < 0.4:
                await ask(
                    http,
                    first,
                    "POST",
                    "options",
                    {"target": "CBX", "choices": {"type": random.choice("LT")}},
                )
            elif kind < 0.7:
                await ask(http, first, "POST", "validate", {"codes": ["cbx 322 lb", "CBX-322TJ"]})
            elif kind < 0.95 or not acknowledged:
                customer = uuid.uuid4().hex
                body = {"customer": customer, "lines": [{"code": "CBX-322LB", "quantity": 2}]}
                acknowledged[customer] = (await ask(http, first, "POST", "quotes", body, customer)).json()[
                    "number"
                ]
            else:
                await ask(http, first, "GET", f"documents/{random.choice(list(acknowledged.values()))}/pdf")

    async def load() -> None:
        asyncio.get_running_loop().call_later(SECONDS / 2, servers[0][1].send_signal, signal.SIGKILL)
        async with httpx.AsyncClient(
            timeout=60, trust_env=False, limits=httpx.Limits(keepalive_expiry=2)
        ) as http:
            await asyncio.gather(*(client(http, seed, time.monotonic() + SECONDS) for seed in range(CLIENTS)))

    asyncio.run(load())
    with Store(store) as opened:
        stored = [(each.customer, each.number) for each in opened.search(limit=None).documents]
    detail = f"of {len(acknowledged):,}; {tally['answered']:,} requests, {tally['sent again']:,} sent again"
    report(
        "acknowledged quotes lost, with one of two servers killed",
        len(acknowledged.items() - set(stored)),
        detail,
        at_most=0,
    )
    twice = len(stored) - len(dict(stored)) + len(acknowledged) - len(set(acknowledged.values()))
    gaps = max(int(number.partition("-")[2]) for _, number in stored) - len(stored)
    report("quotes numbered twice, and gaps in the numbers", twice + gaps, "", at_most=0)
