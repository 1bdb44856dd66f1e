"""Exceptions and warnings, and the library's messages in Python's terms."""

import inspect
import os
import re
import warnings
from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager

import pandas as pd

from . import _core


class RegionError(ValueError):
    """The shapes do not make a map, or a stored map is damaged.

    Attributes:
        units: The index labels of the units at fault, if there are any.
    """

    def __init__(self, message: str, units: Iterable[Hashable] = ()) -> None:
        super().__init__(message)
        self.units = list(units)


class RepairWarning(UserWarning):
    """A map was repaired, or has faults left. `Region.report` has the details."""


# The C++ options that messages name. A phrase comes before any that is a part of it.
_PYTHON_TERMS = {
    "leave the unit empty with BuildOptions::skip_invalid": "set the unit's geometry to None",
    "BuildOptions::skip_invalid": "None for its geometry",
    "BuildOptions::snap_tol": "snap",
    "BuildOptions::fill_gaps": "fill_gaps",
    "Overlaps::force": 'Region(..., overlaps="force")',
    "Overlaps::resolve": 'overlaps="resolve"',
    "Metric::planar": 'metric="planar"',
    "ReadOptions::crs": "set_crs(..., allow_override=True)",
    "io::read or Region::from_file": "geopandas.read_file",
}


@contextmanager
def naming_units(index: pd.Index | None = None) -> Iterator[None]:
    """Turns the library's errors into Python's, with labels in place of the units' numbers."""
    try:
        yield
    except _core.Error as error:
        text, numbers, is_of_access = error.args
        message = text.decode(errors="replace")
        if is_of_access:
            raise OSError(message) from None
        for option, term in _PYTHON_TERMS.items():
            message = message.replace(option, term)
        if index is None:
            raise RegionError(message) from None
        raise RegionError(_with_labels(message, index), index.take(numbers).tolist()) from None


def _with_labels(message: str, index: pd.Index) -> str:
    def label(number: re.Match[str]) -> str:
        return examples(index.take([int(number[0])]))

    units = re.compile(r"\bunit \d+|\bunits \d+ and \d+")
    return units.sub(lambda phrase: re.sub(r"\d+", label, phrase[0]), message)


def examples(labels: pd.Index, most: int = 3) -> str:
    """Such as `'a', 'b', 'c' and 7 more`."""
    shown = ", ".join(map(repr, labels[:most].tolist()))
    return shown if len(labels) <= most else f"{shown} and {len(labels) - most:,} more"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """Warns at the nearest line outside this package."""
    package = os.path.dirname(__file__)
    frame, level = inspect.currentframe(), 1
    while frame is not None and os.path.dirname(frame.f_code.co_filename) == package:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
