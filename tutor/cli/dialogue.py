"""The dialogue of `practice`: one question at a time."""

from __future__ import annotations

import contextlib
import shutil
import sys
from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import Any

from rich.console import Console
from rich.text import Text

from tutor.checking.checker import check_question
from tutor.checking.part import Part, Question
from tutor.checking.report import Report, Verdict
from tutor.course.tasks import Stage, tasks_of
from tutor.errors import InputError
from tutor.method.direct import Derivation, derive
from tutor.notation.typed_words import in_english
from tutor.parts import practice_questions
from tutor.publish.feedback import HINT_LEVELS, Feedback
from tutor.publish.solution import reading_notes
from tutor.publish.wording import voices_of
from tutor.typeset import markup, text
from tutor.typeset.templating import Templates


class Dialogue:
    def __init__(
        self,
        derivation: Derivation,
        templates: Templates,
        switched_on: Collection[Part],
        method: str = "direct",
    ) -> None:
        self.derivation, self._method = derivation, method
        self._templates, self._switched_on = templates, switched_on
        self._console = Console(highlight=False, soft_wrap=True)
        self._unaided: list[Question] = []
        self._to_revise: list[Question] = []
        self._mistakes: dict[str, None] = {}

    @property
    def _feedback(self) -> Feedback:
        return Feedback(self.derivation, self._templates, voices=voices_of(self._method))

    def _print(self, blocks: Iterable[markup.Block], style: str = "") -> None:
        width = min(shutil.get_terminal_size().columns - 1, text.WIDTH)
        self._console.print(Text(text.write(blocks, max(width, 30)).rstrip(), style))

    def _say(self, moment: str, style: str = "", **values: Any) -> None:
        self._print(self._feedback.in_practice(moment, **values), style)

    def _questions(self) -> list[Question]:
        if self._method == "direct":
            return practice_questions(self.derivation, self._switched_on)
        tasks = tasks_of(self.derivation, self._method, self._switched_on)
        return [task.question for task in tasks if task.question and task.stage is not Stage.RAMPS]

    def run(self) -> bool:
        """False if it was broken off by Ctrl-C or by the end of input."""
        if sys.stdin.isatty():
            with contextlib.suppress(ImportError):
                import readline  # noqa: F401 - gives input() its arrow keys

        asked = self._questions()
        try:
            self._say("opening")
            for note in reading_notes(self.derivation, self._templates):
                self._print([markup.Paragraph(note)])
            for number, question in enumerate(asked, start=1):
                print()
                count = markup.Span("text", f"[{number}/{len(asked)}] ")
                self._print([markup.Paragraph((count, *self._feedback.prompt(question)))], "bold")
                if not self._ask(question):
                    break
        except (EOFError, KeyboardInterrupt):
            print()
            self._say("broken off")
            return False
        print()
        parts = list(dict.fromkeys(question.part for question in self._to_revise))
        done = len({*self._unaided, *self._to_revise})
        self._say(
            "closing", unaided=len(self._unaided), done=done, parts=parts, mistakes=list(self._mistakes)
        )
        return True

    def _ask(self, question: Question) -> bool:
        """False if the student quits."""
        hints = 0
        while True:
            reply = input("> ").strip()
            command = in_english(reply).lower()
            if command in ("quit", "exit", "q"):
                return False
            if command in ("", "help", "?"):
                self._say("help")
            elif command in ("hint", "show", "skip"):
                self._to_revise.append(question)
                hints = hints + 1 if command == "hint" else HINT_LEVELS
                if command != "skip":
                    self._print(
                        self._feedback.hint(question.part, question.field, question.index, hints), "cyan"
                    )
                if hints == HINT_LEVELS:
                    return True
            elif self._answer(question, reply):
                return True

    def _answer(self, question: Question, reply: str) -> bool:
        try:
            report = check_question(self.derivation, question, reply)
        except InputError as error:
            print(error)
            return False
        if report.all_right:
            if question not in self._to_revise:
                self._unaided.append(question)
            self._say("right", "green", report=report)
            self._follow_branch(report)
            return True
        faults = [item for item in report.items if not item.earns]
        if any(item.verdict is not Verdict.UNREADABLE for item in faults):
            self._to_revise.append(question)
        self._mistakes |= dict.fromkeys(item.mistake for item in faults if item.mistake)
        self._print(self._feedback.item_blocks(report, only_faults=True), "yellow")
        self._say("again")
        return False

    def _follow_branch(self, report: Report) -> None:
        if report.turns:
            start = self.derivation.bands[0].phase + 360 * report.turns
            with contextlib.suppress(InputError):
                self.derivation = derive(
                    self.derivation.function, replace(self.derivation.conventions, phase_start=start)
                )
