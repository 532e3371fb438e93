"""`jiban check`."""

import sys
from functools import partial

import click

from jiban.checking.entry import check
from jiban.cli import common
from jiban.cli.check_text import assessment_lines
from jiban.cli.report_options import Reports, report_options, sheet_options


@click.command("check")
@click.argument("case")
@click.option(
    "--code",
    "codes",
    multiple=True,
    metavar="ID_OR_GLOB",
    help="A design code, in place of the case's own. May be repeated; '*' is all that fit.",
)
@common.usual_method_option
@click.option("--combinations", is_flag=True, help="List every combination, not just the worst.")
@click.option("--steps", is_flag=True, help="Work the governing check in full.")
@common.case_options
@report_options
@sheet_options
def command(
    case: str,
    codes: tuple[str, ...],
    methods: tuple[str, ...],
    combinations: bool,
    steps: bool,
    front: common.Front,
    reports: Reports,
) -> None:
    """Check a footing against design codes. The exit status is 0 only if all of them pass.

    \b
    jiban check example:pad-design
    jiban check example:pad-design --code 'ec7.*' --code aashto.lrfd
    jiban check example:pad-design --report pad.pdf --language ja
    """
    reports.keep(case)
    loaded = common.read_case_argument(case, front.registry)
    with common.calculating(common.source_name(case)) as progress:
        assessment = check(
            loaded, codes, methods=methods, registry=front.registry, progress=progress
        )
        lines = partial(assessment_lines, assessment, front.system, combinations, steps)
        answer = front.answer(assessment.to_dict, lines)
    click.echo(answer)
    reports.write(assessment)
    sys.exit(int(not assessment.passed))
