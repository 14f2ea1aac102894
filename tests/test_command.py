import csv
import json
import os

import pytest
from openpyxl import load_workbook

from stratallo_edu.cli import main

TABLE = 'stratum,N,S\n=1+1,10,100\n<b>,1000,1\n"two\x1b[2J\nlines",50,0\n'


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in.csv").write_text(TABLE)

    def run(options):
        try:
            status = main(["allocate", *options.split()])
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


def test_text(run):
    status, out, _ = run("in.csv --n 102 --explain")
    assert status == 0 and "\x1b" not in out
    assert out.splitlines()[1].split() == ["=1+1", "10", "100", "10", "1", "1", "take-all"]
    # By hand: the variance is 1000 (1000/90 - 1), and proportional allocation's is 101,000 (1060/102 - 1).
    for words in "100.554", "98.9% less variance", "Certificate: Optimal", "Round 1", "fills stratum =1+1":
        assert words in out


def test_csv_and_json(run):
    rows = list(csv.DictReader(run("in.csv --n 102 --format csv --explain")[1].splitlines(keepends=True)))
    assert [(row["stratum"], row["n"]) for row in rows[:2]] == [("'=1+1", "10"), ("<b>", "90")] and len(rows) == 3
    report = json.loads(run("in.csv --n 100.5 --fractional --min 0 --format json")[1])
    assert [row["n"] for row in report["strata"]] == [10, 90.5, 0] and report["optimal"]


def test_files_keep_labels_as_text(run, tmp_path):
    assert run("in.csv --n 102 --output out.xlsx")[0] == run("in.csv --n 102 --output out.html")[0] == 0
    sheet = load_workbook(tmp_path / "out.xlsx").worksheets[0]
    assert (sheet["A2"].value, sheet["A2"].data_type, sheet["D3"].value) == ("=1+1", "s", 90)
    page = (tmp_path / "out.html").read_text("utf-8")
    assert "<b>" not in page and "&lt;b&gt;" in page and "<svg" in page and "http" not in page


def test_a_failed_write_leaves_the_old_file(run, tmp_path, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    (tmp_path / "out.csv").write_text("old")
    monkeypatch.setattr(os, "replace", full)
    assert run("in.csv --n 102 --output out.csv")[0] == 1
    assert (tmp_path / "out.csv").read_text() == "old" and len(os.listdir(tmp_path)) == 2


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("in.csv", "exactly one goal"),
        ("in.csv --n 5", "Raise n to 6"),
        ("in.csv --n many", "--n"),
        ("in.csv --n nan", "NaN"),
        ("in.csv --cv 0.1", "--total"),
        ("in.csv --budget 9", "column cost"),
        ("in.csv --n 9 --y S", "--stratum"),
        ("in.csv --n 9 --encoding klingon", "no text encoding"),
        ("absent.csv --n 9", "no file"),
        ("in.csv --n 9 --output ./in.csv", "is the input"),
        ("in.csv --n 9 --output out.doc", "must end in"),
        ("in.csv --n 9 --output absent/out.csv", "cannot be written"),
    ],
)
def test_an_error_is_one_line(run, tmp_path, options, words):
    status, out, error = run(options)
    assert status and not out and words in error and error.count("\n") == 1
    assert (tmp_path / "in.csv").read_text() == TABLE
