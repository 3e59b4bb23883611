"""Reads the objects of NumPy, pandas and networkx. None of those is imported here: an object can
be of their types only if its maker has imported them."""

from __future__ import annotations

import os
import sys
import tempfile
import warnings
from typing import Any, Mapping

from ._library import Error, Handle, Note, call_builtin, encode, library, make, warn_in_caller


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


def system_of_frame(frame: Any) -> Handle:
    """As `load` reads it from CSV, without the labels if pandas made them all up."""
    labelled = any(list(axis) != list(range(len(axis))) or axis.name for axis in frame.axes)
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("always", Note)
        path = os.path.join(folder, "frame.csv")
        frame.to_csv(path, index=labelled, header=labelled)
        try:
            system = call_builtin("load", [make(library.fdds_text, encode(path))], {})
        except Error as error:
            raise type(error)(str(error).replace(path, "the frame")) from None
    for note in notes:
        warn_in_caller(str(note.message).replace(path, "the frame"))
    return system
