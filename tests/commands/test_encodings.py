"""Every command, on streams whose encoding lacks the letters that it prints."""

import io
import sys

import pytest

from apsp_viz.cli import main
from apsp_viz.commands import lab


@pytest.fixture(params=["cp1252", "ascii"])
def command(request, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "Łódź.csv").write_text("from,to,length\nŁódź,東京,-1\n", encoding="utf-8")

    def run(line, on_screen=False):
        class Stream(io.TextIOWrapper):
            def isatty(self):
                return on_screen

        out, err = (Stream(io.BytesIO(), request.param, write_through=True) for _ in range(2))
        with monkeypatch.context() as patch:
            patch.setattr(sys, "stdout", out)
            patch.setattr(sys, "stderr", err)
            try:
                status = main(line.split())
            except SystemExit as stop:
                status = stop.code
        return status, out.buffer.getvalue(), err.buffer.getvalue()

    return run


@pytest.mark.parametrize("name", ["", "solve", "export", "site", "lab"])
def test_help(command, name):
    status, out, _ = command(f"{name} --help")
    assert (status, out[:6]) == (0, b"usage:")


def test_export_names_the_file_that_it_wrote(command, tmp_path):
    status, out, _ = command("export Łódź.csv Łódź.json")
    assert (status, out[:12]) == (0, rb"Wrote \u0141")
    assert (tmp_path / "Łódź.json").exists()


def test_solve_pipes_utf8_and_shows_what_a_screen_can(command):
    status, out, _ = command("solve Łódź.csv")
    assert (status, out.decode().splitlines()[0]) == (0, ",Łódź,東京")
    status, out, _ = command("solve Łódź.csv", on_screen=True)
    assert (status, len(out.splitlines())) == (0, 3)
    assert b"-1" in out
    assert b"inf" in out


def test_a_refusal_names_the_file(command):
    status, _, err = command("solve 東.csv")
    assert status == 1
    assert rb"\u6771.csv" in err


def test_lab_names_its_folder(command, monkeypatch):
    monkeypatch.setattr(lab.os, "execv", lambda *_: None)
    monkeypatch.setattr(lab.subprocess, "call", lambda _: 0)
    status, out, _ = command("lab 東")
    assert status == 0
    assert rb"to \u6771." in out
