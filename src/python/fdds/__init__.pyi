# Made by scripts/write-stub from the table of built-in functions. Do not edit it.
from os import PathLike
from typing import Any, Callable, Iterable, Mapping, Protocol, SupportsIndex, overload

from ._display import Picture as Picture
from ._functions import C as C
from ._functions import cycle_counts as cycle_counts
from ._functions import unknown as unknown
from ._functions import evaluate as evaluate
from ._functions import solve as solve
from ._functions import solve_all as solve_all
from ._functions import solve_count as solve_count
from ._functions import solve_fewest as solve_fewest
from ._functions import solve_steps as solve_steps
from ._library import Error as Error
from ._library import LimitError as LimitError
from ._library import Note as Note
from ._library import set_limits as set_limits
from ._library import interrupt as interrupt
from ._table_values import LazyTable as LazyTable
from ._table_values import Attractors as Attractors
from ._table_values import Table as Table
from ._table_values import States as States
from ._table_values import Outcomes as Outcomes
from ._table_values import Regulations as Regulations
from ._table_values import Coordinates as Coordinates
from ._values import Undecided as Undecided
from ._values import Function as Function
from ._values import Sequence as Sequence
from ._values import Value as Value
from ._values import Polynomial as Polynomial
from ._values import Tree as Tree
from ._values import Equation as Equation
from ._values import Network as Network
from ._values import System as System

__version__: str
X: Polynomial
Y: Polynomial
Z: Polynomial
undecided: Undecided
__all__ = [
    "C", "X", "Y", "Z", "unknown", "cycle_counts", "evaluate", "interrupt", "set_limits", "solve",
    "solve_all", "solve_count", "solve_fewest", "solve_steps", "Equation", "Function", "Network",
    "Polynomial", "Sequence", "System", "Tree", "Value", "Attractors", "Coordinates", "Outcomes",
    "Picture", "Regulations", "States", "LazyTable", "Table", "Error", "LimitError", "Note",
    "Undecided", "undecided", "size", "depth", "lengths", "leaves", "profile", "automorphisms",
    "info", "cycles", "components", "with_length", "dividing", "shallow", "coefficients", "unroll",
    "subtrees", "table", "connected", "cancelable", "pseudo_cancelable", "injective",
    "pseudo_injective", "witness", "divides", "irreducible", "isomorphism", "root", "compare",
    "iterations", "degree", "factor", "coordinates", "factorizations", "divisors",
    "minimal_polynomial", "tree", "iterate", "load", "load_all", "eca", "automaton", "random",
    "systems", "connected_systems", "permutations", "trees", "affine", "power_map",
    "polynomial_map", "successor", "states", "network", "system", "basins", "attractors",
    "outcomes", "regulations", "variables", "fix", "trajectory", "modules", "save", "draw", "latex",
    "text", "full_path", "as_argument", "gcd", "lcm", "alcm", "powmod", "is_prime", "prime_factors",
    "order", "decimal", "natural", "product", "distinct", "reverse", "shard", "sort", "tally",
    "first", "tabulate", "seconds",
]

class _Graph(Protocol):
    def adjacency(self) -> Any: ...

class _Frame(Protocol):
    def iterrows(self) -> Any: ...

_SystemLike = System | SupportsIndex | Mapping[Any, Any] | _Graph | _Frame
_Path = str | bytes | PathLike[Any]
_Settings = str | Mapping[str, int]

@overload
def size(A: _SystemLike | Network | Tree, /) -> int:
    """The number of states of a system or a network, or of nodes of a tree. A polynomial or an
    equation has each coefficient replaced by its size. """

@overload
def size(P: Polynomial | Equation, /) -> Any:
    """The number of states of a system or a network, or of nodes of a tree. A polynomial or an
    equation has each coefficient replaced by its size. """

def depth(A: _SystemLike | Tree, /) -> int:
    """The greatest number of steps that a state needs to reach a cycle. For a tree, it is the
    greatest distance from a node to the root. """

def lengths(A: _SystemLike, /) -> list[int]:
    """The distinct cycle lengths, in increasing order. """

def leaves(A: _SystemLike, /) -> int:
    """The number of states with no predecessor. """

def profile(A: _SystemLike, /, *, cumulative: bool | int = ...) -> list[int]:
    """A list that counts the states by their distance from a cycle: item k is the number of states
    that need exactly k steps to reach one. With `cumulative: true` item k counts those that need at
    most k steps. That count for A*B is the count for A times the count for B. """

def automorphisms(A: _SystemLike | Tree, /) -> int:
    """The number of symmetries of a system or a tree: the ways to permute its states so that every
    arrow goes to an arrow. """

def info(A: _SystemLike | Network, /) -> str:
    """A few lines that describe a system or a network of any size. """

@overload
def cycles(
    A: _SystemLike | Network, /, *, longest: SupportsIndex = ...,
    start: _Settings | Iterable[str] = ...,
) -> System | int:
    """The cycles of a system, without the transient states that flow into them. For a network these
    are its attractors, and they are found without building the whole system. `longest: k` keeps the
    cycles of length at most k, which is far faster. `start: "A = 1"` keeps those that a network
    reaches from the states in which A is 1. Given a polynomial or an equation, it is applied to
    each coefficient. """

@overload
def cycles(
    P: Polynomial | Equation, /, *, longest: SupportsIndex = ...,
    start: _Settings | Iterable[str] = ...,
) -> Any:
    """The cycles of a system, without the transient states that flow into them. For a network these
    are its attractors, and they are found without building the whole system. `longest: k` keeps the
    cycles of length at most k, which is far faster. `start: "A = 1"` keeps those that a network
    reaches from the states in which A is 1. Given a polynomial or an equation, it is applied to
    each coefficient. """

def components(A: _SystemLike, /) -> list[list[System | int]]:
    """The connected components, as a list of [component, multiplicity]. """

def with_length(A: _SystemLike, p: SupportsIndex, /) -> System | int:
    """The components whose cycle has length p. """

@overload
def dividing(A: _SystemLike, p: SupportsIndex, /) -> System | int:
    """The components whose cycle length divides p. Given a polynomial or an equation, it is applied
    to each coefficient. """

@overload
def dividing(P: Polynomial | Equation, p: SupportsIndex, /) -> Any:
    """The components whose cycle length divides p. Given a polynomial or an equation, it is applied
    to each coefficient. """

@overload
def shallow(A: _SystemLike, k: SupportsIndex, /) -> System | int:
    """The components whose depth is at most k. Given a polynomial or an equation, it is applied to
    each coefficient. """

@overload
def shallow(P: Polynomial | Equation, k: SupportsIndex, /) -> Any:
    """The components whose depth is at most k. Given a polynomial or an equation, it is applied to
    each coefficient. """

def coefficients(P: _SystemLike | Polynomial, /) -> list[list[Any]]:
    """The terms of a polynomial, by decreasing degree, as a list of [coefficient, monomial]. Where
    a system other than a number is subtracted, the monomial has the minus sign. """

def unroll(A: _SystemLike, depth: SupportsIndex, /) -> list[list[Any]]:
    """The unroll of a system, cut at the given depth. It has a tree for each state on a cycle: the
    root is that state, its children are its predecessors, their children are their predecessors,
    and so on. The result is a list of [tree, multiplicity], with the greatest tree last, in the
    order of `compare`. """

def subtrees(A: _SystemLike | Tree, /, *, counted: bool | int = ...) -> list[Any]:
    """The list of the subtrees just below a tree's root, which `tree` puts back together. For a
    connected system, it is the list of the trees around its cycle, which C(n, LIST) puts back
    together. `counted: true` gives pairs [tree, multiplicity], and where the trees around a cycle
    repeat a pattern, it gives the pattern only once. """

def table(A: _SystemLike, /) -> list[int]:
    """The system as a list in which item i is the successor of state i, counting from 0. Isomorphic
    systems give the same list, and `map` turns it back into a system. """

def connected(A: _SystemLike | Network, /) -> bool:
    """Whether the system has exactly one component. For a network or a polynomial map, this is
    decided without building the whole system. """

def cancelable(A: _SystemLike, /) -> bool:
    """Whether A*X == A*Y forces X == Y. It does exactly when A has a fixed point. """

def pseudo_cancelable(A: _SystemLike, /) -> bool:
    """Whether A has a shortest cycle whose length divides that of every other. """

def injective(P: _SystemLike | Polynomial, /) -> bool:
    """Whether P(X) == P(Y) forces X == Y. It does exactly when the coefficient of some power of the
    unknown has a fixed point. """

def pseudo_injective(P: _SystemLike | Polynomial, /) -> bool:
    """Whether the polynomial is pseudo-injective: among all the cycles in the coefficients of X,
    X^2 and so on, the length of the shortest divides every other length. P(X) = B is then solved in
    polynomial time. """

def witness(A: _SystemLike | Polynomial, /) -> list[System | int] | None:
    """Two different systems X and Y with A*X == A*Y, or with P(X) == P(Y). They show that A is not
    cancelable, or that P is not injective. The result is `none` if there is no such pair. """

def divides(A: _SystemLike, B: _SystemLike, /) -> bool:
    """Whether A*X == B for some X. """

def irreducible(A: _SystemLike, /) -> bool:
    """Whether A has at least two states and is no product of two smaller systems. factor(A, steps:
    true) says why. """

def isomorphism(f: Iterable[Any], g: Iterable[Any], /) -> Any:
    """Matches the states of two isomorphic systems, and gives `none` if they are not isomorphic.
    For two lists of successors f and g, the result is a list p in which state i of f corresponds to
    state p[i] of g, so p[f[i]] == g[p[i]]. For labelled systems it is a table of the corresponding
    states. To test only whether systems are isomorphic, write A == B. """

@overload
def root(B: _SystemLike, k: SupportsIndex, /) -> System | int | None:
    """The k-th root of B, which is the system X with X^k == B. There is at most one, and the result
    is `none` if there is no root. B may also be a tree. """

@overload
def root(B: Tree, k: SupportsIndex, /) -> Tree | None:
    """The k-th root of B, which is the system X with X^k == B. There is at most one, and the result
    is `none` if there is no root. B may also be a tree. """

def compare(s: Tree, t: Tree, /) -> int:
    """Compares two trees in the order that `solve steps` uses, and gives 1 if s is greater than t,
    0 if they are equal, and -1 if s is less. The deeper tree is the greater. At equal depths their
    children are compared, the greatest first. Among trees of one depth, multiplying both by the
    same tree keeps their order. """

@overload
def iterations() -> Table:
    """The table of iterations that `solve steps` shows for P(X) = B, as a value whose cells are
    systems. With no equation, it gives the rows so far of the run that `step` began. The last row
    has what is left of the right side, B, and the part of X that was found, Y. """

@overload
def iterations(E: Equation, /) -> Table:
    """The table of iterations that `solve steps` shows for P(X) = B, as a value whose cells are
    systems. With no equation, it gives the rows so far of the run that `step` began. The last row
    has what is left of the right side, B, and the part of X that was found, Y. """

def degree(P: _SystemLike | Polynomial, /) -> int:
    """The total degree of a polynomial; 0 for a system. """

def factor(A: _SystemLike, /, *, steps: SupportsIndex = ...) -> list[System | int]:
    """A list of irreducible systems whose product is A, smallest first. A system may have several
    factorisations, and `factorizations` gives them all. With `steps: true` it first prints why each
    factor is irreducible. If a limit stops the search, it prints the factors found so far and
    fails, since the last of them may not be irreducible. """

@overload
def coordinates(f: Iterable[Any], /) -> Any:
    """Shows how a system is the product of its factors, by giving each state one coordinate for
    each factor. f is a list in which item i is the successor of state i. The factors are those of
    factor(map(f)), unless you give them. A coordinate is a state of table(factor), and one step of
    f moves every coordinate one step in its own factor. For a network or a labelled system, the
    result is a table with the rows [state, coordinates]. """

@overload
def coordinates(f: Iterable[Any], factors: Iterable[object], /) -> Any:
    """Shows how a system is the product of its factors, by giving each state one coordinate for
    each factor. f is a list in which item i is the successor of state i. The factors are those of
    factor(map(f)), unless you give them. A coordinate is a state of table(factor), and one step of
    f moves every coordinate one step in its own factor. For a network or a labelled system, the
    result is a table with the rows [state, coordinates]. """

@overload
def coordinates(N: Network, /) -> Coordinates:
    """Shows how a system is the product of its factors, by giving each state one coordinate for
    each factor. f is a list in which item i is the successor of state i. The factors are those of
    factor(map(f)), unless you give them. A coordinate is a state of table(factor), and one step of
    f moves every coordinate one step in its own factor. For a network or a labelled system, the
    result is a table with the rows [state, coordinates]. """

@overload
def coordinates(N: Network, factors: Iterable[object], /) -> Coordinates:
    """Shows how a system is the product of its factors, by giving each state one coordinate for
    each factor. f is a list in which item i is the successor of state i. The factors are those of
    factor(map(f)), unless you give them. A coordinate is a state of table(factor), and one step of
    f moves every coordinate one step in its own factor. For a network or a labelled system, the
    result is a table with the rows [state, coordinates]. """

def factorizations(A: _SystemLike, /) -> list[list[System | int]]:
    """Every factorisation into irreducible systems. """

def divisors(A: _SystemLike, /) -> list[System | int]:
    """Every system that divides A, smallest first. """

def minimal_polynomial(A: _SystemLike, /) -> Equation:
    """The equation of least degree, with integer coefficients and leading coefficient 1, that the
    sum of cycles A satisfies. Its negative terms are moved to the right side, and it can be given
    to `solve`. """

@overload
def map(table: Iterable[Any], /, *, labels: bool | Iterable[object] = ...) -> System | int:
    """Makes a system from the successor of each state. Given numbers, or a list of them, state i
    goes to entry i, counting from 0. Given arrows, each named state goes where its arrow points; a
    word there is the name itself, and not a variable. Given a function f and a list, the states are
    the distinct items of the list, and x goes to f(x); if f has several parameters, each item is a
    list of its arguments. `labels: true` keeps the names of the states, and `labels: LIST` gives
    names to numbered states. """

@overload
def map(
    f: Callable[..., object], domain: Iterable[object], /, *, labels: bool | Iterable[object] = ...,
) -> System | int:
    """Makes a system from the successor of each state. Given numbers, or a list of them, state i
    goes to entry i, counting from 0. Given arrows, each named state goes where its arrow points; a
    word there is the name itself, and not a variable. Given a function f and a list, the states are
    the distinct items of the list, and x goes to f(x); if f has several parameters, each item is a
    list of its arguments. `labels: true` keeps the names of the states, and `labels: LIST` gives
    names to numbered states. """

@overload
def map(*table: SupportsIndex, labels: bool | Iterable[object] = ...) -> System | int:
    """Makes a system from the successor of each state. Given numbers, or a list of them, state i
    goes to entry i, counting from 0. Given arrows, each named state goes where its arrow points; a
    word there is the name itself, and not a variable. Given a function f and a list, the states are
    the distinct items of the list, and x goes to f(x); if f has several parameters, each item is a
    list of its arguments. `labels: true` keeps the names of the states, and `labels: LIST` gives
    names to numbered states. """

def tree(children: Iterable[object], /) -> Tree:
    """The tree with these children. An item may also be a pair [tree, copies]. """

def iterate(A: _SystemLike, k: SupportsIndex, /) -> System | int:
    """The system on the same states that takes k steps at a time. """

def load(
    path: _Path | Iterable[object], /, *, format: str = ..., encoding: str = ...,
    fix: _Settings = ..., inputs: int | str = ..., sources: bool | int = ...,
    update: Iterable[Iterable[str]] = ..., empty: int | str = ...,
    thresholds: SupportsIndex | float | Iterable[object] = ..., header: bool | int = ...,
    columns: Iterable[object] = ..., layout: str = ..., loops: bool | int = ...,
    base: bool | int = ..., size: int | str = ..., signs: bool | int = ...,
    comments: bool | int = ..., labels: bool | Iterable[object] = ...,
) -> Any:
    """Reads a system from a file. The file may hold a network (formats bnet, booleannet, aeon,
    sbml, ginml, cnet, rules, threshold), a reaction system (reactions), a graph (successors,
    dictionary, cycles, gap, edges, csv, tsv, dot, pajek, digraph6) or a saved value (fdds). The
    format is guessed unless `format:` names it, and the text is UTF-8 unless `encoding:` names
    another. In a network, `fix: "A = 1, B = 0"` holds variables at those levels, `inputs: 0` holds
    those with no rule at 0, `sources: 0` also holds those whose rule is just themselves, and
    `update:` gives an order of updating. In a graph, `loops: true` makes a state with no successor
    a fixed point. A file that can be read in several ways is refused, and the message says which
    option chooses each way: `layout:`, `header:`, `columns:`, `comments:`, `signs:`, `base:`,
    `size:` or `empty:`. The manual's formats.md has the details. In place of a path it takes a
    table, such as `tabulate` makes, and reads it like a CSV file. `labels: true` keeps the names of
    the states. """

def load_all(
    path: _Path, /, *, format: str = ..., encoding: str = ..., fix: _Settings = ...,
    inputs: int | str = ..., sources: bool | int = ..., update: Iterable[Iterable[str]] = ...,
    empty: int | str = ..., thresholds: SupportsIndex | float | Iterable[object] = ...,
    header: bool | int = ..., columns: Iterable[object] = ..., layout: str = ...,
    loops: bool | int = ..., base: bool | int = ..., size: int | str = ..., signs: bool | int = ...,
    comments: bool | int = ..., shard: bool | int = ...,
) -> Any:
    """The sequence of all the systems in a file, or in standard input if the path is "-". digraph6
    is read as it is needed. It has the options of `load`. """

def eca(
    rule: SupportsIndex, cells: SupportsIndex, /, *, boundary: bool | int = ...,
) -> System | int:
    """The elementary cellular automaton with Wolfram's rule number, on a ring of cells. With
    `boundary: 0` or `1` it is on a row, with a cell fixed at that level beyond each end. """

def automaton(
    rule: SupportsIndex, cells: SupportsIndex, /, *, boundary: bool | int = ...,
) -> Network:
    """The elementary cellular automaton of `eca` as a network, so that `cycles` and `attractors`
    can study it without building its whole system. Its variables are the cells x0, x1, ..., from
    the left. """

def random(states: SupportsIndex, seed: SupportsIndex, /) -> System | int:
    """A system whose states each have a uniformly random successor. The same seed gives the same
    system on every machine. """

def systems(n: SupportsIndex, /, *, shard: bool | int = ...) -> Sequence[System | int]:
    """The sequence of all systems with n states, one of each isomorphism class. When fdds is
    started with --shard, each process gets only its share of them, unless `shard: false` is given.
    """

def connected_systems(n: SupportsIndex, /, *, shard: bool | int = ...) -> Sequence[System | int]:
    """The sequence of all connected systems with n states. """

def permutations(n: SupportsIndex, /, *, shard: bool | int = ...) -> Sequence[System | int]:
    """The sequence of all sums of cycles with n states. """

def trees(n: SupportsIndex, /, *, shard: bool | int = ...) -> Sequence[Tree]:
    """The sequence of all rooted trees with n nodes. """

def affine(
    M: Iterable[object] | SupportsIndex | _Path, m: SupportsIndex, /, *,
    plus: SupportsIndex | float | Iterable[object] = ..., labels: bool | Iterable[object] = ...,
    encoding: str = ..., header: bool | int = ..., layout: str = ...,
) -> System | int:
    """The system of the map x -> M x on vectors modulo m, or of x -> M x + b with `plus: b`. The
    matrix M is a list of rows, a single number, a table, or the path of a file, which takes
    `header:` and `layout:` as in `load`. The result is found by algebra, without going through the
    states, so there may be very many. """

def power_map(
    k: SupportsIndex, m: SupportsIndex, /, *, field: bool | int = ...,
    labels: bool | Iterable[object] = ...,
) -> System | int:
    """The system of the map x -> x^k modulo m, or with `field: true` on the field of m elements.
    The result is found by algebra, without going through the states, so m may be very large. """

def polynomial_map(
    f: Polynomial | SupportsIndex | Iterable[object], m: SupportsIndex, /, *,
    field: bool | int = ..., over: Polynomial | SupportsIndex | Iterable[object] = ...,
    digits: bool | int = ..., labels: bool | Iterable[object] = ...,
) -> System | int:
    """The system of the map x -> f(x) modulo m, where f is a polynomial or the list of its
    coefficients, with the constant first. With `field: true` the map is on the field of m = p^k
    elements, and a coefficient n means 1 added n times. To write the field's other elements, give a
    list and `digits: true`: the digits of n in base p are then the element's coordinates. With
    `over: g` the map is f/g on the projective line, which is the field and a point at infinity. """

def successor(G: _SystemLike, x: object, /) -> Any:
    """The state that follows x in a labelled system, which is a system whose states have names.
    `map`, `load`, `polynomial_map`, `affine` and `power_map` make one when given `labels: true`. It
    can be used wherever a system can, and `*`, `+`, `trajectory`, `attractors`, `coordinates`,
    `isomorphism`, `draw` and `save` keep its names. """

def states(G: _SystemLike, /) -> list[Any]:
    """The names of the states of a labelled system, as a list. """

@overload
def network(
    *, rules: str | Mapping[str, object] = ..., format: str = ..., encoding: str = ...,
    fix: _Settings = ..., inputs: int | str = ..., sources: bool | int = ...,
    update: Iterable[Iterable[str]] = ..., empty: int | str = ...,
    thresholds: SupportsIndex | float | Iterable[object] = ..., header: bool | int = ...,
    columns: Iterable[object] = ..., layout: str = ...,
) -> Network:
    """Reads a Boolean or multi-valued network from a file, with the options of `load`, or from the
    text after `rules:`. Its dynamics are not computed until you ask about them. Given a network and
    `rules:`, it makes a copy in which those rules are changed or added. All variables are updated
    at once, unless `update: [["a"], ["b", "c"]]` gives blocks of them to update in turn within each
    step. `size`, `info`, `cycles`, `draw` and `save` take a network too. """

@overload
def network(
    source: _Path | Network | Iterable[object], /, *, rules: str | Mapping[str, object] = ...,
    format: str = ..., encoding: str = ..., fix: _Settings = ..., inputs: int | str = ...,
    sources: bool | int = ..., update: Iterable[Iterable[str]] = ..., empty: int | str = ...,
    thresholds: SupportsIndex | float | Iterable[object] = ..., header: bool | int = ...,
    columns: Iterable[object] = ..., layout: str = ...,
) -> Network:
    """Reads a Boolean or multi-valued network from a file, with the options of `load`, or from the
    text after `rules:`. Its dynamics are not computed until you ask about them. Given a network and
    `rules:`, it makes a copy in which those rules are changed or added. All variables are updated
    at once, unless `update: [["a"], ["b", "c"]]` gives blocks of them to update in turn within each
    step. `size`, `info`, `cycles`, `draw` and `save` take a network too. """

def system(N: Network | _SystemLike, /) -> System | int:
    """The system of all the states of a network, including the transient ones. Given a labelled
    system, it gives the same system without the names of its states. """

def basins(
    N: Network | _SystemLike, /, *, start: _Settings | Iterable[str] = ...,
) -> list[list[int]]:
    """How many states end in cycles of each length, in a network or a system. The result is a list
    of pairs [length, number of states], by increasing length. With `start: "A = 1"`, only the
    states in which A is 1 are counted. """

@overload
def attractors(
    N: Network | _Path, /, *, start: _Settings | Iterable[str] = ..., basins: bool | int = ...,
    longest: SupportsIndex = ..., samples: SupportsIndex = ..., seed: SupportsIndex = ...,
    steps: SupportsIndex = ..., format: str = ..., encoding: str = ..., fix: _Settings = ...,
    inputs: int | str = ..., sources: bool | int = ..., update: Iterable[Iterable[str]] = ...,
    empty: int | str = ..., thresholds: SupportsIndex | float | Iterable[object] = ...,
    header: bool | int = ..., columns: Iterable[object] = ..., layout: str = ...,
) -> Attractors:
    """The attractors of a network, which are the cycles that its states end in. They come by
    decreasing basin, the number of states that end in each. Typed alone it shows a table. As a
    value it is a sequence of [length, basin, states], in which a state is the list of the variables
    that are on. It also takes a labelled system, or the path of a network with the options of
    `load`. `basins: false` saves counting the basins: each is then `none`, and the shortest
    attractors come first. `longest: k` does the same, and keeps only the attractors of length at
    most k. `samples: n` follows n random starting states, and in place of each basin gives how many
    of them reached the attractor; `seed:` chooses the random states, and `steps:` limits how long
    each is followed. `start: "A = 1"` counts only the starting states in which A is 1, and leaves
    out the attractors that they do not reach. `start:` also takes one whole state, as `trajectory`
    does. """

@overload
def attractors(
    G: _SystemLike, /, *, start: _Settings | Iterable[str] = ..., basins: bool | int = ...,
    longest: SupportsIndex = ..., samples: SupportsIndex = ..., seed: SupportsIndex = ...,
    steps: SupportsIndex = ..., format: str = ..., encoding: str = ..., fix: _Settings = ...,
    inputs: int | str = ..., sources: bool | int = ..., update: Iterable[Iterable[str]] = ...,
    empty: int | str = ..., thresholds: SupportsIndex | float | Iterable[object] = ...,
    header: bool | int = ..., columns: Iterable[object] = ..., layout: str = ...,
) -> States:
    """The attractors of a network, which are the cycles that its states end in. They come by
    decreasing basin, the number of states that end in each. Typed alone it shows a table. As a
    value it is a sequence of [length, basin, states], in which a state is the list of the variables
    that are on. It also takes a labelled system, or the path of a network with the options of
    `load`. `basins: false` saves counting the basins: each is then `none`, and the shortest
    attractors come first. `longest: k` does the same, and keeps only the attractors of length at
    most k. `samples: n` follows n random starting states, and in place of each basin gives how many
    of them reached the attractor; `seed:` chooses the random states, and `steps:` limits how long
    each is followed. `start: "A = 1"` counts only the starting states in which A is 1, and leaves
    out the attractors that they do not reach. `start:` also takes one whole state, as `trajectory`
    does. """

def outcomes(
    N: Network, read_outs: str | Iterable[str], /, *, start: _Settings | Iterable[str] = ...,
    samples: SupportsIndex = ..., seed: SupportsIndex = ..., steps: SupportsIndex = ...,
) -> Outcomes:
    """The levels at which the named variables end up, and how many starting states lead to each
    combination. The result is a table with the rows [levels, number of starting states], the most
    frequent first. A level is `none` if the variable keeps changing on the attractor. It is
    `undecided` for random starts that reached no attractor within `steps:`. The counts are exact
    unless `samples:` is given. The options `samples:`, `start:`, `seed:` and `steps:` are those of
    `attractors`. """

def regulations(N: Network, /) -> Regulations:
    """Which variables act on which, as a table with a row [source, target, sign] wherever the
    target's rule really depends on the source. The sign is 1 if raising the source can only raise
    the target, -1 if it can only lower it, and 0 if it can do both. `draw` shows the table as a
    wiring diagram. """

def variables(N: Network, /) -> list[str]:
    """The names of the variables that are not fixed, in the order of their rules, with the inputs
    last. """

def fix(N: Network, levels: _Settings, /) -> Network:
    """A copy of the network in which these variables are held at the given levels, as in a knock-
    out. They are then no longer part of the state. """

@overload
def trajectory(N: Network, state: _Settings | Iterable[str], /) -> States:
    """The states that a network or a labelled system goes through from the given state, up to the
    first repeat. A network's state is written as the variables that are on, in a list or in a text.
    A labelled system's state is written as its name. Typed alone it shows a table. """

@overload
def trajectory(G: _SystemLike, state: object, /) -> States:
    """The states that a network or a labelled system goes through from the given state, up to the
    first repeat. A network's state is written as the variables that are on, in a list or in a text.
    A labelled system's state is written as its name. Typed alone it shows a table. """

def modules(N: Network, /, *, divides: bool | int = ...) -> Table:
    """The modules of a network, smallest first. A module is a group of variables whose rules read
    no variable outside the group, so it is a network of its own. Each row is [that network, whether
    its system divides the system of N]. With `divides: false`, the second item is `none` wherever
    finding it would need the whole system of N. At the prompt it shows a table, which also has the
    factors that each module shares with N. """

@overload
def save(path: _Path, /, *, format: str = ...) -> None:
    """Writes a value to a file, in the format that the path's extension names: .fdds for any value;
    .txt, .csv, .tsv, .dot, .d6 or .g for systems; .bnet or .sbml for a network. A .csv or .tsv file
    can also hold any table, or a network's transitions. A .tex file holds a table as a tabular.
    With only a path, it saves every variable in a script, which `run` reads back. The path "-" is
    standard output. """

@overload
def save(value: object, path: _Path, /, *, format: str = ...) -> None:
    """Writes a value to a file, in the format that the path's extension names: .fdds for any value;
    .txt, .csv, .tsv, .dot, .d6 or .g for systems; .bnet or .sbml for a network. A .csv or .tsv file
    can also hold any table, or a network's transitions. A .tex file holds a table as a tabular.
    With only a path, it saves every variable in a script, which `run` reads back. The path "-" is
    standard output. """

@overload
def draw(
    A: object, /, *, most: SupportsIndex = ..., variables: str | Iterable[str] = ...,
    title: str = ...,
) -> str:
    """Draws a system, a tree, the result of `unroll`, a polynomial, an equation, or a list of those
    and of texts, as in [G, "×", H, "=", G*H]. With no path the drawing is text, or a picture in a
    notebook. With a path it is a file: .svg, .png, .pdf, .dot or TikZ (.tex). `title:` adds a
    title. In a large system, equal parts are drawn once, with the number of copies. A network drawn
    to a file has the names of its states, and if it has over 64 states, only its attractors are
    drawn. attractors(N) and a trajectory are drawn as a grid of variables and states, where `most:`
    is how many attractors to draw (12 by default) and `variables:` chooses the rows. regulations(N)
    is drawn as a wiring diagram. """

@overload
def draw(
    A: object, path: _Path, /, *, most: SupportsIndex = ..., variables: str | Iterable[str] = ...,
    title: str = ...,
) -> None:
    """Draws a system, a tree, the result of `unroll`, a polynomial, an equation, or a list of those
    and of texts, as in [G, "×", H, "=", G*H]. With no path the drawing is text, or a picture in a
    notebook. With a path it is a file: .svg, .png, .pdf, .dot or TikZ (.tex). `title:` adds a
    title. In a large system, equal parts are drawn once, with the number of copies. A network drawn
    to a file has the names of its states, and if it has over 64 states, only its attractors are
    drawn. attractors(N) and a trajectory are drawn as a grid of variables and states, where `most:`
    is how many attractors to draw (12 by default) and `variables:` chooses the rows. regulations(N)
    is drawn as a wiring diagram. """

def latex(value: object, /) -> str:
    """The value in LaTeX, for math mode; a table is a tabular, for text mode. It needs no package.
    """

def text(value: object, /) -> str:
    """The value as `print` writes it. Texts are joined with +. """

def full_path(path: _Path, /) -> str:
    """The absolute path that `load` or `save` would use here. In a script, full_path("data/") +
    args[0] is a file in the folder data beside the script. """

def as_argument(text: str, /) -> str:
    """Marks a path as relative to the current folder, like a path from `args`. Any other path in a
    script is relative to the script's own folder. """

def abs(n: SupportsIndex, /) -> int:
    """The number without its sign. """

@overload
def gcd(numbers: Iterable[object], /) -> int:
    """The greatest common divisor of numbers. """

@overload
def gcd(a: SupportsIndex, /, *more: SupportsIndex) -> int:
    """The greatest common divisor of numbers. """

@overload
def lcm(numbers: Iterable[object], /) -> int:
    """The least common multiple of numbers. """

@overload
def lcm(a: SupportsIndex, /, *more: SupportsIndex) -> int:
    """The least common multiple of numbers. """

def alcm(a: SupportsIndex, b: SupportsIndex, /) -> int:
    """The anti-lcm: the least c with lcm(a, c) == b, where a divides b. """

def powmod(a: SupportsIndex, k: SupportsIndex, m: SupportsIndex, /) -> int:
    """a^k mod m, without computing a^k. With k = -1 it is the inverse of a. """

def is_prime(n: SupportsIndex, /) -> bool:
    """Whether the number is prime. Above 2^64, true means that it passed the Baillie-PSW test,
    which no composite is known to do. """

def prime_factors(n: SupportsIndex, /) -> list[int]:
    """The primes whose product is n, in increasing order and with repeats. """

def order(a: SupportsIndex, m: SupportsIndex, /) -> int:
    """The multiplicative order: the least k > 0 for which a^k is 1 modulo m. """

@overload
def decimal(a: SupportsIndex, b: SupportsIndex, /) -> str:
    """The ratio of a to b as a text, rounded to 6 places or to those given. A half is rounded away
    from 0. """

@overload
def decimal(a: SupportsIndex, b: SupportsIndex, places: SupportsIndex, /) -> str:
    """The ratio of a to b as a text, rounded to 6 places or to those given. A half is rounded away
    from 0. """

def natural(digits: str, /) -> int:
    """The natural number whose digits are in the text. Use it to read a number from `args`, the
    list of a script's arguments. """

def len(items: Iterable[object], /) -> int:
    """The number of items in a list, a range or a sequence. For systems(n) and for `solve all` it
    counts the items without making them. """

def sum(items: Iterable[object], /) -> Any:
    """The sum of the items, or 0 if there are none. """

def product(items: Iterable[object], /) -> Any:
    """The product of the items, or 1 if there are none. """

def distinct(items: Iterable[object], /) -> list[Any]:
    """The items in their order, with repeats left out. Isomorphic systems are equal, so one of each
    isomorphism class is kept. """

def reverse(items: Iterable[object], /) -> list[Any]:
    """The items from the last to the first. """

def shard(items: Iterable[object], /) -> Any:
    """Divides a list among several processes. When fdds is started with --shard K/N, it gives every
    Nth item, beginning with the Kth. It gives all the items without --shard, and also inside a loop
    whose work is already divided. """

@overload
def sort(items: Iterable[object], /) -> list[Any]:
    """The items in increasing order. Given a function as the key, it orders them by that function's
    values. Ties keep their order. Numbers, systems and trees are ordered by size, and lists and
    texts as in a dictionary. """

@overload
def sort(items: Iterable[object], /, key: Callable[..., object]) -> list[Any]:
    """The items in increasing order. Given a function as the key, it orders them by that function's
    values. Ties keep their order. Numbers, systems and trees are ordered by size, and lists and
    texts as in a dictionary. """

@overload
def min(items: Iterable[object], /) -> Any:
    """The least item in the order of `sort`, or the item with the least key. Of several such items
    it gives the first. """

@overload
def min(items: Iterable[object], /, key: Callable[..., object]) -> Any:
    """The least item in the order of `sort`, or the item with the least key. Of several such items
    it gives the first. """

@overload
def min(a: object, b: object, /, *more: object) -> Any:
    """The least item in the order of `sort`, or the item with the least key. Of several such items
    it gives the first. """

@overload
def max(items: Iterable[object], /) -> Any:
    """The greatest item in the order of `sort`, or the item with the greatest key. Of several such
    items it gives the first. """

@overload
def max(items: Iterable[object], /, key: Callable[..., object]) -> Any:
    """The greatest item in the order of `sort`, or the item with the greatest key. Of several such
    items it gives the first. """

@overload
def max(a: object, b: object, /, *more: object) -> Any:
    """The greatest item in the order of `sort`, or the item with the greatest key. Of several such
    items it gives the first. """

@overload
def tally(items: Iterable[object], /) -> Table:
    """How often each value occurs among the items, as a sorted table with the rows [value, count].
    Given a function as the key, it counts that function's values. """

@overload
def tally(items: Iterable[object], /, key: Callable[..., object]) -> Table:
    """How often each value occurs among the items, as a sorted table with the rows [value, count].
    Given a function as the key, it counts that function's values. """

@overload
def first(items: Iterable[object], /) -> Any:
    """The first item, or the first for which the function `test` gives true. The result is `none`
    if there is no such item. Later items are not computed. """

@overload
def first(items: Iterable[object], /, test: Callable[..., object]) -> Any:
    """The first item, or the first for which the function `test` gives true. The result is `none`
    if there is no such item. Later items are not computed. """

@overload
def any(items: Iterable[object], /) -> bool:
    """Whether some item is true, or passes the test. It stops at the first that does. """

@overload
def any(items: Iterable[object], /, test: Callable[..., object]) -> bool:
    """Whether some item is true, or passes the test. It stops at the first that does. """

@overload
def all(items: Iterable[object], /) -> bool:
    """Whether every item is true, or passes the test. It stops at the first that does not. """

@overload
def all(items: Iterable[object], /, test: Callable[..., object]) -> bool:
    """Whether every item is true, or passes the test. It stops at the first that does not. """

def tabulate(rows: Iterable[object], names: Iterable[object], /) -> Any:
    """Makes a table from a list or a sequence of rows and the names of its columns. The table still
    equals the list of its rows, and T["gene"] is one column. Typed alone it is shown with its
    columns aligned. `save` writes it as .csv or .tsv, and `latex` as a tabular. """

@overload
def seconds() -> int:
    """The time since fdds started, in whole seconds. seconds(1000) gives it in thousandths of a
    second. """

@overload
def seconds(parts: SupportsIndex, /) -> int:
    """The time since fdds started, in whole seconds. seconds(1000) gives it in thousandths of a
    second. """
