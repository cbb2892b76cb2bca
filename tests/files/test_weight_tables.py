import io
import pickle
from fractions import Fraction

import pandas as pd
import pytest
from openpyxl import Workbook

import huffman_lib as hl
from tests.helpers import with_peak_memory

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.mark.parametrize(
    "table",
    [
        "A,1234.5\nB,16\n",
        "\ufeffsymbol,weight\r\nA,1234.5\r\nB,16",
        "A\t1234.5\rB\t16\r",
        "Zeichen;Menge\nA;1.234,5\nB;16\n",
        "A;1 234,5\nB;16\n",
        "A;1\u202f234,50\nB;16,00\n",
        "A;1'234.5\nB;16\n",
        '"A","1,234.5"\n"B","16"\n',
        'A,"1234,5"\nB,16\n',
        "sep=;\nA;1234,5\nB;16\n",
        "Letters of my novel\n\nletter,count\nA,1234.5\n\n,\nB,16\n\n",
        "Letters of my novel,\nA,1234.5\nB,16\n",
        "Letter counts, 2024\nletter,count\nA,1234.5\nB,16\n",
        "Letters, spaces, and so on\nletter;count\nA;1234,5\nB;16\n",
        " A , 1234.5 \n B , +16 \n",
        "A,1.2345e3,,\nB,16,,\n",
        ",A,1234.5\n,B,16\n",
        ",count\nA,1234.5\nB,16\n",
        "weight,symbol\n1234.5,A\n16,B\n",
    ],
)
def test_ordinary_forms_of_one_table(table):
    assert hl.read_weights(table.encode()) == {"A": 1234.5, "B": 16}


@pytest.mark.parametrize(
    ("table", "weights"),
    [
        ("NA,1\n0,2\n01,3\nnull,4\n", {"NA": 1, "0": 2, "01": 3, "null": 4}),
        ('",",1\n" ",2\n"""",3\n"\n",4\n" a",5\n', {",": 1, " ": 2, '"': 3, "\n": 4, " a": 5}),
        (',,1\n ,2\n",3\n;,4\n#,5\n', {",": 1, " ": 2, '"': 3, ";": 4, "#": 5}),
        (",;0,5\n;;0,25\n", {",": 0.5, ";": 0.25}),
        ("A,1/3\nB,1 1/2\nC,12.702%\nD,0\n", {"A": Fraction(1, 3), "B": 1.5, "C": 0.12702, "D": 0}),
        ("A;1,234\nB;0,5\n", {"A": 1.234, "B": 0.5}),
        ("A;1.234\nB;1.000.000\n", {"A": 1234, "B": 10**6}),
        ('A,"1,234"\nB,1.234\n', {"A": 1234, "B": 1.234}),
        ("the,7\nend of file,1\n", {"the": 7, "end of file": 1}),
    ],
)
def test_symbols_and_numbers_stay_what_they_are(table, weights):
    assert hl.read_weights(table.encode()) == weights


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("A,1\nB,2\n\nA,3\n", "line 4: 'A' is repeated from line 1"),
        ("A,\nB,2\n", "line 1: the weight of 'A' is missing"),
        ("s,w\nA\nB,2\n", "line 2: the weight of 'A' is missing"),
        ("A,1\nB,-2\n", "line 2: .*negative"),
        ("A,many\nB,2\n", "line 1: .*not a number"),
        ("NA,n/a\nBB,2\n", "line 1: .*not a number"),
        ("symbol,weight\nAB,about 12\nCD,2\n", "line 2: .*not a number"),
        ("symbol,weight\nAB,many\nCD,2\n", "line 2: .*not a number"),
        ("A,1\nB,1/0\n", "line 2: .*not a number"),
        ("A,1\nB,1e999\n", "line 2: .*not a number"),
        ("A;7\nB;1,234\n", "line 2: '1,234' is ambiguous"),
        ("A\t1.234\nB\t7\n", "line 1: '1.234' is ambiguous"),
        ("A,1\nB,0,5\n", "line 2: it has 3 cells"),
        ("1,A\n2,B\n", "ranks or weights.*weights=1"),
        ("symbol,weight\n", "no rows"),
        ("", "no rows"),
    ],
)
def test_a_bad_line_is_named(table, message):
    with pytest.raises(ValueError, match=message):
        hl.read_weights(table.encode())


def test_the_decimal_sign_can_be_given():
    assert [hl.read_weights(b"A;1,234", decimal=sign)["A"] for sign in ".,"] == [1234, 1.234]


def test_a_total_row_is_left_out_with_a_warning():
    with pytest.warns(UserWarning, match="line 3"):
        assert hl.read_weights(b"A,1\nB,2\nTotal,3\n") == {"A": 1, "B": 2}


ET = {"e": 120, "t": 90}


def workbook(rows, *more_sheets):
    book = Workbook()
    for number, sheet_rows in enumerate((rows, *more_sheets)):
        sheet = book.create_sheet() if number else book.active
        for row in sheet_rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def read(table, **options):
    """A slash between spaces stands for a new line."""
    data = table if isinstance(table, bytes) else table.replace(" / ", "\n").encode()
    return hl.read_weights(data, **options)


FRAME = pd.DataFrame({"letter": ["e", "t"], "count": [120, 90]})
CODE_TABLE = hl.code_table(hl.huffman_code(ET), ET)


@pytest.mark.parametrize(
    "table",
    [
        "e 120 / t 90",
        "e: 120 / t: 90",
        "e:120 / t:90",
        "e = 120 / t = 90",
        "- e: 120 / - t: 90",
        "'e': 120, / 't': 90",
        "e -> 120 / t -> 90",
        "e|120 / t|90",
        "e\t\t120 / t\t\t90",
        "Letter   Count / ------   ----- / e          120 / t           90",
        "    120 e /      90 t",
        " 120 e /   90 t",
        "e 120, t 90",
        "e=120 t=90",
        "```csv / e,120 / t,90 / ```",
        '```json / {"e": 120, "t": 90} / ```',
        '// my counts / {"e": 120, "t": 90}',
        '{"e": 120, "t": 90}',
        "{'e': 120, 't': 90}",
        "Counter({'e': 120, 't': 90})",
        "[('e', 120), ('t', 90)]",
        "freq = {'e': 120, 't': 90}",
        "freq: dict[str, int] = { /     'e': 120, /     't': 90, / }",
        'const freq = {"e": 120, "t": 90};',
        "counts = collections.Counter({'e': 120, 't': 90})",
        "defaultdict(<class 'int'>, {'e': 120, 't': 90})",
        "OrderedDict([('e', 120), ('t', 90)])",
        "('e', 120) / ('t', 90)",
        "e = 120, t = 90.",
        "e\t120[a] / t\t90*",
        "Rank\tLetter\tCount / 1\te\t120 / 2\tt\t90 / [a] A corpus, 1961",
        r"\begin{tabular}{lr} / \hline / Letter & Count \\ \hline / \textbf{e} & $120$ \\ / t & 90",
        r"Symbol & e & t \\ / Count & 120 & 90 \\",
        "# A tibble: 2 x 2 /   letter     n /   <chr>  <int> / 1 e        120 / 2 t         90",
        "1. e     120 / 2. t      90",
        "Name,Count,,Name,Count / e,120,,t,90",
        str(pd.Series(["e"] * 120 + ["t"] * 90, name="ch").value_counts()),
        *(FRAME.to_json(orient=each) for each in ("split", "table")),
        '{"language": "English", "counts": {"e": 120, "t": 90}}',
        '{"letter": ["e", "t"], "count": [120, 90]}',
        '{"e": {"count": 120, "share": 0.571}, "t": {"count": 90, "share": 0.429}}',
        "| letter | count | / |:--|--:| / | `e` | 120 | / | **t** | 90 |",
        "# Counts /  / letter | count / --- | --- / e | 120 / t | 90",
        "| Symbol | e | t | / |---|---|---| / | Count | 120 | 90 |",
        "Symbol,e,t / Count,120,90",
        "Zeichen;e;t / Menge;120;90",
        "Symbol e t / Count 120 90",
        "Symbol,e,t,Total / Count,120,90,210 / Probability,0.57,0.43,1",
        "e,t / 120,90",
        ",e,t / 0,120,90",
        "letter,count,percent / e,120,57.1 / t,90,42.9",
        "letter;percent;count / e;57,1;120 / t;42,9;90 / Summe;100;210",
        "e,120,57.1 / t,90,42.9",
        "rank,letter,count,percent / 1,e,120,57.1 / 2,t,90,42.9 / ,Total,210,100",
        "1,e,120,57.1 / 2,t,90,42.9",
        "1. e 120 / 2. t 90",
        "letter,count,note / e,120,a vowel / t,90",
        ",letter,count / 0,e,120 / 1,t,90",
        ",0 / e,120 / t,90",
        ",0,1 / 0,e,120 / 1,t,90",
        '"letter" "count" / "1" "e" 120 / "2" "t" 90',
        *(FRAME.to_json(orient=each) for each in ("columns", "records", "index", "values")),
        FRAME.to_json(orient="records", lines=True),
        FRAME.to_string(),
        str(pd.Series(ET, name="count")),
        CODE_TABLE.to_csv(),
        str(CODE_TABLE),
        workbook([["letter", "count"], ["e", 120], ["t", 90]]),
        workbook([[], [None, "My letters"], [None, "e", 120], [None, "t", 90], [None, "Sum", 210]]),
        workbook([["Notes"]], [["Symbol", "e", "t"], ["Count", 120, 90]]),
    ],
    ids=lambda table: "workbook" if isinstance(table, bytes) else table[:40],
)
def test_every_usual_form(table):
    assert read(table) == ET


@pytest.mark.parametrize(
    ("table", "note"),
    [
        *(
            (f"Row Labels,Sum of n / e,120 / t,90 / {total},210", "line 4 .* sums up other rows")
            for total in ("Grand Total", "Summe", "TOTAL:", "Итого", "合计", "Yhteensä", "Σ", "")
        ),
        ("Total,210 / e,120 / t,90", "line 1 .* sums up other rows"),
        ("e,120 / t,90 / Total,1000", "line 3 .* left out"),
        ("e,120 / Vowels total,120 / t,90 / Others total,90 / Grand Total,210", "line 4 .* sums"),
        ("e,120 / t,90 / Total,210 / Average,105 / Distinct,2", "line 5 .* sums"),
        ("Letter Count  Letter Count / e 120  t 90", "blocks are read as one"),
        ("English letters, 2024 / e,120 / t,90", "line 1 .* left out"),
        ("English letters 2024 / e 120 / t 90", "line 1 .* left out"),
        ("e,120 / t,90 / Source: my own count", "line 3 .* left out"),
        ("e,120 / t,90 /  / Source: a book, 1999", "line 4 .* left out"),
        ("e 120 / t 90 / Source: my own count", "line 3 .* left out"),
        ("e: 120 / t: 90 / Source: my own count", "line 3 .* left out"),
        ("letter,count,percent / e,120,57.1 / t,90,42.9", "weights from column 2 .'count'"),
        (workbook([["e", 120], ["t", 90]], [["x", 1]]), "'Sheet' is read, and not 'Sheet1'"),
    ],
    ids=lambda each: "workbook" if isinstance(each, bytes) else each[-24:],
)
def test_what_is_dropped_or_chosen_is_said(table, note):
    with pytest.warns(UserWarning, match=note):
        assert read(table) == ET


@pytest.mark.parametrize(
    ("table", "weights"),
    [
        ("letter,share / e,33% / t,33% / a,33% / Total,100%", dict.fromkeys("eta", 0.33)),
        ("e 17,40 / n 9,78", {"e": 17.4, "n": 9.78}),
        ("e 17,40 % / n 9,78 %", {"e": 0.174, "n": 0.0978}),
        ("the 7,14 / of 4", {"the": 7.14, "of": 4}),
        ("a: 0,08 / b: 0,02", {"a": 0.08, "b": 0.02}),
        ("a:0,08 / b:0,02", {"a": 0.08, "b": 0.02}),
        ("Frequency,Value / 10,1 / 20,2", {"1": 10, "2": 20}),
        ("Value,Frequency / 10,1 / 20,2", {"10": 1, "20": 2}),
        ("Value,1,2,3 / Frequency,10,20,5", {"1": 10, "2": 20, "3": 5}),
        ("Route 66,120 / Route 1,90", {"Route 66": 120, "Route 1": 90}),
        ("10:30,5 / 11:00,7", {"10:30": 5, "11:00": 7}),
        ("0,1 / 1,5 / 2,3", {"0": 1, "1": 5, "2": 3}),
        ("the,50 / total,7 / of,30 / sum,2", {"the": 50, "total": 7, "of": 30, "sum": 2}),
        (
            "the,5 / of,3 / total,8 / mean,4 / a,1",
            {"the": 5, "of": 3, "total": 8, "mean": 4, "a": 1},
        ),
        ("Name,8 / Sum,8 / Mean,8 / Max,7", {"Name": 8, "Sum": 8, "Mean": 8, "Max": 7}),
        ("x;the;count;of / p;8;4;5", {"the": 8, "count": 4, "of": 5}),
        ("AND,5 / ALL,5 / THE,7", {"AND": 5, "ALL": 5, "THE": 7}),
        ("A 7  C 4 / B 1  D 2 / E 3", {"A": 7, "B": 1, "C": 4, "D": 2, "E": 3}),
        ("A B C / 7 1 4 / D E / 2 3", {"A": 7, "B": 1, "C": 4, "D": 2, "E": 3}),
        ("Letter,A,B / Count,7,1 / Letter,C,D / Count,4,2", {"A": 7, "B": 1, "C": 4, "D": 2}),
        (" 1  2  3  6 / 12 30  7  9", {"1": 12, "2": 30, "3": 7, "6": 9}),
        (r"' ': 4 / '\n': 1 / '\\': 2", {" ": 4, "\n": 1, "\\": 2}),
        ("A = 0.5, B = 0.25", {"A": 0.5, "B": 0.25}),
        (r"\& & $\frac{1}{4}$ \\ / b & 75\% \\", {"&": 0.25, "b": 0.75}),
        ("a,1 / b,1 / space,2", {"a": 1, "b": 1, "space": 2}),
        ("      3   /       2 7 /       1 two words", {" ": 3, "7": 2, "two words": 1}),
        ("end of file    1 / the          120", {"end of file": 1, "the": 120}),
        ("' ' 5 / : 3 / % 2", {" ": 5, ":": 3, "%": 2}),
        ('{" ": 1.234, "total": 2, "7": 3}', {" ": 1.234, "total": 2, "7": 3}),
        (workbook([[" ", 1.234], [7, 2.5]]), {" ": 1.234, "7": 2.5}),
    ],
    ids=lambda each: each[:30] if isinstance(each, str) else "",
)
def test_what_only_looks_like_something_else(table, weights):
    assert read(table) == weights


@pytest.mark.parametrize(
    ("table", "doubt", "settled"),
    [
        (
            "0,1 / e,120 / t,90",
            "'0', or the header",
            [({"symbols": "0"}, ET), ({"symbols": 1}, {"0": 1} | ET)],
        ),
        (
            "English letters,2024 / e,120 / t,90",
            "or a title",
            [({"symbols": 1}, {"English letters": 2024} | ET)],
        ),
        (
            "letter,English,French / e,120,5 / t,90,70",
            "weights='English' or weights='French'",
            [({"weights": "english"}, ET), ({"weights": 3}, {"e": 5, "t": 70})],
        ),
        ("letter,2023,2024 / e,120,5 / t,90,70", "weights='2023' or", [({"weights": "2023"}, ET)]),
        ("Name,2022,2023 / e,5,120 / t,7,90", "weights='2022' or", [({"weights": 3}, ET)]),
        ("Name,2023 / e,120 / t,90", "or the header", [({"symbols": "Name"}, ET)]),
        ("letter,Latin[1],French[2] / e,5,120 / t,7,90", "could be", [({"weights": "French"}, ET)]),
        ("Letter,n,Letter,n / e,120,t,5 / t,90,e,70", "weights=2 or weights=4", []),
        ("e,x,120 / t,y,90", "symbols=1 or symbols=2", [({"symbols": 1}, ET)]),
        ("A,0,5 / B,0,25", "weights=2 or weights=3", []),
        ("A,1,100 / B,2,200", "weights=2 or weights=3", []),
        (
            "Apollo 11,40 / Route 66,90",
            "'Apollo' with .* or 'Apollo 11'",
            [
                ({"decimal": ","}, {"Apollo": 11.4, "Route": 66.9}),
                ({"decimal": "."}, {"Apollo 11": 40, "Route 66": 90}),
            ],
        ),
        (
            "Rome 6,6 / New York 9,9",
            "'Rome' with",
            [({"decimal": ","}, {"Rome": 6.6, "New York": 9.9})],
        ),
        ("e 1,234 / t 5,678", "1234 or 1.234", [({"decimal": "."}, {"e": 1234, "t": 5678})]),
    ],
)
def test_two_readings_are_both_named_and_an_argument_settles_them(table, doubt, settled):
    with pytest.raises(ValueError, match=doubt):
        read(table)
    for options, weights in settled:
        assert read(table, **options) == weights


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ('{"e": 120, "t": 90', "line 1: this JSON"),
        ('{"e": 120, "e": 90}', "'e' is repeated"),
        ("{'e': 120, 'e': 90}", "'e' is repeated"),
        ('{"e": 120, "t": null}', "entry 2: the weight of 't' is missing"),
        ('{"e": 120, "t": true}', "entry 2: .*not a number"),
        ("[[" * 10**5 + "1", "nested too deep"),
        ("e 120 / t / a 5", "line 2: the weight of 't' is missing"),
        ("e 120 / t 90 / a n/a", "line 3: .*not a number"),
        ("e,120 / t,90 / z", "line 3: the weight of 'z' is missing"),
        ("freq = map('e', 120, 't', 90)", "no rows|could be"),
        ("Just some words. / And some more.", "line|no rows"),
        (workbook([["e", 120]])[:300], "not a whole .xlsx"),
        (workbook([["e", "=1+1"]]), "formulas"),
        (workbook([["e", 120], ["t", "many"]]), "row 2: .*not a number"),
    ],
    ids=lambda each: each[:20] if isinstance(each, str) else "",
)
def test_a_bad_table_in_any_form_is_refused(table, message):
    with pytest.raises(ValueError, match=message):
        read(table)


@pytest.mark.parametrize(
    ("table", "note"),
    [
        ("Breed,2023 / Collie,120 / Poodle,90", "'Breed' is taken for a symbol"),
        ("Vowels,120 / e,120 / Others,90 / t,90 / Grand Total,210", "'Grand Total' is taken for"),
        ("e,120 / Subtotal,7 / t,90", "'Subtotal' is taken for a symbol"),
        ("e,12.702 / t,750", "decimal point"),
    ],
)
def test_what_is_kept_in_doubt_is_said(table, note):
    with pytest.warns(UserWarning, match=note):
        assert len(read(table)) == table.count(",")


def test_a_column_that_is_not_there():
    with pytest.raises(ValueError, match=r"column 1 \('letter'\), column 2 \('n'\)"):
        read("letter,n / e,1", weights="count")


def test_a_long_table_takes_little_more_memory_than_its_weights():
    weights = {f"w{number}": 1000 + number for number in range(50_000)}
    table = "".join(f"{symbol},{weight}\n" for symbol, weight in weights.items()) + "Source: me"
    found, peak = with_peak_memory(hl.read_weights, table.encode())
    assert found == weights and peak < 2 * with_peak_memory(pickle.loads, pickle.dumps(weights))[1]
