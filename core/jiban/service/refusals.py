"""How any part of the service turns a request down."""

from collections.abc import Iterable, Mapping

from jiban.case.problems import Problem


class Refusal(Exception):
    """A request that gets an error status."""

    def __init__(
        self,
        status: int,
        problems: Problem | Iterable[Problem],
        headers: Mapping[str, str] | None = None,
    ) -> None:
        self.status = status
        self.problems = (problems,) if isinstance(problems, Problem) else tuple(problems)
        self.headers = headers
