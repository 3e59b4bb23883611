"""Reads the objects of NumPy, pandas and networkx. None of those is imported here: an object can
be of their types only if its maker has imported them."""

from __future__ import annotations

import csv
import os
import sys
import tempfile
import warnings
from typing import Any, Mapping

from ._library import (
    Error,
    Form,
    Handle,
    Note,
    call_builtin,
    encode,
    evaluate_with,
    library,
    make,
    warn_in_caller,
)


def _is_instance(value: object, module: str, *names: str) -> bool:
    found = (getattr(sys.modules.get(module), name, None) for name in names)
    return any(isinstance(kind, type) and isinstance(value, kind) for kind in found)


def is_array(value: object) -> bool:
    return _is_instance(value, "numpy", "ndarray", "generic") or _is_instance(
        value, "pandas", "Series", "Index"
    )


def is_series(value: object) -> bool:
    return _is_instance(value, "pandas", "Series")


def is_frame(value: object) -> bool:
    return _is_instance(value, "pandas", "DataFrame")


def is_graph(value: object) -> bool:
    return _is_instance(value, "networkx", "Graph")


def successors_in_graph(graph: Any) -> dict[object, object]:
    if not graph.is_directed():
        raise Error("the graph is undirected, so its states have no successors")
    successors = {}
    for state, targets in graph.adjacency():
        if len(targets) != 1:
            raise Error(f"state {state!r} has {len(targets)} successors, and needs exactly one")
        (successors[state],) = targets
    return successors


def table_of(successors: Mapping[Any, Any]) -> list[int]:
    numbers = {state: number for number, state in enumerate(successors)}
    for state, successor in successors.items():
        if successor not in numbers:
            raise Error(f"state {state!r} goes to {successor!r}, which has no successor")
    return [numbers[successor] for successor in successors.values()]


def _successors_in_series(series: Any) -> dict[object, object]:
    """The index names the states. Where those are 0, 1, ..., they keep their numbers."""
    if series.index.has_duplicates:
        raise Error(f"state {series.index[series.index.duplicated()].tolist()[0]!r} is there twice")
    successors = dict(zip(series.index.tolist(), series.tolist()))
    if all(number in successors for number in range(len(successors))):
        successors = {number: successors[number] for number in range(len(successors))}
    return successors


def labelled_successors(value: object) -> Mapping[Any, Any] | None:
    """Of a dictionary, a series or a graph."""
    if is_series(value):
        return _successors_in_series(value)
    if is_graph(value):
        return successors_in_graph(value)
    return value if isinstance(value, Mapping) else None


def whole_numbers(value: Any) -> Any:
    """Floats such as 2.0 as integers, at any depth of arrays and lists."""
    value = value.tolist() if is_array(value) else value
    if isinstance(value, (list, tuple)):
        return [whole_numbers(item) for item in value]
    if isinstance(value, float):
        if not value.is_integer() or abs(value) >= 2**53:
            raise Error(f"{value!r} is no whole number that a float holds exactly")
        return int(value)
    return value


def is_matrix(value: object) -> bool:
    """An array or a list of rows."""
    return isinstance(value, (list, tuple)) or _is_instance(value, "numpy", "ndarray")


def _has_labels(frame: Any) -> bool:
    """False if pandas made them all up."""
    return any(list(axis) != list(range(len(axis))) or axis.name for axis in frame.axes)


def _refuse_missing_entries(frame: Any) -> None:
    """In a file an empty cell of a matrix is 0, but NaN says that the number is not known."""
    rows, columns = frame.isna().to_numpy().nonzero()
    if len(rows):
        row, column = frame.index.tolist()[rows[0]], frame.columns.tolist()[columns[0]]
        raise Error(f"the frame has NaN in row {row!r}, column {column!r}; fillna(0) makes it 0")


def _write_table(table: Any, path: str) -> None:
    if is_frame(table):
        table.to_csv(path, index=_has_labels(table), header=_has_labels(table))
        return
    with open(path, "w", encoding="utf-8", newline="") as file:
        rows = (row if is_matrix(row) else [row] for row in table)
        csv.writer(file).writerows([str(entry) for entry in row] for row in rows)


def call_on_table(
    name: str, table: Any, others: list[Handle], options: dict[str, Handle]
) -> Handle:
    """A function that reads a file is given a frame or an array as CSV."""
    called = "the frame" if is_frame(table) else "the matrix"
    is_threshold = "format" in options and options["format"].write(Form.TEXT) == "threshold"
    if is_frame(table) and (name == "affine" or is_threshold):
        _refuse_missing_entries(table)
    if is_frame(table):
        options = {"header": evaluate_with(str(_has_labels(table)).lower(), {}), **options}
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("always", Note)
        path = os.path.join(folder, "table.csv")
        _write_table(table, path)
        try:
            result = call_builtin(name, [make(library.fdds_text, encode(path)), *others], options)
        except Error as error:
            raise type(error)(str(error).replace(path, called)) from None
    for note in notes:
        warn_in_caller(str(note.message).replace(path, called))
    return result
