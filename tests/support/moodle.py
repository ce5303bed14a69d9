"""Cloze questions, read and marked by the rules that Moodle's importer is known to apply."""

import html
import re

GAP = re.compile(r"\{(\d+):(NUMERICAL|MULTICHOICE):(.*?)(?<!\\)\}", re.DOTALL)
NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]\d+)?"
ALTERNATIVE = re.compile(rf"(=|%0%)(?:({NUMBER}):({NUMBER})|\*)(?:#(.*[^\\]))?", re.DOTALL)


def gaps(question):
    return GAP.findall(question.findtext("questiontext/text"))


def respond(body, value):
    """The first match wins."""
    for alternative in body.split("~"):
        mark, centre, tolerance, feedback = ALTERNATIVE.fullmatch(alternative).groups()
        if centre is None or abs(value - float(centre)) <= float(tolerance):
            return mark == "=", html.unescape(feedback or "")
    raise AssertionError("no catch-all")
