"""A set of solved problems as a finished file in any format."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from tutor.errors import InputError, suggestion
from tutor.exams.problems import Posed, ProblemSet
from tutor.files.output import safe_name, write_files
from tutor.publish import solution
from tutor.typeset import markup
from tutor.typeset.templating import Templates

if TYPE_CHECKING:
    from tutor.typeset.latex import TexSource

FORMATS = ("pdf", "tex", "html", "svg", "png", "text", "json")

_ENDINGS = {f".{name}": name for name in FORMATS} | {".txt": "text", ".htm": "html"}


def choose_format(asked: str | None, path: Path | None, known: Sequence[str] = FORMATS) -> str:
    """As asked, else by the file's ending, else the first known."""
    implied = _ENDINGS.get(path.suffix.lower()) if path else None
    if asked is not None and asked.lower() not in known:
        raise InputError(f"Unknown format '{asked}'. {suggestion(asked, known)}")
    if asked is None and path and path.suffix and implied not in known:
        raise InputError(
            f"The ending of {path.name} names no format. Use one of {', '.join(known)}, or pass --format."
        )
    return asked.lower() if asked else implied or known[0]


@dataclass(frozen=True)
class Document:
    """With `solved` off it holds the statements alone."""

    problem_set: ProblemSet
    posed: Sequence[Posed]
    templates: Templates = field(default_factory=Templates)
    solved: bool = True
    from_file: bool = False

    def _blocks(self, medium: str) -> list[markup.Block]:
        return solution.document_blocks(self.problem_set, self.posed, self.templates, medium, self.solved)

    def tex(self, figure_prefix: str = "figure") -> TexSource:
        from tutor.typeset import latex

        title, details = solution.masthead(self.problem_set, self.templates, self.solved)
        writer = latex.LatexWriter(self.templates, figure_prefix)
        body = self.templates.render(
            "latex/solution.tex",
            title=latex.inline(title),
            details=latex.inline(details),
            body=writer.blocks(self._blocks("pdf")),
        )
        return writer.source(writer.logo(self.problem_set.logo) + body, self.problem_set.paper)

    def text(self) -> str:
        from tutor.typeset import text

        title, details = solution.masthead(self.problem_set, self.templates, self.solved)
        head: list[markup.Block] = [markup.Heading(1, title)]
        if details:
            head.append(markup.Paragraph(details))
        return text.write([*head, *self._blocks("text")])

    def html(self) -> str:
        from tutor.typeset import html, text

        title, details = solution.masthead(self.problem_set, self.templates, self.solved)
        writer = html.HtmlWriter(top=2 if len(self.posed) > 1 else 1)
        heading, body = writer.inline(title), writer.blocks(self._blocks("html"))
        return self.templates.render(
            "html/solution.html",
            title=text.inline(title),
            heading=heading,
            details=writer.inline(details),
            body=body,
            logo=writer.logo(self.problem_set.logo),
            font=html.embedded_font(heading + body),
        )

    def json(self) -> str:
        """One problem's record stands at the top level; a file's records are also listed under `problems`."""
        from tutor.publish.json_record import SCHEMA, record

        records = [
            record(one.derivation, one.problem.options, self.templates)
            if one.problem.question.has_function
            else {
                "schema": SCHEMA,
                "function": None,
                "statement": one.problem.statement,
                "answer": one.problem.answer,
            }
            for one in self.posed
        ]
        result = records[0] if len(records) == 1 else {"schema": SCHEMA}
        if self.from_file or len(records) > 1:
            result = result | {"title": self.problem_set.title, "problems": records}
        return json.dumps(result, indent=2, allow_nan=False) + "\n"

    def write(self, path: Path, file_format: str, engine: str | None = None) -> list[Path]:
        """The files written, the main one first."""
        if file_format == "pdf":
            write_pdf(self.tex(figure_prefix(path)), path, engine)
            return [path]
        if file_format == "tex":
            files = tex_files(self.tex(figure_prefix(path)), path)
        elif file_format in ("svg", "png"):
            from tutor.plots.paint import paint
            from tutor.typeset.latex import TEXT_WIDTH

            numbered = [path.with_stem(f"{path.stem}-{n}") for n in range(1, len(self.posed) + 1)]
            names = numbered if len(numbered) > 1 else [path]
            files = {
                name: paint(solution.main_figure(one, TEXT_WIDTH), file_format)
                for name, one in zip(names, self.posed, strict=True)
                if one.problem.question.has_function
            }
            if not files:
                raise InputError("No problem here has a function, so there is no plot.")
        else:
            files = {path: getattr(self, file_format)().encode()}
        write_files(files)
        return list(files)


def figure_prefix(path: Path) -> str:
    """Figures get names that TeX takes anywhere, and that differ between documents in one folder."""
    name = safe_name(path.stem)
    return f"{name}-figure" if name == path.stem else f"figure-{hashlib.sha256(bytes(path)).hexdigest()[:8]}"


def tex_files(source: TexSource, path: Path) -> dict[Path, bytes]:
    return {path: source.text.encode()} | {
        path.with_name(name): data for name, data in source.figures.items()
    }


def write_pdf(source: TexSource, path: Path, engine: str | None) -> None:
    from tutor.typeset.tex_engine import NoTexError, compile_tex

    try:
        write_files({path: compile_tex(source, engine).pdf})
    except NoTexError as error:
        write_files(tex_files(source, path.with_suffix(".tex")))
        raise NoTexError(f"{error} The source is kept as {path.with_suffix('.tex')}.") from None
