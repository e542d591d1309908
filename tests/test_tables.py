import csv
import io

import pytest
from conftest import cleaned
from hypothesis import given, settings
from hypothesis import strategies as st

from sltclean import InputError
from sltclean.formats.document import NotATranscriptError
from sltclean.formats.table import Table, looks_like


def written(rows, **dialect):
    csv.writer(file := io.StringIO(newline=""), **dialect).writerows(rows)
    return file.getvalue()


def read(text, **dialect):
    return list(csv.reader(io.StringIO(text, newline=""), **dialect))


def speech(text, column=None):
    return [piece.text for piece in Table(text, "talk", column).pieces]


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
def test_only_speech_changes(en, separator, ending, quoting):
    def table(*said):
        rows = [["", "Who", "Transcript", "note"], *([n, "Um", own, "uh, the the"] for n, own in enumerate(said))]
        return written(rows, delimiter=separator, lineterminator=ending, quoting=quoting)

    before = table('We we say "tide", then; stop|go', "uh", "", f"It rains, and{ending}the the roof leaks.")
    after = table('We say "tide", then; stop|go', "", "", f"It rains, and{ending}the roof leaks.")
    assert cleaned(en, "table", before) == after and looks_like(before)


@pytest.mark.parametrize(
    "before, after",
    [
        ("text\num\nwell, uh, no\n", 'text\n""\nwell, no\n'),
        ("'id','text'\n'1','um it''s wet'\n", "'id','text'\n'1','it''s wet'\n"),
        ('id, text\n1, "Um, rain, then sun"\n', 'id, text\n1, "Rain, then sun"\n'),
        ('id,text\n1, "Um, rain, then sun"\n', 'id,text\n1, "Rain, then sun"\n'),
        ('id,text\n1," um say \\"tide\\", now"\n', 'id,text\n1," say \\"tide\\", now"\n'),
        ('id,text\n1,um "tide" it is\n', 'id,text\n1,"""tide"" it is"\n'),
        ('id\ttext\n1\tum "tide\n2\tb\n', 'id\ttext\n1\t "tide\n2\tb\n'),
        ('id\ttext\n1\t"It is um wet\n2\tand um cold"\n', 'id\ttext\n1\t"It is wet\n2\tand cold"\n'),
        ('id\ttext\n1\t"Tide" is um it\n', 'id\ttext\n1\t"Tide" is it\n'),
        ("id,text\n1,Ann Ann: um yes\n2,Bo: uh\n", "id,text\n1,Ann Ann: yes\n2,Bo:\n"),
        ("id,text\n\n1,um yes,,\n,\ntotal", "id,text\n\n1,yes,,\n,\ntotal"),
    ],
)
def test_ways_of_quoting(en, before, after):
    assert cleaned(en, "table", before) == after
    assert cleaned(en, "table", after) == after


@pytest.mark.parametrize("title", ["Transcript", "Transcript;;", "sep=;", "Um, the the talk\n", 'A "title', "Text;2"])
def test_a_title_above_the_header(en, title):
    assert cleaned(en, "table", f"{title}\nid;who;text\n1;A;um yes\n") == f"{title}\nid;who;text\n1;A;yes\n"


def test_a_cell_that_says_text_is_no_header():
    assert speech(",kind,text\n0,text,hello\nx,sentence,there\n") == ["hello", "there"]


@pytest.mark.parametrize("start", ["=SUM(A1)", "+4 points", "-4 degrees", "@ann said so"])
def test_a_cell_never_becomes_a_formula(en, start):
    rows = read(cleaned(en, "table", f"id,text\n1,um {start}\n2,{start} um\n"))
    assert [row[1] for row in rows[1:]] == [f" {start}", start]


@pytest.mark.parametrize(
    "header, first, second, runs_on",
    [
        ("start,end", "0,1500", "1500,3000", True),
        ("start,end", "0,1500", "9000,9900", False),
        ("start,end", "0,2", "9,11", False),
        ("Start Time,End Time", "00:00:01.000,00:00:02.000", "00:00:02.500,00:00:04.000", True),
        ("offset,duration", '"0,5","1,5"', "2,1", True),
        ("start,end", "0,1.5E+03", "1 500,3 000", True),
        ("start,end", "5,6", "0,1", False),
        ("start,end", "0,1", "1e308,nan", False),
        ("file,start,end", "a,0,1", "b,1,2", False),
        ("speaker,start,end", "A,0,1", "B,1,2", False),
        ("id", "1", "2", False),
    ],
)
def test_repairs_cross_rows_of_running_speech(en, header, first, second, runs_on):
    table = f"{header},text\n{first},we opened the\n{second},the window\n"
    assert cleaned(en, "table", table) == (table.replace("opened the", "opened") if runs_on else table)


def test_rows_that_are_parts_of_words(en):
    def table(*parts):
        return "start,end,text\n" + "".join(f'{n * 200},{n * 200 + 200},"{part}"\n' for n, part in enumerate(parts))

    assert cleaned(en, "table", table(" a", " u", "h", " dr", "um", " roll")) == table(
        " a", "", "", " dr", "um", " roll"
    )


def test_lines_times_speakers_and_language():
    table = Table('start_ms,end_ms,speaker,lang,text\n10,20,A,de,"a\nb"\n20,30,B,de,c\n', "talk")
    assert [(row.line, row.speaker, row.start) for row in table.rows()] == [
        (2, "A", 0.01),
        (3, "A", 0.01),
        (4, "B", 0.02),
    ]
    assert table.language == "de"


def test_the_column_can_be_named():
    assert speech("text,Said\na,b\n", "said") == ["b"] and speech("Text,text\na,b\n", "Text") == ["a"]


@pytest.mark.parametrize(
    "text, column, error, words",
    [
        ("id;said\n1;um\n", None, NotATranscriptError, "among 'id', 'said'; name the speech column with --column"),
        ("id,text\n1,um\n", "said", NotATranscriptError, "no column 'said'"),
        ("text,sentence\na,b\n", None, InputError, "several columns .* --column"),
        ("id,text\n1,a\n2,um, yes\n", None, InputError, "line 3: 3 cells under a header of 2"),
        ('id,text\n1,"a\nb"\n2,"um\n', None, InputError, "line 4: a quoted cell"),
    ],
)
def test_what_is_unclear_is_refused(text, column, error, words):
    with pytest.raises(error, match=words):
        Table(text, "talk", column)


@pytest.mark.parametrize(
    "start",
    [
        "",
        "text\nmore\n",
        "Well, text, mostly\nYes, um, that\n",
        "a\tb\ntext\tSchrift\nc\td\n",
        "id,text\nNo rows here\n",
    ],
)
def test_prose_does_not_look_like_a_table(start):
    assert not looks_like(start)


SPEECH = st.lists(
    st.sampled_from(["um", "we", "go", " ", " ", " ", ",", ";", '"', "\n", "-", "=", ".", "\\"]), max_size=9
)


@settings(max_examples=150)
@given(st.lists(SPEECH.map("".join), max_size=4), st.sampled_from(",;\t"))
def test_csv_reads_the_same_structure(en, said, separator):
    rows = [["start", "end", "text", "x"], *([str(n), str(n + 1), own, "um"] for n, own in enumerate(said))]
    after = read(cleaned(en, "table", written(rows, delimiter=separator)), delimiter=separator)
    assert [row[:2] + row[3:] for row in after] == [row[:2] + row[3:] for row in rows]
    assert all(new[2][:1] in (old[2][:1], "") or new[2][0] not in "=+-@" for old, new in zip(rows, after, strict=True))
