"""`jiban recheck`."""

import sys
from pathlib import Path
from typing import Any

import attrs
import click

from jiban.case.documents import parse_document
from jiban.case.encoding import decode
from jiban.case.files import read_limited
from jiban.case.problems import InputError
from jiban.cli.common import calculating, config_option, json_option
from jiban.cli.terminal import echo_json, printable, table
from jiban.comparison.recheck import LARGEST_RESULT, Change, recheck
from jiban.registry.config import Config


@click.command("recheck")
@click.argument("result", metavar="RESULT.json")
@click.option(
    "--rtol",
    type=click.FloatRange(0, 1),
    default=1e-6,
    show_default=True,
    help="Relative difference below which a number counts as unchanged.",
)
@json_option
@config_option
def command(result: str, rtol: float, as_json: bool, config: Config) -> None:
    """Run a saved result's case again, and list what changed. Exits 1 if an answer did."""
    with calculating(result) as progress:
        text = decode(read_limited(Path(result), LARGEST_RESULT))
        saved, duplicates = parse_document(text, "json")
        if duplicates:
            raise InputError(duplicates)
        found = recheck(saved, config.registry, rtol, progress)
    if as_json:
        echo_json(attrs.asdict(found))
    else:
        for change in found.versions:
            click.echo(printable(f"{change.subject} was {change.saved}, and is now {change.now}."))
        if found.changes:
            header = ("", "what", "saved", "now", "change")
            click.echo("\n".join(table([header, *map(_row, found.changes)])))
        verdict = f"Changes: {len(found.changes)}." if found.changes else "Nothing changed."
        click.echo(f"Methods checked: {len(found.methods)}. {verdict}")
    sys.exit(1 if found.changes else 0)


def _row(change: Change) -> tuple[str, ...]:
    numbers = all(isinstance(value, float) for value in (change.saved, change.now))
    shift = f"{100 * (change.now / change.saved - 1):+.3g} %" if numbers and change.saved else ""
    saved, now = (_shown(value, change.unit) for value in (change.saved, change.now))
    return (change.subject, change.what, saved, now, shift)


def _shown(value: Any, unit: str) -> str:
    if isinstance(value, list):
        return ", ".join(_shown(item, unit) for item in value)[:60] or "none"
    if isinstance(value, float):
        return f"{value:.7g} {unit}".strip()
    return "none" if value is None else str(value)[:40]
