"""The result of a call, in the caller's own nodes and weights."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, NotRequired, TypedDict

# A float weight and its bound agree if they differ by at most this share of the weight.
AGREEMENT = 1e-12
# The program gets each float as its shortest decimal, and gives a bound that is read as a float. Those steps, and
# turning a Fraction into a float, each move a number by at most 2**-53 of itself. This share is more than all together.
SLACK = 2.0**-50


@dataclass(frozen=True)
class Result:
    """A checked answer with a proven bound."""

    vertices: set[Any]
    """The caller's own nodes."""
    weight: float
    """The sum of their weights: an exact int if all the graph's weights are ints."""
    bound: float
    """No cover weighs less than this; no independent set or clique weighs more."""
    gap: float
    """|weight - bound| / |weight|: 0 if optimal, and infinity if only the weight is 0."""
    optimal: bool
    """Whether weight and bound are equal: exactly for ints, and to 12 digits for floats."""
    interrupted: bool
    """Whether Ctrl-C ended the search. Only the result in an `Interrupted` says so."""
    notes: tuple[str, ...]
    """What the solver left out, or had to treat specially."""
    index: list[Any] = field(default_factory=list, repr=False)
    """The vertices in the graph's order, for `array[result.index]` and `frame.loc[result.index]`."""
    optima: list[set[Any]] = field(default_factory=list, repr=False)
    """The distinct optimal answers that the keyword `optima` asked for."""
    more_optima: bool | None = field(default=None, repr=False)
    """Whether there are others, or None if that is not known."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during a call."""

    result: Result | None
    """The best so far, or None if the search had not begun."""

    def __init__(self, result: Result | None = None) -> None:
        super().__init__()
        self.result = result


class Standing(TypedDict, total=False):
    """The figures in a line of the program's, of progress or of an answer."""

    cost: float
    lower_bound: float
    weight: float
    upper_bound: float


class Answer(Standing):
    status: str
    error: NotRequired[str]
    gap: float | None
    cover: NotRequired[list[int]]
    set: NotRequired[list[int]]
    count: NotRequired[int]
    count_bound: NotRequired[int]
    notes: NotRequired[list[str]]
    optima: NotRequired[list[list[int]]]
    more_optima: NotRequired[bool | None]


class Translation(NamedTuple):
    """Turns what the program says into the caller's terms."""

    nodes: Sequence[Hashable]
    given: list[object]
    """The weights as the caller has them."""
    weights: list[float]
    """The same as ints and floats."""
    whole: bool
    rounded: bool
    """The caller had the weights rounded, and so means the rounded ones."""
    maximises: bool
    signed: bool
    """The best answer may hold negative weights."""
    notes: tuple[str, ...]

    def figures(self, standing: Standing) -> tuple[float, float]:
        """Returns the program's weight, and a bound that is true of the caller's weights."""
        weight = standing["weight"] if self.maximises else standing["cost"]
        bound = standing["upper_bound"] if self.maximises else standing["lower_bound"]
        if self.whole:
            return weight, bound
        if self.rounded or all(map(is_short, self.weights)):
            return float(weight), float(bound)
        # The weights of the best answer, without their signs, add up to about this much at most.
        size = abs(bound) - 2 * sum(w for w in self.weights if w < 0 and self.signed)
        return float(weight), bound + (SLACK if self.maximises else -SLACK) * size

    def result(self, answer: Answer, interrupted: bool) -> Result:
        chosen = answer["set"] if self.maximises else answer["cover"]
        weight, bound = self.figures(answer)
        optimal = answer["status"] == "optimal"
        if not self.whole and not self.rounded:
            weight = self.total(chosen)
            agree = abs(weight - bound) <= AGREEMENT * abs(weight)
            optimal = optimal or (agree and answer.get("count") == answer.get("count_bound"))
            if optimal and not agree:  # signs have cancelled, and the proof is of the weights as they print
                bound = weight
        index = self.nodes_at(chosen)
        gap = math.inf if answer["gap"] is None else float(answer["gap"])
        return Result(
            vertices=set(index),
            weight=weight,
            bound=bound,
            gap=0.0 if optimal else gap,
            optimal=optimal,
            interrupted=interrupted,
            notes=(*self.notes, *answer.get("notes", ())),
            index=index,
            optima=[set(self.nodes_at(other)) for other in answer.get("optima", ())],
            more_optima=answer.get("more_optima"),
        )

    def nodes_at(self, positions: list[int]) -> list[Any]:
        if isinstance(self.nodes, range) and self.nodes == range(len(self.nodes)):
            return positions
        return [self.nodes[v] for v in positions]

    def total(self, chosen: list[int]) -> float:
        """Returns the float nearest to the exact sum."""
        if self.weights is self.given:
            return math.fsum([self.weights[v] for v in chosen])
        exact = (w if isinstance(w := self.given[v], (Fraction, Decimal)) else self.weights[v] for v in chosen)
        return float(sum((Fraction(w) for w in exact), Fraction()))


def is_short(weight: float) -> bool:
    """Reports whether a weight has so few digits, binary and decimal, that it and all sums of such are exact."""
    return abs(weight) < 2**16 and weight * 2**10 % 1 == 0
