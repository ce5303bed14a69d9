import os
import sys

import pytest

from tutor.errors import InputError, SurroundingsError
from tutor.typeset import tex_engine
from tutor.typeset.latex import TexSource
from tutor.typeset.tex_engine import bundled_engine, compile_tex

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="the stand-in engine is a shell script")


def source(body):
    return TexSource(
        rf"\documentclass{{article}}\usepackage{{lmodern}}\begin{{document}}{body}\end{{document}}", {}
    )


def test_tex_cannot_reach_the_shell_or_other_files(tmp_path):
    assert "shell:0" in compile_tex(source(r"x\typeout{shell:\the\pdfshellescape}")).log
    (tmp_path / "secret.tex").write_text("secret")
    with pytest.raises(SurroundingsError, match="not found"):
        compile_tex(source(rf"\input{{{(tmp_path / 'secret.tex').as_posix()}}}"))


def test_an_endless_run_is_stopped():
    with pytest.raises(SurroundingsError, match="time limit"):
        compile_tex(source(r"\def\x{\x}\x"), time_limit=0.5)


def test_a_tex_error_is_quoted():
    with pytest.raises(InputError, match=r"Undefined control sequence.*\\nonsense"):
        compile_tex(source(r"\nonsense"))


def test_without_tex_the_source_is_kept(run, tmp_path, monkeypatch):
    monkeypatch.setattr(tex_engine, "bundled_engine", lambda: None)
    monkeypatch.setenv("PATH", str(tmp_path))
    result = run("solve", "1/(s+1)", "-o", "out.pdf")
    assert result.status == 3
    assert "Install TeX Live" in result.err
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out-figure-1.pdf", "out.tex"]


@posix_only
@pytest.mark.skipif(not bundled_engine(), reason="there is no bundled TeX to stand in for the system's")
def test_the_systems_tex_is_used_where_the_bundle_has_none(tmp_path, monkeypatch):
    (tmp_path / "pdflatex").write_text(f'#!/bin/sh\n: > "{tmp_path}/used"\nexec "{bundled_engine()}" "$@"\n')
    (tmp_path / "pdflatex").chmod(0o755)
    monkeypatch.setattr(tex_engine, "bundled_engine", lambda: None)
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
    assert compile_tex(source("x")).pdf.startswith(b"%PDF")
    assert (tmp_path / "used").exists()


@posix_only
def test_a_killed_tex_leaves_the_earlier_pdf(run, tmp_path):
    (tmp_path / "dying").write_text("#!/bin/sh\nkill -9 $$\n")
    (tmp_path / "dying").chmod(0o755)
    (tmp_path / "out.pdf").write_text("earlier")
    result = run("solve", "1/s", "-o", "out.pdf", "--engine", "./dying")
    assert (result.status, (tmp_path / "out.pdf").read_text()) == (3, "earlier")
    assert "killed by signal 9" in result.err
