"""`jiban plugin`."""

import shlex
import sys
from pathlib import Path

import click

from jiban.cli.common import config_option, quiet_plugins
from jiban.cli.terminal import printable, wrapped
from jiban.registry.config import Config
from jiban.testing.kit import CHECKS, check_method
from jiban.testing.scaffold import family_name, write_plugin


@click.group("plugin")
def command() -> None:
    """Start a plugin of your own, and check its methods."""


@command.command()
@click.argument("name")
@click.option(
    "--dir",
    "parent",
    type=click.Path(file_okay=False, path_type=Path),
    default=".",
    help="Where to make the folder NAME. Default: here.",
)
@config_option
def new(name: str, parent: Path, config: Config) -> None:
    """Write an installable package with a working method, an example, a benchmark and tests."""
    folder = write_plugin(name, parent, config.registry)
    family = family_name(name)
    place = str(folder) if folder.is_absolute() else f"./{folder.as_posix()}"
    click.echo(f"Wrote {printable(place)}. The method is in src/jiban_{family}/method.py. Next:")
    click.echo(f"  pip install --editable {printable(shlex.quote(place))}")
    click.echo(f"  jiban compare example:{family.replace('_', '-')} --steps")
    click.echo(f"  jiban plugin check '{family}.*'")


@command.command()
@click.argument("patterns", metavar="ID_OR_GLOB...", nargs=-1, required=True)
@config_option
def check(patterns: tuple[str, ...], config: Config) -> None:
    """Run the conformance kit: benchmarks, values, units, arrays, steps and declared inputs."""
    methods = config.registry.select(patterns)
    failed = 0
    for method in methods:
        with quiet_plugins():
            findings = check_method(method, registry=config.registry)
        failed += bool(findings)
        click.echo(f"{method.id}: {'FAILED' if findings else 'passes ' + ', '.join(CHECKS)}")
        for finding in findings:
            click.echo("\n".join(wrapped(f"{finding.check}: {finding.text}", "  ", "    ")))
    click.echo(f"{len(methods) - failed} passed, {failed} failed")
    sys.exit(1 if failed else 0)
