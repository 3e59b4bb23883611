"""Dictionaries about a network's variables, as the texts that the language takes for them."""

from __future__ import annotations

import numbers
from collections.abc import Mapping
from typing import Any

from . import _tables
from ._library import Error


def _as_mapping(value: Any) -> Mapping[Any, Any] | None:
    """A series of texts with no names for them is a list."""
    if _tables.is_series(value) and all(isinstance(name, str) for name in value.index):
        return dict(zip(value.index, value.tolist()))
    return value if isinstance(value, Mapping) else None


def _name(name: object) -> str:
    if not isinstance(name, str):
        raise TypeError(f"a variable's name is a text, not {name!r:.100}")
    return name


def _level(name: str, level: Any) -> str:
    level = level.item() if _tables.is_array(level) else level
    if not isinstance(level, numbers.Real):
        raise TypeError(f"{name} takes a number, not {level!r:.100}")
    return f"{float(level):.12f}".rstrip("0").rstrip(".")


def settings_text(value: object) -> object:
    """{"A": 1} for a state, `fix` or `thresholds`. Any other value stays."""
    if (levels := _as_mapping(value)) is None:
        return value
    return ", ".join(
        f"`{_name(name).replace('`', '``')}` = {_level(name, level)}"
        for name, level in levels.items()
    )


def _rule(name: str, rule: Any) -> str:
    """PyBoolNet keeps a rule as two lists of prime implicants: of its negation, and its own."""
    if isinstance(rule, (list, tuple)) and len(rule) == 2 and isinstance(rule[1], (list, tuple)):
        terms = (
            " & ".join(("" if on else "!") + _name(other) for other, on in term.items()) or "1"
            for term in rule[1]
        )
        rule = " | ".join(terms) or "0"
    text = " ".join(rule.split()) if isinstance(rule, str) else _level(name, rule)
    if not name or any(mark in name for mark in ",;#:\n") or any(mark in text for mark in ";#"):
        raise Error(f"{name!r}: {text!r} is not one name with one rule")
    return text


def rules_text(value: object) -> object:
    """{"a": "!b"}, as .bnet, or as .aeon if it has those operators. Any other value stays."""
    if (given := _as_mapping(value)) is None:
        return value
    rules = {name: _rule(_name(name), rule) for name, rule in given.items()}
    if any(mark in rule for rule in rules.values() for mark in ("^", "=>", "?")):
        return "\n".join(f"${name}: {rule}" for name, rule in rules.items())
    return "\n".join(["targets, factors", *(f"{name}, {rule}" for name, rule in rules.items())])
