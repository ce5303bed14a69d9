"""Each shipped catalogue has every message, with the same holes and formulas."""

import re
from fractions import Fraction

import polib
import pytest

import tutor
from tests.support import pseudo_language
from tutor.languages import SHIPPED, Language, _shipped
from tutor.messages import speaking
from tutor.notation.localising import local_text
from tutor.typeset.templating import Templates

CODES = ["it", "fr", "de", "es"]


def skeleton(text):
    """What no translation may change. Words inside a formula may."""
    formulas = [re.sub(r"\\text\{[^}]*\}|\s", "", one) for one in re.findall(r"\$([^$]*)\$", text)]
    return set(re.findall(r"%\(\w+\)s", text)), sorted(formulas), text.count("**"), text.endswith(" ")


@pytest.fixture(scope="module", params=CODES)
def entries(request):
    return polib.pofile(SHIPPED / f"{request.param}.po")


def test_these_are_all_the_catalogues():
    assert sorted(path.stem for path in SHIPPED.glob("*.po")) == sorted(CODES)


def test_no_message_is_missing_and_none_is_left_over(entries):
    wanted = {(m.context, m.id) for m in pseudo_language.catalogue() if m.id}
    found = {
        (entry.msgctxt, (entry.msgid, entry.msgid_plural) if entry.msgid_plural else entry.msgid)
        for entry in entries.translated_entries()
    }
    assert (wanted - found, found - wanted) == (set(), set())


def test_holes_and_formulas_are_those_of_the_english(entries):
    pairs = [(entry.msgid, entry.msgstr or entry.msgstr_plural[0]) for entry in entries]
    pairs += [(entry.msgid_plural, entry.msgstr_plural[1]) for entry in entries if entry.msgid_plural]
    assert [own for english, own in pairs if skeleton(own) != skeleton(english)] == []


def test_a_damaged_or_outdated_compiled_catalogue_is_not_used(tmp_path, monkeypatch):
    monkeypatch.setattr("tutor.cache.cache_folder", lambda: tmp_path / "cache")
    source = tmp_path / "it.po"
    for word in ("Nome", "Cognome"):
        source.write_text(f'msgid "Name"\nmsgstr "{word}"\n', encoding="utf-8")
        assert _shipped(source).gettext("Name") == word
    kept = {path: path.read_bytes() for path in (tmp_path / "cache").iterdir()}
    assert len(kept) == 2
    for length in (0, 10, 40, -3):
        for path, content in kept.items():
            path.write_bytes(content[:length])
        assert _shipped(source).gettext("Name") == "Cognome"


@pytest.mark.parametrize(
    ("code", "said"), [("fr", "0,5 point|1,5 point|2,5 points"), ("en", "0.5 points|1.5 points|2.5 points")]
)
def test_the_plural_of_a_fraction(code, said):
    with speaking(Language(code).locale()):
        points = Templates().macros(["phrases.j2"]).points
        assert "|".join(local_text(points(Fraction(n, 2))) for n in (1, 3, 5)) == said


def test_french_has_a_space_before_each_colon_of_a_report():
    with speaking(Language("fr").locale()):
        said = tutor.feedback(tutor.check("1/(s+2)", {"frequencies": "2", "gains": "7"}))
    assert (":" in said, re.findall(r"\S:", said)) == (True, [])
