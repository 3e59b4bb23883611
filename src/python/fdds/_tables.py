"""Numbers the states of dictionaries and graphs. Neither NumPy nor networkx is imported here."""

from __future__ import annotations

from typing import Any, Mapping

from ._library import Error


def is_graph(source: object) -> bool:
    return hasattr(source, "is_directed") and hasattr(source, "adjacency")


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
