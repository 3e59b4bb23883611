"""What notebooks show, and the tables of values that hold a network's named states."""

from __future__ import annotations

import csv
import io
import math
from collections.abc import Iterator, Sequence
from typing import Any

from ._library import Error, Form, Handle

_BASIN, _STEP = 2, 3  # columns of a sheet of attractors, whose names may give way to a variable's


class Picture:
    """What a notebook shows as a picture and nothing else."""

    def __init__(self, svg: str) -> None:
        self.svg = svg

    def _repr_svg_(self) -> str:
        return self.svg


class Report(str):
    """Lines for a reader, which a prompt or a notebook shows as they are."""

    def __repr__(self) -> str:
        return str(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return str, (str(self),)


def _read_cells(handle: Handle) -> tuple[list[str], Iterator[list[str]]]:
    """The header, without the apostrophes that are for spreadsheets, and the rows."""
    lines = csv.reader(io.StringIO(handle.write(Form.CSV), newline=""))
    return [name.removeprefix("'") for name in next(lines)], lines


def read_sheet(handle: Handle) -> tuple[list[str], list[list[int | None]]]:
    header, lines = _read_cells(handle)
    return header, [[int(cell) if cell else None for cell in line] for line in lines]


def _column(cells: Sequence[int | None], most: int = 0) -> Any:
    """Machine integers only where they hold any sum up to `most`."""
    import pandas

    fits = most < 2**63 and all(cell is not None and cell < 2**63 for cell in cells)
    return pandas.Series(cells, dtype="int64" if fits else object)


def frame_of(handle: Handle) -> Any:
    import pandas

    header, rows = read_sheet(handle)
    columns = list(map(_column, zip(*rows) if rows else [()] * len(header)))
    if handle.states_type() == "attractors":
        basins = [row[_BASIN] for row in rows]
        repeated = sum(basin or 0 for basin in basins)
        columns[_BASIN] = _column(basins, max(repeated, int(handle.write(Form.WHOLE), 16)))
    return pandas.DataFrame(dict(zip(header, columns)))


def summary_of(handle: Handle) -> Any:
    """From the frame of all states, so that the columns have the same names and types."""
    frame = frame_of(handle)
    first = frame[frame.iloc[:, _STEP] == 0].iloc[:, :_STEP].reset_index(drop=True)
    whole = int(handle.write(Form.WHOLE), 16)
    basins = first.iloc[:, _BASIN].tolist()
    return first.assign(share=[math.nan if basin is None else basin / whole for basin in basins])


def outcomes_of(handle: Handle) -> Any:
    import pandas

    header, lines = _read_cells(handle)
    starts, _, *levels = list(zip(*lines)) or [()] * len(header)
    whole = int(handle.write(Form.WHOLE), 16)
    columns = [
        _column([int(cell) for cell in starts], whole),
        pandas.Series([int(cell) / whole for cell in starts], dtype=float),
        *(pandas.Series([int(c) if c else None for c in cells], dtype="Int64") for cells in levels),
    ]
    return pandas.DataFrame(dict(zip(header, columns)))


class Coordinates(dict[tuple[str, ...], tuple[Any, ...]]):
    """For each state of a network, as the tuple of the names that are on, its coordinates."""

    def __init__(self, handle: Handle, factors: int) -> None:
        header, rows = read_sheet(handle)
        names = header[factors:]

        def spelled(name: str, level: int) -> str:
            if level > 1 and f"{name}:{level}" in names:
                name = "`" + name.replace("`", "``") + "`"
            return name if level == 1 else f"{name}:{level}"

        for row in rows:
            state = (spelled(name, level) for name, level in zip(names, row[factors:]) if level)
            self[tuple(state)] = tuple(row[:factors])
        self._handle = handle

    def to_pandas(self) -> Any:
        """A row for each state, with a column for each factor and for each variable."""
        return frame_of(self._handle)

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)


class StateTable:
    """Attractors, or a trajectory."""

    def _whole(self) -> Handle:
        raise NotImplementedError

    def to_pandas(self) -> Any:
        """A row for each state, and a column of levels for each variable, as `save` writes them.

        It always has all the states, however many were taken from an iterator.
        """
        return frame_of(self._whole())

    def summary(self) -> Any:
        """A data frame with one row for each attractor: its number, length, basin and share.

        The share is of all the starts: the network's states, those chosen, or a sample's.
        """
        if self._whole().states_type() != "attractors":
            raise Error("a summary is of attractors, and this is a trajectory")
        return summary_of(self._whole())

    def picture(self) -> Picture:
        """As `draw` makes it, which needs Graphviz."""
        return Picture(self._whole().write(Form.SVG))

    def _repr_html_(self) -> str | None:
        return self._whole().write(Form.HTML)
