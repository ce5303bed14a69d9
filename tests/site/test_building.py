"""Building a site when something is wrong. Only the tests marked `site` download anything."""

import hashlib
import shutil
from pathlib import Path

import pytest

from tutor.cache import cache_folder
from tutor.errors import SurroundingsError
from tutor.site import runtime
from tutor.site.engine import files_under

CONTENT = b"a runtime"
RELEASED_TEMPLATES = Path(__file__).parent.parent / "release" / "697b522" / "templates"


def archive(program):
    return runtime.Archive("thing 1", "thing.tgz", hashlib.sha256(CONTENT).hexdigest(), ("-c", program))


def obtain(folder, program):
    runtime.obtain(folder, lambda _: None, [archive(program)])


def test_a_download_is_checked_and_then_kept(tmp_path):
    obtain(tmp_path, f"open('thing.tgz', 'wb').write({CONTENT!r})")
    obtain(tmp_path, "raise SystemExit('the network was used')")
    assert files_under(tmp_path) == {"thing.tgz": CONTENT}
    (tmp_path / "thing.tgz").write_bytes(CONTENT[:-1])
    with pytest.raises(SurroundingsError, match="SHA-256 differs"):
        obtain(tmp_path, "")


@pytest.mark.parametrize(
    ("program", "words"),
    [
        ("raise SystemExit('no route')", r"thing 1 \(no route\)"),
        ("open('thing.tgz', 'w')", "another SHA-256"),
    ],
)
def test_a_failed_or_false_download_leaves_nothing(tmp_path, program, words):
    with pytest.raises(SurroundingsError, match=words):
        obtain(tmp_path, program)
    assert list(tmp_path.iterdir()) == []


def test_what_is_refused_before_anything_is_fetched(run, tmp_path):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine" / "index.html").write_text("My own page", encoding="utf-8")
    (tmp_path / "bad.yaml").write_text("function: 1/(s+", encoding="utf-8")
    refusals = {
        "would be lost": ("-o", "mine"),
        "bad.yaml:1": ("bad.yaml", "-o", "out"),
        "earlier release": ("-o", "out", "--templates", RELEASED_TEMPLATES),
    }
    for words, arguments in refusals.items():
        result = run("site", *arguments, "--runtime", "downloads")
        assert (result.status, words in result.err) == (2, True)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["bad.yaml", "mine"]


@pytest.fixture
def no_network(monkeypatch, tmp_path):
    for name, value in {
        "npm_config_offline": "true",
        "npm_config_cache": tmp_path / "npm",
        "PIP_NO_INDEX": "1",
    }.items():
        monkeypatch.setenv(name, str(value))


@pytest.mark.site
def test_with_no_network_an_earlier_site_stays_and_a_local_copy_serves(run, folder, no_network, tmp_path):
    before = files_under(folder)
    result = run("site", "final.yaml", "-o", folder, "--runtime", "carried")
    assert (result.status, "Cannot fetch pyodide" in result.err, "--runtime" in result.err) == (3, True, True)
    assert "the shipped sample of that name is used" in result.err
    assert files_under(folder) == before
    shutil.copytree(cache_folder() / "runtime", tmp_path / "carried", dirs_exist_ok=True)
    assert run("site", "-o", folder, "--runtime", "carried").status == 0
    assert files_under(folder) == before


@pytest.mark.site
def test_each_licence_that_is_named_is_there(built):
    texts = files_under(built / "licences")
    listed = texts["README.txt"].decode("utf-8-sig")
    for name in (
        "pyodide",
        "CPython",
        "jinja2",
        "lark",
        "latex2mathml",
        "sympy",
        "mpmath",
        "FLINT",
        "STIX",
        "bode-tutor",
    ):
        assert name in listed
    assert all(path.partition("/")[0] in listed for path in texts if path != "README.txt")
    assert b"Mozilla Public License" in texts["MPL-2.0.txt"]
    assert b"LESSER GENERAL PUBLIC" in texts["python-flint/flint-3.6.0/COPYING.LESSER.txt"]
