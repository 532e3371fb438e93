"""`jiban audit`."""

from collections.abc import Iterator

import click

from jiban.cli import common
from jiban.cli.report_options import Reports, report_options
from jiban.cli.study_text import block_lines
from jiban.cli.terminal import tell_written
from jiban.report.studies.audit import audit_chart, basis, overview, particulars
from jiban.study import Audit, audit
from jiban.tables.output import CHART_SUFFIXES, check_output, write_chart
from jiban.units.dimensions import UnitSystem

_MOST_IN_FULL = 3


@click.command("audit")
@click.argument("methods", metavar="[ID_OR_GLOB]...", nargs=-1)
@click.option("--chart", metavar="OUT", help="Plot each value over its upper bound: .svg or .png.")
@common.output_options
@report_options
def command(
    methods: tuple[str, ...], chart: str | None, front: common.Front, reports: Reports
) -> None:
    """Run instant bearing methods over the atlas of solved cases, and give their records.

    Name up to three methods to see where each lies above the upper bound.
    """
    if chart is not None:
        check_output(chart, [front.config.path], CHART_SUFFIXES)
    reports.keep(chart)
    with common.quiet_plugins():
        done = audit(methods or None, registry=front.registry)
    click.echo(front.answer(done.to_dict, lambda: _lines(done, front.system)))
    if chart is not None:
        write_chart(chart, audit_chart(done))
        tell_written(chart)
    reports.write(done)


def _lines(done: Audit, system: UnitSystem) -> Iterator[str]:
    yield from block_lines(overview(done))
    for each in done.values() if len(done) <= _MOST_IN_FULL else ():
        for table in particulars(each, system):
            yield from ("", *block_lines(table))
    yield from ("", *block_lines(basis(done)))
