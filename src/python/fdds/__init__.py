"""The semiring of finite discrete-time dynamical systems, over libfdds.

>>> from fdds import C, X, System
>>> solve(C(2)*X, C(2) + C(6))
C1 + C3
>>> factor(System([1, 0, 0, 3])*C(5))
[C1 + C(2, {{}}, {}), C5]

Every built-in function of the fdds shell is a function of this module, with its help.
"""

import builtins as _python

from ._display import Picture
from ._functions import BUILTINS as _BUILTINS
from ._functions import (
    C,
    cycle_counts,
    evaluate,
    solve,
    solve_all,
    solve_count,
    solve_fewest,
    solve_steps,
    unknown,
)
from ._library import Error, LimitError, Note, interrupt, set_limits
from ._library import library as _libfdds
from ._table_values import Attractors, Coordinates, LazyTable, Outcomes, Regulations, States, Table
from ._values import (
    Equation,
    Function,
    Network,
    Polynomial,
    Sequence,
    System,
    Tree,
    Undecided,
    Value,
    undecided,
)

__version__: str = _libfdds.fdds_version().decode()
X, Y, Z = unknown("X"), unknown("Y"), unknown("Z")

__all__ = [
    "C", "X", "Y", "Z", "unknown", "cycle_counts", "evaluate", "interrupt", "set_limits",
    "solve", "solve_all", "solve_count", "solve_fewest", "solve_steps",
    "Equation", "Function", "Network", "Polynomial", "Sequence", "System", "Tree", "Value",
    "Attractors", "Coordinates", "Outcomes", "Picture", "Regulations", "States",
    "LazyTable", "Table",
    "Error", "LimitError", "Note", "Undecided", "undecided",
]

# Pickles and tracebacks name the classes by their public home.
for _name in __all__:
    if callable(globals()[_name]) and not isinstance(globals()[_name], Value):
        globals()[_name].__module__ = __name__

# `from fdds import *` leaves Python's own sum, map, len and the like alone.
__all__ += [_name for _name in _BUILTINS if not hasattr(_python, _name)]
globals().update(_BUILTINS)
