"""The class list."""

import pytest

from huffman_lib.grading.downloads.platforms import Label
from huffman_lib.grading.gradebooks.roster import read_roster, who_is
from tests.grading.pile import grade, hand_in, written


@pytest.mark.parametrize(
    "text",
    [
        "name,id\nJane Doe,jd1\nAl Roe,ar2",
        "Week 3\n\nLast name;First name;Group;E-mail\nDoe;Jane;A;jd1@x.test\nRoe;Al;A;ar2@x.test",
        "Name,Email,Last modified\nJane Doe,jd1@x.test,-\nAl Roe,ar2@x.test,-\nTotal: 2",
        "jd1,Jane Doe\nar2,Al Roe",
        "Student ID\tStudent\njd1\tDoe, Jane\nar2\tRoe, Al",
        "Nachname;Vorname;Matrikelnummer\nDoe;Jane;JD1\nRoe;Al;AR2",
        "OrgDefinedId,Last Name,First Name\n#jd1,Doe,Jane\n#ar2,Roe,Al",
        'Student,ID,SIS Login ID,Section,HW (5)\n  Points Possible,,,,9\n"Doe, Jane",1,jd1,A,\n'
        '"Roe, Al",2,ar2,A,\n"Student, Test",3,t,A,',
    ],
)
def test_a_roster_as_people_keep_it(tmp_path, text):
    (tmp_path / "roster.csv").write_text(text)
    jane, al = people = read_roster(tmp_path / "roster.csv")
    assert len(jane.name) <= 9 and "jd1" in jane.ids and "ar2" in al.ids
    for name in ("doejane", "Jane Doe", "hw1_jd1", "JD1", "jane", "Team A-Jane Doe"):
        assert who_is(Label("", name), people) == [jane]
    assert who_is(Label("", "Jane Roe"), people) == []


def test_who_is_missing_and_whose_id_is_typed(tmp_path):
    roster = "name,id\nAnn Lee,m01\nBob Roy,b7\nCy Wu,m04\nDi Poe,m05\nEd Ng,m06\nFa Li,m07\n"
    (tmp_path / "roster.csv").write_text(roster)
    authors = {"ann": "m01", "bob": "m03", "cy": "m05", "final": "m06", "guest": "m09"}
    folder = hand_in(tmp_path / "in", {f"{n}.ipynb": written(a) for n, a in authors.items()})
    rows = grade("hw1", folder, tmp_path / "out", "--roster", tmp_path / "roster.csv")
    assert {name: row["notes"] for name, row in rows.items() if row["total"] == "100"} == {
        "ann": "",
        "bob": "by the roster, the student id 'm03' is not Bob Roy's own",
        "cy": "by the roster, the student id 'm05' is not Cy Wu's own; it is Di Poe's",
        "final": "taken for Ed Ng by the typed id alone",
        "guest": "not on the roster",
    }
    missing = {name: row["total"] for name, row in rows.items() if row["status"] == "missing"}
    assert missing == {"Di Poe": "", "Fa Li": ""}
