"""Putting a site together, and into its folder."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from tutor.errors import InputError
from tutor.exams.problems import Problem, ProblemSet
from tutor.files.output import staged, writing
from tutor.site import engine, prepared, runtime
from tutor.site.engine import PACKAGE, Files, digest, files_under, write_tree
from tutor.site.licences import licences
from tutor.typeset import markup, text
from tutor.typeset.html import cut_font
from tutor.typeset.templating import Templates
from tutor.web import page
from tutor.web.jobs.problems import exercises
from tutor.web.request_values import RequestValues

_OWN_FOLDER = re.compile(r"(?:page|python|engine|sympy|flint)-[0-9a-f]{12}")
_POLICY = (
    "default-src 'none'; script-src 'self'; worker-src 'self'; style-src 'self'; img-src 'self' data:; "
    "font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'"
)
_MATHS = "".join(map(chr, [*range(0x20, 0x7F), *range(0x391, 0x3CA)])) + "°±×·−≈≡≠≤≥→⇒∞∈∪∅∑∏√…′⏟ℐϕ‖∣⟨⟩"
_USUAL = {"method": "direct", "ramp": "tangent", "unit": "rad/s"}


def build_site(
    folder: Path,
    problem_set: ProblemSet | None,
    archives: Path,
    overrides: Path | None,
    tell: Callable[[str], None],
) -> None:
    """Nothing in the folder changes until all is ready, and files that are not the site's own stay."""
    templates = Templates(overrides)
    if not templates.mentions("html/page.html", "assets"):
        raise InputError(
            f"{overrides}/html/page.html is from an earlier release. Remove it, or start from today's."
        )
    _refuse_another_site(folder)
    # The lecturer's own faults are reported before anything is fetched.
    conventions = _conventions(problem_set)
    front = _front_end(problem_set, conventions, overrides)
    runtime.require_extra()
    runtime.obtain(archives, tell)
    tolerances = (problem_set or ProblemSet(())).tolerances
    python, pack = engine.python_and_engine(archives, overrides, tolerances, tell)
    groups = {
        "python": python,
        "engine": {"engine.pack": pack},
        "sympy": {"sympy.pack": engine.sympy_pack(archives, tell)},
        "flint": {runtime.FLINT.file: (archives / runtime.FLINT.file).read_bytes()},
    }
    # A folder is named after its content, so that no cache can mix two builds.
    folders = {name: f"{name}-{digest(group)}/" for name, group in groups.items()}
    files = {
        folders[name] + path: content for name, group in groups.items() for path, content in group.items()
    }
    places = {name: folders[name] + next(iter(groups[name])) for name in ("engine", "sympy", "flint")}
    sizes = {path: len(files[path]) for path in files}
    settings = {"python": folders["python"], **places, "sizes": sizes}
    front["site.js"] = f"export default {json.dumps(settings)};\n".encode()
    assets = f"page-{digest(front)}/"
    files |= {assets + path: content for path, content in front.items()}

    def index(build: str) -> bytes:
        own = {f"data-{name}": value for name, value in conventions.items()}
        site = {
            "build": build,
            "conventions": own,
            "policy": _POLICY,
            "has_problems": problem_set is not None,
        }
        return page.page(
            overrides, _title(problem_set), assets, site, ramp=conventions.get("ramp", "")
        ).encode()

    build, packs = digest({"": index("")}), [places["sympy"], places["flint"]]
    kept = {
        "id": build,
        "files": [path for path in files if path not in packs],
        "packs": packs,
        "sizes": sizes,
    }
    files |= {
        "index.html": index(build),
        "offline.js": f"const BUILD = {json.dumps(kept)};\n".encode() + _script("offline.js"),
        # GitHub Pages would otherwise run the folder through Jekyll.
        ".nojekyll": b"",
        **{f"licences/{path}": content for path, content in licences(archives).items()},
    }
    with writing(folder):
        # The folder of licences is replaced whole, and may hold some of the lecturer's.
        files = {
            f"licences/{path}": content for path, content in files_under(folder / "licences").items()
        } | files
        earlier = [path.name for path in folder.glob("*-*") if _OWN_FOLDER.fullmatch(path.name)]
    with staged(folder, earlier) as stage:
        write_tree(stage, files)


def _refuse_another_site(folder: Path) -> None:
    with writing(folder):
        if folder.exists() and not folder.is_dir():
            raise NotADirectoryError("it is a file")
        index = folder / "index.html"
        is_ours = index.is_file() and b" data-site=" in index.read_bytes()
    for name in ("index.html", "offline.js", "licences"):
        if not is_ours and (folder / name).exists():
            raise InputError(
                f"{folder / name} is not from an earlier site, and would be lost. Choose another folder."
            )


def _title(problem_set: ProblemSet | None) -> str:
    return (
        text.inline(markup.inline(markup.prose(problem_set.title or problem_set.course)))
        if problem_set
        else ""
    )


def _conventions(problem_set: ProblemSet | None) -> dict[str, str]:
    """Those of most of the lecturer's problems, where they are not the defaults."""

    def own(problem: Problem) -> dict[str, str]:
        ramp, unit = problem.conventions.ramp, problem.conventions.unit
        return {"method": problem.options.methods[0], "ramp": ramp.value, "unit": unit.value}

    used = [own(problem) for problem in problem_set.problems] if problem_set else [_USUAL]
    commonest = {name: Counter(one[name] for one in used).most_common(1)[0][0] for name in _USUAL}
    return {name: value for name, value in commonest.items() if value != _USUAL[name]}


def _script(name: str) -> bytes:
    return (PACKAGE / "site" / "scripts" / name).read_bytes()


def _front_end(problem_set: ProblemSet | None, conventions: dict[str, str], overrides: Path | None) -> Files:
    templates, static = Templates(overrides), files_under(PACKAGE / "web" / "static")
    static["page/transport.js"] = static.pop("site/transport.js")
    is_used = re.compile(r"(?:page|site)/.*\.(?:js|css)|icon\.svg").fullmatch
    of_lessons = {name: value for name, value in conventions.items() if name != "unit"}
    replies = {
        "first-screen": prepared.first_screen(overrides, conventions.get("ramp", "")),
        "first-lesson": prepared.first_lesson(overrides, of_lessons),
        "exercises": exercises(RequestValues({})),
        "problems": prepared.own_problems(problem_set or ProblemSet(()), templates),
    }
    return {
        **{f"static/{path}": content for path, content in static.items() if is_used(path)},
        **{f"{name}.json": json.dumps(reply, ensure_ascii=False).encode() for name, reply in replies.items()},
        "solution.css": page.stylesheet(templates, "maths.woff").encode(),
        "maths.woff": cut_font(_MATHS),
        **{name: _script(name) for name in ("worker.js", "downloads.js")},
    }
