"""A full disk, an unwritable folder and Ctrl-C lose nothing and leave nothing behind."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from tutor.files.output import write_files

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals and limits")


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def is_running(pid):
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return False
    return True


@pytest.mark.parametrize("name", ["out.html", "out.pdf"])
def test_a_full_disk(spawn, tmp_path, name):
    def shrink():
        import resource

        resource.setrlimit(resource.RLIMIT_FSIZE, (60_000, 60_000))

    spawn(
        "solve", "1/s", "-o", tmp_path / "warm.svg"
    )  # Matplotlib's font list must not be written under the limit
    (tmp_path / name).write_text("earlier")
    result = spawn("solve", "paper-1", "-o", name, preexec_fn=shrink)
    assert (result.returncode, "Traceback" in result.stderr) == (3, False)
    assert (tmp_path / name).read_text() == "earlier"
    assert {path.name for path in tmp_path.iterdir()} == {name, "warm.svg"}


def test_a_folder_that_cannot_be_written(run, tmp_path):
    (tmp_path / "file").write_text("")
    result = run("solve", "1/s", "-o", "file/out.svg")
    assert (result.status, "Cannot write" in result.err) == (3, True)


def test_a_failure_halfway_through_replacing_files_is_undone(tmp_path, monkeypatch):
    for name in "ab":
        (tmp_path / name).write_text("earlier")
    calls, replace = [], Path.replace

    def failing(source, target):
        calls.append(source)
        if len(calls) == 4:
            raise KeyboardInterrupt
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", failing)
    with pytest.raises(KeyboardInterrupt):
        write_files({tmp_path / name: b"new" for name in "ab"})
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"a": "earlier", "b": "earlier"}


@pytest.mark.parametrize("signal_name", ["SIGINT", "SIGTERM"])
@pytest.mark.parametrize(
    "command",
    [
        ["exam", "homework.yaml", "--variants", "8", "--force", "-o", "out"],
        ["solve", "1/s", "-o", "out/sheets.pdf"],
    ],
)
def test_an_interrupted_run(tmp_path, command, signal_name):
    engine, pids = tmp_path / "slow", tmp_path / "pids"
    engine.write_text(f'#!/bin/sh\necho $$ $PPID >> "{pids}"\nexec sleep 600\n')
    engine.chmod(0o755)
    for folder in ("out", "scratch"):
        (tmp_path / folder).mkdir()
    (tmp_path / "out" / "sheets.pdf").write_text("earlier")
    process = subprocess.Popen(
        [sys.executable, "-m", "tutor", *command, "--engine", engine],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        text=True,
        env=os.environ | {"TMPDIR": str(tmp_path / "scratch")},
        # A test run started in the background would pass on an ignored SIGINT.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    wait_for(lambda: pids.exists() and pids.read_text())
    process.send_signal(getattr(signal, signal_name))
    errors = process.communicate(timeout=120)[1]
    assert (process.returncode, "Traceback" in errors) == (128 + getattr(signal, signal_name), False)
    assert not any(is_running(int(pid)) for pid in pids.read_text().split())
    assert {path.name: path.read_text() for path in (tmp_path / "out").iterdir()} == {"sheets.pdf": "earlier"}
    assert not list((tmp_path / "scratch").iterdir())


def test_ctrl_c_in_practice(tmp_path):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    process = subprocess.Popen(
        [sys.executable, "-m", "tutor", "practice", "lead"],
        cwd=tmp_path,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        **pipes,
    )
    while b"commas" not in (line := process.stdout.readline()):
        assert line
    process.send_signal(signal.SIGINT)
    assert process.wait(60) == 0
    assert process.communicate()[1] == b""
