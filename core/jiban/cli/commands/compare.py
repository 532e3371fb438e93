"""`jiban compare`."""

import sys
from typing import Any

import click

from jiban.cli import common
from jiban.cli.comparison_text import comparison_lines
from jiban.cli.report_options import Reports, report_options
from jiban.cli.terminal import warn, wrapped
from jiban.cli.working_text import working_lines
from jiban.comparison.comparison import Comparison
from jiban.comparison.headline import in_view, last_word
from jiban.comparison.run import compare
from jiban.method.status import Status
from jiban.units.dimensions import UnitSystem


@click.command("compare")
@click.argument("case")
@common.methods_option
@common.all_option
@click.option("--reference", metavar="ID", help="The method that ratios are taken to.")
@click.option("--steps", is_flag=True, help="Show the working of each method.")
@common.case_options
@report_options
def command(
    case: str,
    reference: str | None,
    steps: bool,
    front: common.Front,
    reports: Reports,
    **choices: Any,
) -> None:
    """Say which value to believe, and set the methods that apply side by side.

    CASE is a TOML, YAML or JSON file, example:NAME, or - for standard input.
    """
    reports.keep(case)
    loaded = common.read_case_argument(case, front.registry)
    with common.calculating(common.source_name(case)) as progress:
        comparison = compare(
            loaded, reference=reference, registry=front.registry, progress=progress, **choices
        )
        answer = front.answer(
            lambda: comparison.to_dict(steps=steps), lambda: _text(comparison, front.system, steps)
        )
    if reference is not None and comparison[reference].value is None:
        warn(f"{reference} has no value, so it cannot be the reference")
    click.echo(answer)
    reports.write(comparison)
    sys.exit(_exit_status(comparison))


def _text(comparison: Comparison, system: UnitSystem, steps: bool) -> list[str]:
    lines = comparison_lines(comparison, system)
    for result in in_view(comparison) if steps else ():
        if result.value is not None:
            lines += ["", *working_lines(result, system)]
    closing = last_word(comparison, system)
    return [*lines, "", *wrapped(closing)] if closing else lines


def _exit_status(comparison: Comparison) -> int:
    """0 with at least one value and no failure, and otherwise 1."""
    failed = any(result.status is Status.FAILED for result in comparison.values())
    return int(failed or all(result.value is None for result in comparison.values()))
