"""What grading one submission finds, and how it is kept between runs."""

import json
from dataclasses import asdict, dataclass, field


@dataclass
class Mark:
    """One question's points, or None if a human must give them, and the feedback."""

    points: float | None
    headline: str
    rows: list[tuple[str, str]] = field(default_factory=list)
    slips: list[str] = field(default_factory=list)


@dataclass
class Result:
    """With no marks, the submission is ungraded, and the notes say why."""

    marks: dict[str, Mark] = field(default_factory=dict)
    student_id: str | None = None  # None if the homework asks for none
    notes: list[str] = field(default_factory=list)
    troubles: list[str] = field(default_factory=list)  # cells that failed, for the student

    @property
    def total(self) -> float | None:
        return round(sum(m.points or 0 for m in self.marks.values()), 2) if self.marks else None

    def to_json(self) -> str:
        return json.dumps(asdict(self))

    @classmethod
    def from_json(cls, text: str) -> "Result":
        fields = json.loads(text)
        return cls(**fields | {"marks": {id_: Mark(**m) for id_, m in fields["marks"].items()}})
