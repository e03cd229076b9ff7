"""mkec.Algorithm: the base of an algorithm written in Python, and the facts of a built-in one.

The facts are a named tuple, which scripts unpack, compare and pickle. An algorithm must not be one,
or it could not set `self.name`. So the class itself is plain, and calling it gives an instance of a
subclass that is also the tuple.
"""
from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, NamedTuple, SupportsIndex, overload

from . import _native


class _Facts(NamedTuple):
    name: str
    summary: str
    uses_weights: bool
    uses_epsilon: bool
    least_epsilon: float
    options: dict[str, str]

    @property
    def keeps_rules(self) -> bool:
        """False if in a Fabric it keeps to one circuit a pair, and knows no loads or ports."""
        return _native.keeps_rules(self.name)


class Algorithm:
    """Subclass it, with `__init__(self, vertices, k, seed)` and `step`, and give the class to run.

    Its name in the results is that of the class, or the class attribute `name`. Further keywords
    of `__init__` are its options: see with_options.

    The values of algorithms() are instances too. Each is a named tuple of the facts below, where
    `options` has a summary for each option's name.
    """

    __slots__ = ()
    _fields = _Facts._fields
    _field_defaults = _Facts._field_defaults
    __match_args__ = ("name", "summary", "uses_weights", "uses_epsilon", "least_epsilon", "options")

    name: str
    summary: str
    uses_weights: bool
    uses_epsilon: bool
    least_epsilon: float
    options: Any

    def __new__(cls, *arguments: Any, **keywords: Any) -> Any:
        if cls.step is not Algorithm.step or cls.__init__ is not Algorithm.__init__:
            return super().__new__(cls)
        return _tuple_class(cls)(*arguments, **keywords)

    @overload
    def __init__(self, vertices: int = ..., k: int = ..., seed: int = ...) -> None: ...

    @overload
    def __init__(self, name: str, summary: str, uses_weights: bool, uses_epsilon: bool,
                 least_epsilon: float, options: dict[str, str]) -> None: ...

    def __init__(self, vertices: Any = None, k: Any = None,  # type: ignore[misc]
                 seed: Any = None) -> None:
        """Starts on the empty graph over range(vertices), with the colours range(k)."""
        for name, value in ("vertices", vertices), ("k", k), ("seed", seed):
            if value is not None:
                setattr(self, name, value)

    def step(self, demands: list[tuple[int, int, int]]) -> Iterable[Iterable[SupportsIndex | None]]:
        """Takes the new weights (u, v, weight) of some pairs, where 0 deletes.

        Returns or yields one (u, v, before, after) for each edge whose colour has changed, with
        None for no colour. A deleted edge that had a colour is among them.
        """
        raise NotImplementedError(f"{type(self).__name__} has no method step")

    @classmethod
    def _make(cls, facts: Iterable[Any]) -> Algorithm:
        made: Algorithm = _tuple_class(cls)(*facts)
        return made

    if TYPE_CHECKING:
        vertices: int
        k: int
        seed: int
        keeps_rules: bool

        def __iter__(self) -> Iterator[Any]: ...
        def __len__(self) -> int: ...
        def __getitem__(self, index: Any) -> Any: ...
        def _asdict(self) -> dict[str, Any]: ...
        def _replace(self, **facts: Any) -> Algorithm: ...


_tuple_classes: dict[type, type] = {}


def _tuple_class(plain: Any) -> Any:
    """The subclass of `plain` that is also the named tuple. It pickles as a call of `plain`."""
    if issubclass(plain, _Facts):
        return plain
    members = {
        "__slots__": (), "__module__": plain.__module__,
        "__new__": lambda cls, *facts, **named: _Facts.__new__(cls, *facts, **named),
        "__init__": lambda self, *facts, **named: None,
        "__reduce__": lambda self: (plain._make, (tuple(self),), getattr(self, "__dict__", None))}
    if plain not in _tuple_classes:
        _tuple_classes[plain] = type(plain)(plain.__name__, (plain, _Facts), members)
    return _tuple_classes[plain]


def name_of(algorithm: type[Algorithm]) -> str:
    """A `name` is not inherited, since a subclass is another algorithm."""
    name = vars(algorithm).get("name")
    return name if isinstance(name, str) else algorithm.__name__


def check_class(algorithm: type[Any]) -> None:
    if not issubclass(algorithm, Algorithm):
        raise TypeError(f"{algorithm.__name__} must be a subclass of mkec.Algorithm")
    if algorithm.step is Algorithm.step:
        raise TypeError(f"{algorithm.__name__} needs a method step(self, demands)")
