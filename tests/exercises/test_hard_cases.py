"""Model-written answers that are easy to misjudge, each of which stands for its kind."""

import math
from fractions import Fraction
from random import Random

import pytest

import huffman_lib as hl
from huffman_lib.checking.definitions import FunctionExercise
from huffman_lib.checking.diagnosis import result_of
from huffman_lib.checking.function_answers import assess_function
from huffman_lib.checking.slips import Imitation
from huffman_lib.checking.trials import cases_of
from huffman_lib.exercises.catalogue import exercises, find
from tests.grading.pile import answer, source_of, written
from tests.helpers import lettered


def edited(source, name, *changes):
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in source
        source = source.replace(old, new)
    names = {"hl": hl, "__name__": "__main__"}
    exec(source, names)
    return names[name]


def lesson(exercise, *changes):
    return edited(hl.solution(exercise).code, find(exercise).defines, *changes)


def parser(*changes):
    return edited(answer("q3", "hw3"), "read_file", *changes)


def alphabetic(*changes):
    return edited(answer("q6", "hw2"), "alphabetic_code", *changes)


def told(exercise, given):
    verdict = hl.check(exercise, given)
    assert not verdict.passed
    return " ".join(verdict.slip[:2]) if verdict.slip else ""


SUBTLY_WRONG = {
    "never sorts": ("hw2_alphabetic", lambda: alphabetic("sorted(weights)", "list(weights)")),
    "one shift": ("hw3_parser", lambda: parser("number *= 2", "number *= 2 if count else 1")),
    "short field": (
        "hw3_parser",
        lambda: parser("position > len(bits)", "position - width >= len(bits)"),
    ),
    "three rounds": (
        "hw1_decodable",
        lambda: edited(
            source_of(written("m01"), "q6-answer"),
            "uniquely_decodable",
            "while tails:",
            "for _ in range(3):",
        ),
    ),
    "twenty rounds": (
        "hw1_decodable",
        lambda: edited(
            source_of(written("m01"), "q6-answer"),
            "uniquely_decodable",
            "while tails:",
            "for _ in range(20):",
        ),
    ),
}


@pytest.mark.parametrize("name", SUBTLY_WRONG)
def test_the_check_and_every_seed_give_a_subtle_bug_the_same_credit(name):
    exercise, make = SUBTLY_WRONG[name]
    visible = hl.check(exercise, make())
    assert visible.credit < 1 and visible.slip
    hidden = {assess_function(find(exercise), make(), seed, True).credit for seed in range(5)}
    assert hidden == {visible.credit}


def test_the_hidden_cases_are_the_visible_ones_and_more():
    for exercise in (exercises("lessons") | exercises("homework")).values():
        if isinstance(exercise, FunctionExercise):
            visible, hidden = cases_of(exercise, None), cases_of(exercise, 7)
            assert all(hidden[group][: len(cases)] == cases for group, cases in visible.items())
            assert sum(map(len, hidden.values())) > sum(map(len, visible.values()))


@pytest.mark.parametrize(
    ("exercise", "right", "wrong"),
    [
        ("uneven_but_balanced", [0.8, 0.7, 0.7, 0.1], [0.8000001, 0.7, 0.7, 0.1]),
        ("uneven_but_balanced", [0.7 / 3, 0.2, 0.2, 0.28 / 3], [0.7, 0.6, 0.6, 0.2801]),
        (
            "two_optimal_shapes",
            [0.3, 0.25, 0.2, 0.1],
            [10**12 + 1, 9 * 10**11, 6 * 10**11, 4 * 10**11],
        ),
        ("differences_hurt", [0.1, 0.1, 0, 0, 0.1, 0, 0.1, 0], [n / 10 for n in (1, 2, 3) * 3]),
        ("fixed_length_by_hand", 1200.0, 1200.4),
        ("cost_by_hand", Fraction(48), 48.001),
    ],
)
def test_numbers_are_judged_as_they_were_meant(exercise, right, wrong):
    assert hl.check(exercise, right).passed and not hl.check(exercise, wrong).passed


def test_a_whole_number_may_be_a_float():
    problem = hl.problem("hw2_threshold", "s1")
    root = hl.huffman_tree(problem.given["weights"])
    least = max(root.left.weight, root.right.weight)
    assert hl.check(problem, float(least)).passed and not hl.check(problem, least + 0.5).passed


def test_fano_is_given_advice_about_fano():
    advice = told(
        "fano_code", lesson("fano_code", 'path + "0"', '"0" + path', 'path + "1"', '"1" + path')
    )
    assert "append" in advice and "erg" not in advice
    short = "max([1] + [i for i in range(1, len(group)) if 2 * total(group[:i]) <= total(group)]) #"
    advice = told("fano_code", lesson("fano_code", "min(range(1", short))
    assert "short of half" in advice and "past half" not in advice


@pytest.mark.parametrize("weight", ["max(w0, w1)", "w1", "w0", "w0 * w1"])
def test_a_wrong_merged_weight_is_not_taken_for_the_chain(weight):
    assert "wrong weight" in told("huffman_code", lesson("huffman_code", "w0 + w1", weight))
    assert "wrong weight" in told("fix_heap", lesson("fix_heap", "w0 + w1", weight))


def test_slips_that_give_the_same_sizes_are_told_apart_by_the_code():
    header = told("fix_file_size", lesson("fix_file_size", "len(counts) - 1", "len(counts)"))
    assert "header" in header and "padding" not in header
    assert "padding" in told(
        "fix_file_size", lesson("fix_file_size", "(bits + 7) // 8", "bits // 8 + 1")
    )


def test_none_for_a_full_code_is_not_a_missing_return():
    assert 'return `""`' in told(
        "hw1_free_word", edited(answer("q5"), "free_word", 'return ""', "return None")
    )
    assert "No return" in told("hw1_free_word", lambda code: print(code))


def test_the_tie_rule():
    assert "tie rule" in told("cursor_rows", [(2, 4), (3, 6), (5, 1), (7, 8)])
    assert told("cursor_rows", [(2, 4), (3, 1), (5, 6), (7, 8)]) == ""


MOVING = """
def front(message{default}):
    {declare}
    places = []
    for letter in message:
        places.append(recent.index(letter))
        {move}
    return places
"""
LETTERS, IN_PLACE = "list('ABCDEFGHIJKLMNOPQRSTUVWXYZ')", "recent.insert(0, recent.pop(places[-1]))"


@pytest.mark.parametrize("tried_before", [False, True])
@pytest.mark.parametrize(
    ("default", "declare", "move"),
    [
        ("", "", IN_PLACE),
        (f", recent={LETTERS}", "", IN_PLACE),
        ("", "global recent", "recent = [letter] + [s for s in recent if s != letter]"),
    ],
)
def test_state_carried_over(default, declare, move, tried_before):
    source = MOVING.format(default=default, declare=declare, move=move)
    front = edited(f"recent = {LETTERS}{source}", "front")
    front("CCA" * tried_before)
    verdict = hl.check("hw3_front", front)
    assert "State carried over" in str(verdict) and "keeps `recent`" in str(verdict)


def test_a_memo_that_forgets_the_code():
    def readings(bits, code, memo={}):  # noqa: B006
        if bits not in memo:
            rests = [bits[len(word) :] for word in code.values() if bits.startswith(word)]
            memo[bits] = sum(readings(rest, code) for rest in rests) if bits else 1
        return memo[bits]

    assert "As a first call it is right" in str(hl.check("hw1_readings", readings))


def test_floats_are_shown_an_input_on_which_they_are_wrong():
    in_floats = edited(answer("q4"), "count_readings", "[1] +", "[1.0] +")
    verdict = hl.check("hw1_readings", in_floats)
    gave, why = (dict(verdict.details)[row] for row in ("Your code gave", "Why that is wrong"))
    assert float(gave) != int(why.strip(".").split()[-1]) and "Floats" in verdict.slip.name
    assert verdict.credit == 0.5


def test_a_headline_agrees_with_its_example():
    def evenest(weights):
        letters = sorted(weights)
        if len(letters) == 1:
            return {letters[0]: ""}
        sides = [(letters[:i], letters[i:]) for i in range(1, len(letters))]
        best = min(
            sides, key=lambda two: abs(math.dist(*([sum(map(weights.get, s))] for s in two)))
        )
        parts = [evenest({s: weights[s] for s in side}) for side in best]
        return {
            s: bit + word for bit, part in zip("01", parts, strict=True) for s, word in part.items()
        }

    verdict = hl.check("hw2_alphabetic", evenest)
    assert verdict.credit == 0 and "most even cut" in verdict.slip.name
    # This one is wrong only on inputs with six symbols or more that no small case happens to be.
    right = alphabetic()
    verdict = hl.check(
        "hw2_alphabetic", lambda w: {} if len(w) > 7 or set(w) >= {*"TUVWXZ"} else right(w)
    )
    assert ("Right on up to 7" in verdict.headline) == (
        dict(verdict.details)["Input"].count(":") > 7
    )


def chain(weights):
    order = sorted(weights, key=weights.get, reverse=True)
    return {s: "1" * i + "0" * (i < len(order) - 1) for i, s in enumerate(order)}


def test_the_chain_is_named_by_hand_and_no_right_code_is_shown():
    problems = [hl.practice("huffman", seed) for seed in range(60)]
    for problem in ["huffman_by_hand", *problems]:
        weights = getattr(problem, "given", find("huffman_by_hand").given)["weights"]
        if not (verdict := hl.check(problem, chain(weights))):
            assert "newest tree" in verdict.slip.name
            assert str(verdict).count("'A'") == 1 and "<img" not in verdict.html()


@pytest.mark.parametrize("kind", ["fano", "huffman"])
def test_a_fresh_problem_tells_the_method_from_the_others(kind, monkeypatch):
    monkeypatch.setattr("secrets.randbelow", Random(0).randrange)
    other = hl.fano_code if kind == "huffman" else hl.huffman_code
    for problem in (hl.practice(kind) for _ in range(40)):
        assert not hl.check(problem, other(problem.given["weights"]))
        assert not hl.check(problem, chain(problem.given["weights"]))


def test_sorting_is_refused_where_the_task_rules_it_out():
    def by_sorting(weights):
        first, second, *rest = sorted(weights)
        return first + second + (by_sorting([first + second, *rest]) if rest else 0)

    assert "`sorted`, which the task rules out" in str(hl.check("two_queue_cost", by_sorting))
    assert by_sorting([1, 2, 4]) == hl.total_bits(hl.huffman_code(w := lettered([1, 2, 4])), w)


# The wrong methods of these two give a cost and not a code, so they are no answers in themselves.
IMITATED = [
    name
    for name, exercise in (exercises("lessons") | exercises("homework")).items()
    if isinstance(exercise, FunctionExercise) and name not in ("hw2_ternary", "hw2_alphabetic")
]


@pytest.mark.parametrize("name", IMITATED)
def test_no_known_slip_is_taken_for_another(name):
    exercise = find(name)
    for imitation in exercise.slips:
        if isinstance(imitation, Imitation) and not (
            imitation.clue or (imitation.evident and name == "two_queue_cost")
        ):
            answers = [lambda *args, v=v: result_of(v, args) for v in imitation.versions]
            verdicts = [assess_function(exercise, each, None, False) for each in answers]
            named = {v.slip for v in verdicts if v.slip and not v.slip.general}
            assert named == {imitation.slip} and not any(verdicts)


@pytest.mark.parametrize(
    ("exercise", "source", "change"),
    [
        ("hw1_decodable", answer("q6"), ("b[len(a) :]", "b.replace(a, '')")),
        (
            "hw1_free_word",
            answer("q5"),
            ("if below != [path]", "if below != [path] and len(paths) < 99"),
        ),
        ("hw3_blocks", answer("q5", "hw3"), ("hl.huffman_code", "hl.fano_code")),
        ("hw3_blocks", answer("q5", "hw3"), ("in range(stop)", "in [0, *range(stop)[-12:]]")),
        ("hw3_parser", answer("q3", "hw3"), ("return message", "return message.rstrip('\\0')")),
        ("fix_file_size", hl.solution("fix_file_size").code, ("huffman_code", "fano_code")),
    ],
)
def test_bugs_that_no_small_mutation_makes(exercise, source, change):
    name = source.split("def ")[1].split("(")[0]
    assert hl.check(exercise, edited(source, name)).passed
    assert not hl.check(exercise, edited(source, name, *change)).passed


def test_a_part_that_follows_from_a_wrong_one_is_not_blamed():
    answers = {"header_bits": 49, "payload_bits": 44, "file_bytes": 15}
    assert "padding is not" not in str(hl.check(hl.problem("hw3_total", "ann"), answers))
    answers["payload_bits"] = 46
    assert "padding is not" in str(hl.check(hl.problem("hw3_total", "ann"), answers))


def test_other_digits_are_not_taken_for_a_wrong_tree():
    changed = edited(answer("q4", "hw2"), "ternary_code", "str(i)", "str(i + 1)")
    assert told("hw2_ternary", changed) == ""
