"""The words by which people label a table's parts."""

import re
from functools import partial

_pattern = partial(re.compile, flags=re.IGNORECASE)

COUNT = _pattern(
    r"count|weight|fr[eé][qck]|occur|times|tally|anzahl|häufig|gewicht|nombre|effectif|poids|peso|"
    r"cantidad|aantal|частот|колич|вес|频|頻|次数|^sum of|^[nfw]$|^num(ber)?$"
)
SHARE = _pattern(r"prob|percent|share|proportion|relative|anteil|prozent|вероятн|概率|%|^p$|^p[(_]")
VALUE = _pattern(r"^(value|wert|valeur|valor|#)s?$")  # a weight, unless a better word names one
SYMBOL = _pattern(
    r"^((symbol|letter|char|character|word|byte|token|key|item|outcome|\w*gram|zeichen|buchstabe|"
    r"lettre|letra|символ|буква|字符|文字)e?s?|row labels)$"
)
LABEL = _pattern(r"^(name|label|category|class|type|country|city|language|colou?r|product)s?$")
RANK = _pattern(r"^(rank|rang|index|id|no\.?|nr\.?|№|unnamed.*)$")
DERIVED = _pattern(r"cumul|running|code|length|bits|log|surprise|ascii|depth|huffman|entropy")

TOTAL = _pattern(
    r"^\W*((grand|sub|overall)[ -]?)?(total\w*|totaal|sum|summ[ae]|suma|soma|somme|all|overall|"
    r"\w*gesamt\w*|razem|итог\w*|всего|сумма|合计|合計|总计|總計|総計|Σ|∑)( \w+)?\W*$"
)
STATISTIC = _pattern(
    r"^(average|avg|mean|median|min|max|minimum|maximum|count|distinct|unique|entropy|"
    r"mittelwert|moyenne|promedio)\b"
)
SUMMARY = _pattern(rf"{TOTAL.pattern}|{STATISTIC.pattern}|.*(total|ergebnis|summe)\b")
YEAR = _pattern(r"^(19|20)\d\d$")
FOOTNOTE_MARK = _pattern(r"(?<=[\w%)])(\s?\[[\w ]{1,12}\]|[*†‡]){1,4}$")
ABOUT_THE_TABLE = _pattern(r"^(#\s|(source|note|quelle|data|name|dtype|year|date)s?\s*:)")
CAPTION = _pattern(r"^(table|tabelle|tableau|tabla|fig(ure|\.)?|chapter|page|year|source|date)\b")
# Names that stand for a symbol among single characters.
SPELT_OUT = _pattern(
    r"^\W*(space|sp|spc|blank|newline|nl|lf|cr|tab|eof|eot|end( of \w+)?|stop|others?|rest|null?|"
    r"comma|period|dot|leerzeichen|espace|espacio|пробел|\w)?\W*$"
)
NO_VALUE = _pattern(r"^(#?n/?a|nan|null|none|[-+]?inf(inity)?|#.*[!?]|[-–—?]+)$")


def strength(heading: str) -> int:
    """How surely a heading names weights, from 0 to 3."""
    if DERIVED.search(heading) and not re.match(r"(?i)count|freq|weight", heading):
        return 0
    ranked = ((2, SHARE), (3, COUNT), (1, VALUE))
    return next((rank for rank, words in ranked if words.search(heading)), 0)


def is_heading(cell: str) -> bool:
    return bool(strength(cell) or any(words.search(cell) for words in (SYMBOL, RANK, DERIVED)))


def is_wordy(cell: str) -> bool:
    """Could this head a column of numbers? "about 12" and "n/a" are bad weights instead."""
    has_a_number = re.search(r"^\W*\d|\s\d+$", cell) and not strength(cell)
    return bool(cell.strip()) and not has_a_number and not NO_VALUE.search(cell)
