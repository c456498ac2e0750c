import json
import os
from pathlib import Path

import pytest

from scp_edu import read_instance
from scp_edu.cli import main

TABLE = "line;stops\nA;Łódź > b\nB;b > c\nC;x > y\n".encode("cp1250")


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in.csv").write_bytes(TABLE)
    return lambda line: (main(line.split()), *capsys.readouterr())


def test_there_and_back(run):
    code, out, err = run("convert in.csv a.json --encoding cp1250 --largest-part")
    assert (code, out, "note: Kept the largest part: 3 of 5 stops" in err) == (0, "Wrote a.json.\n", True)
    assert json.loads(run("convert a.json b.CSV --json")[1])["format"] == "csv"
    assert read_instance("a.json") == read_instance("b.CSV")
    assert read_instance("b.CSV").terminals == ("Łódź", "b", "c")


@pytest.mark.parametrize("command", ["solve", "trace", "bounds", "facets", "separate --point 1,1,1"])
def test_every_command_reads_a_table_and_reports_its_notes(run, command):
    code, out, err = run(f"{command} in.csv --terminals b,c --cost unit --json")
    notes = " ".join(json.loads(out)["notes"])
    assert (code, err) == (0, "")
    assert "costs 1" in notes and "cp1252" in notes and "only to GTFS" in notes
    assert "every stop is a terminal" not in notes


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("missing.csv old.json", "Cannot read"),
        ("in.csv old.json --terminals q", "--terminals"),
        ("in.csv old.json --encoding klingon", "not an encoding"),
        ("in.csv ./in.csv", "being read"),
        ("in.csv old.xlsx", ".json or .csv"),
        ("in.csv nowhere/new.json", "Cannot write"),
        ("in.csv old.json", "No space left"),
    ],
)
def test_a_failure_gives_one_message_and_changes_no_file(run, monkeypatch, line, message):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    Path("old.json").write_bytes(b"precious")
    code, out, err = run(f"convert {line}")
    assert (code, out, err.count("\n"), message in err) == (2, "", 1, True)
    assert {file.name: file.read_bytes() for file in Path().iterdir()} == {
        "in.csv": TABLE,
        "old.json": b"precious",
    }
