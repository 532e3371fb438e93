"""A result's working, for the terminal."""

from jiban import units
from jiban.cli.comparison_text import table_lines
from jiban.cli.terminal import printable, wrapped
from jiban.method.equation import equation_text, symbol_text
from jiban.method.result import Result
from jiban.method.working import Step
from jiban.units.dimensions import UnitSystem


def working_lines(result: Result, system: UnitSystem) -> list[str]:
    """The conventions in force, then every step, then any tables."""
    lines = [f"Working of {result.method}"]
    for name, detail in result.details.items():
        if isinstance(detail.value, str):
            lines += wrapped(f"{name.replace('_', ' ')}: {detail.value}", "  ", "    ")
    for step in result.steps:
        lines += step_lines(step, system)
    for recorded in result.tables:
        if not recorded.headline:
            lines += [f"  {printable(recorded.label)}"]
            lines += [f"    {line}" for line in table_lines(recorded, system)]
    return lines


def step_lines(step: Step, system: UnitSystem) -> list[str]:
    """One step: its caption, its equation, and the numbers put in."""
    symbol, value = symbol_text(step.symbol), units.show(step.value, step.dimension, system)
    caption = " ".join(filter(None, (step.label, step.source and f"[{step.source}]")))
    if step.equation is None:
        return wrapped(f"{f'{symbol} = {value}':<24}  {caption}", "  ", " " * 28)
    margin = " " * (len(symbol) + 5)
    filled_in = f"= {equation_text(step, system)} " if step.inputs else ""
    return [
        *wrapped(caption, "  "),
        *wrapped(f"{symbol} = {equation_text(step)}", "    ", margin + "  "),
        *wrapped(f"{filled_in}= {value}", margin, margin + "  "),
    ]
