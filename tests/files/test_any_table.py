"""Random weights, written in every form and locale, come back the same or are refused."""

import csv
import io
import json
import string
from random import Random

import pytest

import huffman_lib as hl
from tests.files.test_weight_tables import workbook

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

WORDS = [
    "the",
    "of",
    "and",
    "count",
    "total",
    "sum",
    "value",
    "letter",
    "NA",
    "null",
    "p",
    "n",
    "Route",
    "x1",
    "é",
    "中",
    "end",
    "stop",
    "source",
]
ALPHABETS = [
    string.ascii_lowercase,
    string.ascii_uppercase,
    string.ascii_letters + string.digits,
    string.ascii_lowercase + string.punctuation,
    "абвгдежзикл",
    WORDS,
    [str(n) for n in range(256)],
]
LOCALES = [(".", ""), (".", ","), (",", ""), (",", "."), (",", "\u202f"), (".", "'")]
HEADERS = [None, ("letter", "count"), ("Symbol", "Frequency"), ("Zeichen", "Anzahl"), ("x", "p")]


def delimited(delimiter, **style):
    def write(rows, _):
        csv.writer(text := io.StringIO(), delimiter=delimiter, **style).writerows(rows)
        return text.getvalue()

    return write


def each_line(pattern):
    return lambda rows, _: "\n".join(pattern.format(*row) for row in rows)


def markdown(rows, header):
    lines = ["| " + " | ".join(str(c).replace("|", "\\|") for c in row) + " |" for row in rows]
    return "\n".join([lines[0] if header else "| | |", "|---|---|", *lines[bool(header) :]])


def latex(rows, _):
    escapes = str.maketrans({c: f"\\{c}" for c in "%&$#_{}"} | {"\\": r"\textbackslash{}"})
    lines = (" & ".join(cell.translate(escapes) for cell in row) + r" \\" for row in rows)
    return "\n".join([r"\begin{tabular}{lr}", *lines, r"\end{tabular}"])


def with_rank_and_share(rows, header):
    body = rows[bool(header) :]
    ranked = [("rank", *(header or ("item", "n")), "note")]
    return delimited(";")(ranked + [(i, *row, "") for i, row in enumerate(body, 1)], header)


TEXT_FORMS = {
    "comma": delimited(","),
    "semicolon": delimited(";"),
    "tab": delimited("\t"),
    "all quoted": delimited(",", quoting=csv.QUOTE_ALL),
    "spaces": each_line("{} {}"),
    "aligned": each_line("{:<10}{:>14}"),
    "colon": each_line("{}: {}"),
    "equals": each_line("{} = {}"),
    "markdown": markdown,
    "latex": latex,
    "ranked": with_rank_and_share,
    "across": lambda rows, header: delimited(";")(
        zip(*(rows if header else [("Symbol", "Count"), *rows]), strict=True), header
    ),
}
EXACT_FORMS = {
    "json": lambda weights: json.dumps(weights).encode(),
    "records": lambda weights: json.dumps(
        [{"symbol": s, "count": w} for s, w in weights.items()]
    ).encode(),
    "python": lambda weights: repr(weights).encode(),
    "assigned": lambda weights: f"counts = Counter({weights!r})".encode(),
    "uniq": lambda weights: "".join(f"{w:7} {s}\n" for s, w in weights.items()).encode(),
    "workbook": lambda weights: workbook(
        [("symbol", "count"), *([s, w] for s, w in weights.items())]
    ),
}


def random_weights(rng, whole):
    alphabet, top = rng.choice(ALPHABETS), rng.choice([9, 100, 3000, 10**6])
    symbols = rng.sample(list(alphabet), rng.choice([2, 3, 5, 11]))
    scale = 1 if whole else rng.choice([1, 1, 10, 100])
    return {s: rng.randint(1, top) / scale if scale > 1 else rng.randint(1, top) for s in symbols}


def written(rng, form, weights):
    if form in EXACT_FORMS:
        return EXACT_FORMS[form](weights)
    (decimal, thousands), header = rng.choice(LOCALES), rng.choice(HEADERS)
    if form in ("comma", "all quoted") and thousands == ".":
        thousands = ""  # between commas, "1.234" is documented to have a decimal point
    signs = str.maketrans({".": decimal, ",": thousands})
    rows = [(symbol, f"{weight:,}".translate(signs)) for symbol, weight in weights.items()]
    return TEXT_FORMS[form]([header] * bool(header) + rows, header).encode()


@pytest.mark.parametrize("form", [*TEXT_FORMS, *EXACT_FORMS])
def test_the_same_weights_or_a_refusal(form, trials=250):
    rng, refused, misread = Random(form), 0, []
    trials //= 5 if form == "workbook" else 1
    for _ in range(trials):
        weights = random_weights(rng, whole=form == "uniq")
        data = written(rng, form, weights)
        try:
            found = hl.read_weights(data)
        except ValueError:
            refused += 1
        else:
            misread += [(data, found)] * (found != weights)
    assert misread == [] and refused < trials / 4
