"""An activity: a pure function from the moves made so far to a frame, which offers the next."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, Protocol, TypeAlias, TypeVar

from huffman_lib.views.controls import view
from huffman_lib.views.frames import Frame, nothing_to_show
from huffman_lib.views.picture import Bundle

Moves: TypeAlias = Sequence[int]  # each is a position in the `moves` of the frame before it


class Turn(Protocol):
    """What an activity shows: a `Frame`, or anything else that can stand in for one."""

    @property
    def moves(self) -> Sequence[str]: ...

    def html(self) -> str: ...

    def still(self) -> Bundle: ...


T = TypeVar("T", bound=Turn)


@dataclass(frozen=True, repr=False)
class Activity(Generic[T]):
    """`worked` lists the moments that stand for the activity on slides, where nobody can click."""

    play: Callable[[Moves], T]
    worked: Sequence[Moves] = ((),)
    still: int = 0  # which of those is shown where widgets cannot run
    moves_a_step: int = 1  # Undo takes back a whole step
    buttons_first: bool = False  # for frames whose height changes, which would move the buttons

    def after(self, *moves: int) -> T:
        """The frame after these moves."""
        for count, move in enumerate(moves):
            if move not in range(len(self.play(moves[:count]).moves)):
                raise ValueError(f"move number {count + 1} is {move!r}, which is not on offer")
        return self.play(moves)

    def undone(self, moves: Moves) -> Moves:
        return moves[: max(0, len(moves) - 1) // self.moves_a_step * self.moves_a_step]

    def frames(self) -> list[T]:
        return [self.play(moves) for moves in self.worked]

    def __repr__(self) -> str:
        return "\n".join(["Activity:", *(f"- {frame!r}" for frame in self.frames())])

    def _repr_mimebundle_(self, **_: object) -> Bundle:
        from huffman_lib.views.controls.moving import MoveControls  # frames need no ipywidgets

        data, metadata = self.play(self.worked[self.still]).still()
        return data | view(MoveControls(self).box) | {"text/plain": repr(self)}, metadata


def nothing_to_do(why: str, advice: str) -> Activity[Frame]:
    return Activity(lambda _: nothing_to_show(why, advice))
