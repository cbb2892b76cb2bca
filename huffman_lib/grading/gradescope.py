"""An autograder zip for Gradescope, and the program that its run_autograder starts."""

import io
import json
import sys
import zipfile
from importlib.metadata import requires
from pathlib import Path
from typing import Any

from huffman_lib.checking.verdict import table_lines
from huffman_lib.course.masters import Master, load_master
from huffman_lib.course.notebooks import notebook_text
from huffman_lib.files.course_files import DATA
from huffman_lib.files.saving import save
from huffman_lib.grading.downloads.files import files_in
from huffman_lib.grading.downloads.submissions import likeliest_first
from huffman_lib.grading.marking.results import Mark
from huffman_lib.grading.marking.scheme import Rules
from huffman_lib.grading.marking.submission import mark_files
from huffman_lib.grading.marking.trial import settled
from huffman_lib.grading.sandbox.confinement import PACKAGE, launch

_SCRIPTS = Path(__file__).with_name("gradescope_scripts")


def autograder_zip(master: Master, seed: int, seconds: float) -> bytes:
    """The two scripts, the master, the settings, and this package with its data."""
    needs = [line for line in requires("huffman-course") or [] if "extra ==" not in line]
    files: dict[str, bytes | str] = {
        "setup.sh": (_SCRIPTS / "setup.sh").read_text(encoding="utf-8"),
        "run_autograder": (_SCRIPTS / "run_autograder").read_text(encoding="utf-8"),
        "requirements.txt": "\n".join(needs) + "\n",
        "settings.json": json.dumps({"seed": seed, "seconds": seconds}),
        f"master/{master.name}.ipynb": notebook_text(master.notebook),
    }
    for path in sorted(PACKAGE.rglob("*.py*")):
        if path.suffix in (".py", ".pyi"):
            files[f"huffman_lib/{path.relative_to(PACKAGE).as_posix()}"] = path.read_bytes()
    for path in sorted(filter(Path.is_file, DATA.iterdir())):
        files[f"huffman_lib/_course/data/{path.name}"] = path.read_bytes()
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (
                0o100755 if name in ("setup.sh", "run_autograder") else 0o100644
            ) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _feedback(mark: Mark) -> str:
    tables = (line for table in mark.tables for line in table_lines(table))
    return "\n".join([mark.headline, *tables, *(f"{name}: {text}" for name, text in mark.rows)])


def results(root: Path) -> dict[str, Any]:
    source = PACKAGE.parent
    master = load_master(str(next((source / "master").glob("*.ipynb"))))
    settings = json.loads((source / "settings.json").read_text(encoding="utf-8"))
    rules = settled(Rules(master, launch(), settings["seed"], settings["seconds"]))
    for warning in rules.launch.warnings():
        print(warning, file=sys.stderr)
    found = (file for file in files_in(root / "submission") if not file.is_clutter)
    files = likeliest_first(file._replace(path="/".join(file.parts)) for file in found)
    result = mark_files(files, rules)
    if not result.marks:
        why = "; ".join(map(str, result.notes))
        return {"score": 0, "output": f"Not graded: {why}", "output_format": "text", "tests": []}
    tests = [
        {
            "name": question.title,
            "score": mark.points,
            "max_score": question.points,
            "output": _feedback(mark),
            "output_format": "text",
            "visibility": "after_published",  # the feedback shows hidden cases
        }
        for question in master.questions
        if (mark := result.marks[question.id]).points is not None
    ]
    blank = ["Your student id is blank."] * (result.student_id == "")
    written = [q.title for q in master.questions if result.marks[q.id].points is None]
    by_hand = [f"Your teacher will mark this, and add its points: {title}" for title in written]
    told = "\n".join(["Your notebook was read and graded.", *blank, *by_hand, *result.troubles])
    print(*result.notes, sep="\n")  # Gradescope shows the program's own output to teachers alone
    return {"output": told, "output_format": "text", "tests": tests}


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    report = results(folder)
    (folder / "results").mkdir(exist_ok=True)
    save(folder / "results" / "results.json", json.dumps(report, indent=1))
