"""What notebooks show, and the data frames of tables."""

from __future__ import annotations

import math
import re
from typing import Any, NamedTuple

_PAGE_POINTS = 640


def fitted(svg: str) -> str:
    """A picture that is wider than a page is scaled down to it."""
    size = re.search(r'<svg width="(\d+)pt" height="(\d+)pt"', svg)
    if not size or int(size[1]) <= _PAGE_POINTS:
        return svg
    height = math.ceil(int(size[2]) * _PAGE_POINTS / int(size[1]))
    return svg.replace(size[0], f'<svg width="{_PAGE_POINTS}pt" height="{height}pt"', 1)


class Picture:
    """What a notebook shows as a picture and nothing else."""

    def __init__(self, svg: str) -> None:
        self.svg = svg

    def _repr_svg_(self) -> str:
        return fitted(self.svg)


class Report(str):
    """Lines for a reader, which a prompt or a notebook shows as they are."""

    def __repr__(self) -> str:
        return str(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return str, (str(self),)


class Column(NamedTuple):
    """As fdds_columns() gives it."""

    name: str
    role: str
    total: int
    cells: list[Any]


def _shares(cells: list[Any], total: int) -> list[float]:
    return [math.nan if cell is None else cell / total for cell in cells]


def _series(column: Column) -> Any:
    """Starts are machine integers only where those hold any sum of them."""
    import pandas

    cells, types = column.cells, set(map(type, column.cells))
    if column.role == "shares":
        return pandas.Series(_shares(cells, column.total), dtype=float)
    if not types <= {int}:
        return pandas.Series(cells, dtype=bool if types == {bool} else object)
    sizes = [sum(cells), column.total] if column.role == "starts" else map(abs, cells)
    return pandas.Series(cells, dtype="int64" if max(sizes, default=0) < 2**63 else object)


def frame_of(columns: list[Column]) -> Any:
    import pandas

    return pandas.DataFrame({column.name: _series(column) for column in columns})


def summary_of(columns: list[Column]) -> Any:
    """Of attractors, with the names and types that the frame of all their states has."""
    number, length, basin, step = columns[:4]
    firsts = [line for line, cell in enumerate(step.cells) if not cell]
    frame = frame_of([number, length, basin]).iloc[firsts].reset_index(drop=True)
    return frame.assign(share=_shares([basin.cells[line] for line in firsts], basin.total))
