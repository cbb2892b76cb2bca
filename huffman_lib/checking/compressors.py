"""Trying a pair of functions, compress and decompress, on files that must come back."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from huffman_lib.checking.definitions import Exercise
from huffman_lib.checking.guarded_runs import Outcome
from huffman_lib.checking.plain_data import Opaque, is_blank, shown
from huffman_lib.checking.slips import Fault, Slip
from huffman_lib.checking.subjects import Local, Subject
from huffman_lib.checking.verdict import Verdict, refused, untouched

SECONDS = 10  # of processor time, for each call

Named: TypeAlias = Mapping[str, bytes]

READY_MADE = Slip(
    "Ready-made code does the work",
    "zlib, gzip, bz2, lzma, other programs and the library's packers earn nothing here, since the "
    "project is to write your own. To compare sizes with them, do so outside your two functions.",
)
REMEMBERS = Slip(
    "Something is kept outside the compressed bytes",
    "Whoever receives your file has only its bytes. All that `decompress` needs, the code "
    "included, must be in them, and not in a variable or a file that `compress` filled.",
)
TOO_SLOW = Slip(
    "An endless loop, or far too much work",
    f"Each call has {SECONDS} s. Common causes are slicing a long string for every bit, and "
    "comparing bytes in nested loops where a dict or `bytes.rfind` would find a match.",
)
NOT_BYTES = Slip(
    "The result is not bytes",
    "`bytes(numbers)` makes them from numbers, and `int(bits, 2).to_bytes(size)` from bits.",
)
PADDING = Slip(
    "The padding is decoded as symbols",
    "Store the number of symbols, or of padding bits, or end with a symbol of its own.",
)
CUT_SHORT = Slip(
    "The end is lost", "Is a last, partly filled byte written, and then read?", general=True
)


class Files(NamedTuple):
    measured: Named  # ordinary files, whose sizes count
    small: Named  # more ordinary files, which need only come back
    awkward: Mapping[str, Named]  # by kind


class Failure(Exception):
    def __init__(self, file: str, data: bytes, fault: Fault) -> None:
        self.file, self.data, self.fault = file, data, fault

    def rows(self) -> list[tuple[str, str]]:
        slip = [self.fault.slip.row()] if self.fault.slip else []
        sample = f"the file {self.file!r}: {shown(self.data, 110)}"
        return [("Input", sample), ("What went wrong", self.fault.why), *slip]


def _difference(result: bytes, data: bytes) -> Fault:
    sizes = f"{len(result):,} came back for its {len(data):,}"
    if result.startswith(data):
        is_padding = bool(data) and len(result) - len(data) <= 8
        return Fault(f"Bytes are added at the end: {sizes}.", PADDING if is_padding else None)
    if data.startswith(result):
        return Fault(f"Bytes are missing: {sizes}.", CUT_SHORT if result else None)
    place = next(i for i, (a, b) in enumerate(zip(result, data, strict=False)) if a != b)
    got, wanted = (shown(each[place : place + 12]) for each in (result, data))
    return Fault(f"From byte {place:,}, `decompress` gives {got} in place of {wanted}.")


def _result(name: str, outcome: Outcome) -> tuple[bytes, set[str], set[str]]:
    """The bytes that a call returned, the files that it wrote, and those that it read."""
    match outcome:
        case Outcome("returned", (bytes(result), tuple(wrote), tuple(read))):
            return result, set(map(str, wrote)), set(map(str, read))
        case Outcome("returned", (other, *_)):
            kind = other.kind if isinstance(other, Opaque) else type(other).__name__
            raise Fault(f"`{name}` returned {kind}: {shown(other, 60)}.", NOT_BYTES)
        case Outcome("borrowed"):
            raise Fault(f"`{name}` calls {outcome.message}.", READY_MADE)
        case Outcome("stopped"):
            raise Fault(f"`{name}` was stopped, because {outcome.message}.", TOO_SLOW)
    raise Fault(f"`{name}` raised {outcome.message}.")


@dataclass(frozen=True)
class Compressor:
    compress: Subject
    decompress: Subject

    def _works_side_by_side(self, data: bytes) -> bool:
        """Does the file come back if `decompress` may use what `compress` leaves behind?"""
        with self.compress.apart(self.decompress) as (compress, decompress):
            try:
                packed, _, _ = _result("compress", compress.convert(data, SECONDS))
                return _result("decompress", decompress.convert(packed, SECONDS))[0] == data
            except Fault:
                return False

    def _packed(self, files: Named) -> tuple[dict[str, bytes], set[str]]:
        packed, written = {}, set[str]()
        with self.compress.apart(self.decompress) as (compress, _):
            for name, data in files.items():
                try:
                    packed[name], wrote, _ = _result("compress", compress.convert(data, SECONDS))
                except Fault as fault:
                    raise Failure(name, data, fault) from None
                written |= wrote
        return packed, written

    def _unpack(self, files: Named, packed: Named, written: set[str]) -> None:
        """In the opposite order, so that nothing is gained by carrying on from the last file."""
        with self.compress.apart(self.decompress) as (_, decompress):
            for name, data in reversed(list(files.items())):
                try:
                    result, _, read = _result(
                        "decompress", decompress.convert(packed[name], SECONDS)
                    )
                    if read & written:
                        raise Fault("`decompress` reads a file that `compress` wrote.", REMEMBERS)
                    if result != data:
                        raise _difference(result, data)
                except Fault as fault:
                    raise Failure(name, data, fault) from None

    def sizes(self, files: Named, each_alone: bool = False) -> dict[str, int]:
        """The compressed sizes. Raises a Failure unless the bytes alone bring every file back."""
        packed, written = self._packed(files)
        for batch in [{name: files[name]} for name in files] if each_alone else [files]:
            try:
                self._unpack(batch, packed, written)
            except Failure as failure:
                is_settled = failure.fault.slip in (READY_MADE, TOO_SLOW, REMEMBERS)
                if not is_settled and self._works_side_by_side(failure.data):
                    why = "It comes back straight after `compress`, but not from its bytes alone."
                    failure.fault = Fault(why, REMEMBERS)
                raise
        return {name: len(packed[name]) for name in files}


@dataclass(frozen=True, kw_only=True)
class CompressorExercise(Exercise):
    """The answer is the pair `(compress, decompress)`."""

    mark: Callable[[Compressor, int | None], Verdict]  # on the files of a seed, or the visible ones


def assess_compressor(exercise: CompressorExercise, answer: Any, seed: int | None) -> Verdict:
    pair = answer if isinstance(answer, tuple | list) else ()
    if is_blank(answer) or (pair and all(map(is_blank, pair))):
        return untouched(exercise.name)
    if len(pair) != 2 or not all(map(callable, pair)):
        why = "The answer must be both functions, as the pair `(compress, decompress)`."
        return refused(exercise.name, why)
    subjects = (each if isinstance(each, Subject) else Local(each) for each in pair)
    return exercise.mark(Compressor(*subjects), seed)
