"""What a registry puts around each run of a method: derivations, guards and the other methods."""

from collections import UserDict
from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from functools import cached_property
from typing import Any, NamedTuple

import attrs
import numpy as np
from attrs import frozen

from jiban.case.model import Case, altered
from jiban.case.quantities import Quantity
from jiban.case.walk import changed_arrays
from jiban.mechanics.missing import NotApplicable
from jiban.method.arrays import solve_all
from jiban.method.calculation import Calculation, Progress
from jiban.method.method import Derivation, Method
from jiban.method.result import Result
from jiban.units.dimensions import Number

_DEEPEST_CHAIN = 8
_CHAIN: ContextVar[int] = ContextVar("chain", default=0)


class Guard(NamedTuple):
    """Checks that every method shares, made before it calculates and after."""

    before: Callable[[Case, Quantity, Calculation], None]
    after: Callable[[Case, Quantity, Calculation, Number], None]


@frozen(eq=False)
class Peers:
    """It travels with a case, so that a worker process keeps to the same allow-list."""

    methods: "Approved"
    derivations: tuple[Derivation, ...]
    guards: tuple[Guard, ...]

    def run(self, method_id: str, case: Case, caller: Case, progress: Progress | None) -> Result:
        """One method's result, for another that is running on `caller`."""
        if method_id not in self.methods:
            raise NotApplicable(f"It needs {method_id}, which is not installed or not approved.")
        if _CHAIN.get() >= _DEEPEST_CHAIN:
            raise RecursionError(f"methods run each other more than {_DEEPEST_CHAIN} deep")
        if case._vocabulary.peers is not self:
            # A case made afresh has missed the house options, which the caller's holds.
            single = {k: v for k, v in caller.options.items() if not changed_arrays(v, np.copy)}
            vocabulary = attrs.evolve(
                case._vocabulary, peers=self, options=caller._vocabulary.options
            )
            case = altered(case, vocabulary=vocabulary, options=single | dict(case.options))
        token = _CHAIN.set(_CHAIN.get() + 1)
        try:
            return solve_all([self.methods[method_id]], case, progress)[0]
        finally:
            _CHAIN.reset(token)


class Approved(UserDict[str, Method | bytes]):
    """The methods that may run. Each is pickled apart, so one that cannot be harms no other."""

    def __getitem__(self, method_id: str) -> Method:
        if isinstance(method := self.data[method_id], bytes):
            import pickle

            loaded: Method = pickle.loads(method)
            method = self.data[method_id] = loaded
        return method

    def __reduce__(self) -> tuple[Any, ...]:
        return Approved, (self._parcels,)

    @cached_property
    def _parcels(self) -> dict[str, bytes]:
        import cloudpickle

        parcels = {}
        for name, method in self.data.items():
            with suppress(Exception):
                parcels[name] = method if isinstance(method, bytes) else cloudpickle.dumps(method)
        return parcels
