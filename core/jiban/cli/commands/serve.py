"""`jiban serve`."""

import logging
import os
from pathlib import Path
from typing import Any

import attrs
import click

from jiban.case.encoding import decode
from jiban.case.files import naming, read_limited
from jiban.case.problems import InputError, Problem
from jiban.cli.common import config_option, flag, quiet_plugins, stacked
from jiban.cli.terminal import warn
from jiban.registry.config import Config
from jiban.report.settings import settings_in
from jiban.service import Limits, create_app
from jiban.service.addresses import is_loopback
from jiban.service.extra import require_extra

_TOKEN_VARIABLE = "JIBAN_TOKEN"
_SHORTEST_SAFE_TOKEN = 16
_LARGEST_TOKEN_FILE = 10_000
_LIMITS = {
    "body_bytes": (int, "The largest request body."),
    "list_items": (int, "The most layers in a case, or items in any other list."),
    "combinations": (int, "The most ways that actions combine, times the codes checked."),
    "batch_rows": (int, "The most rows in a batch."),
    "batch_solves": (int, "The most numerical solves in a batch, a check or a sizing."),
    "solver_seconds": (float, "The time after which a numerical solve is stopped."),
    "workers": (int, "How many numerical solves run at once."),
    "queue": (int, "How many more numerical requests may wait."),
}
_limit_options = stacked(
    *(
        click.option(flag(name), type=kind, default=getattr(Limits(), name), metavar="N", help=text)
        for name, (kind, text) in _LIMITS.items()
    )
)


@click.command("serve", context_settings={"show_default": True})
@click.option("--host", default="127.0.0.1", help="Any address but loopback needs a token.")
@click.option(
    "--port", type=click.IntRange(0, 65535), default=8000, metavar="N", help="0 takes a free one."
)
@click.option(
    "--token-file",
    metavar="FILE",
    help=f"A file with the bearer token that requests must send. Or set ${_TOKEN_VARIABLE}.",
)
@config_option
@_limit_options
def command(host: str, port: int, token_file: str | None, config: Config, **limits: Any) -> None:
    """Serve the HTTP API, and the workbench at /. Stop it with Ctrl-C."""
    require_extra("fastapi", "uvicorn")
    token = _token(token_file)
    if token is None and not is_loopback(host):
        cause = "any address but loopback needs a bearer token"
        remedy = f"Set {_TOKEN_VARIABLE} to a long random text, or give --token-file FILE"
        raise InputError(Problem("--host", cause, remedy, host))
    from jiban.service.server import Server, address_of, listen

    app = create_app(
        config.registry, settings=settings_in(config), limits=_checked(limits), token=token
    )
    if token is not None and len(token) < _SHORTEST_SAFE_TOKEN:
        warn(f"a token of under {_SHORTEST_SAFE_TOKEN} characters can be guessed")
    logging.basicConfig(level=logging.WARNING, format="%(asctime)s %(message)s")
    logging.getLogger("uvicorn.access").setLevel(logging.INFO)
    with listen(host, port) as listener, quiet_plugins():
        click.echo(f"Serving the workbench and the API at {address_of(listener)}", err=True)
        Server(app).run([listener])


def _token(path: str | None) -> str | None:
    """Never a flag's value, which every user of the machine could read."""
    if path is None:
        return os.environ.get(_TOKEN_VARIABLE, "").strip() or None
    with naming(path):
        return decode(read_limited(Path(path), _LARGEST_TOKEN_FILE)).strip()


def _checked(limits: dict[str, Any]) -> Limits:
    try:
        return Limits(**limits)
    except InputError as error:
        raise InputError(attrs.evolve(p, key=flag(p.key)) for p in error.problems) from None
