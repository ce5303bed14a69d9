// The questions, one at a time, and then the two drawings.

import { downloadPdf, post } from "./api.js";
import { $, attempt, element, html, verdicts } from "./dom.js";
import { Editor } from "./editor.js";
import { MagnitudeLine, PhaseLine } from "./lines.js";
import * as store from "./progress.js";
import { say } from "./say.js";

const LAST_HINT = 3;
const OUTCOMES = { right: `✓ ${say("right")}`, helped: `✓ ${say("helped")}`, shown: `→ ${say("shown")}`, skipped: `→ ${say("skipped")}` };

let problem;
let progress;
let prompt;
let editors = [];

const asked = (more) => ({ ...problem, phase_start: progress.phaseStart ?? problem.phase_start, ...more });
const current = (more) => asked({ question: progress.done.length, ...more });
const save = () => store.save(problem, progress);

// The record holds only the student's own words, so nothing from storage is trusted as HTML.
async function listDone(from) {
  const entries = progress.done.slice(from).map(async ({ outcome, answer }, n) => {
    const question = from + n;
    const row = element("li", {}, html("span", (await post("question", asked({ question }))).html), " ");
    row.append(element("b", { className: outcome }, OUTCOMES[outcome] ?? "", answer ? `: ${answer}` : ""));
    if (outcome === "shown") row.append(html("div", (await post("hint", asked({ question, level: LAST_HINT }))).html));
    return row;
  });
  $("#done").append(...(await Promise.all(entries)));
  $("#record").hidden = !progress.done.length;
}

async function showQuestion() {
  const number = progress.done.length;
  const countAt = async (question) => (await post("question", asked({ question }))).count;
  const count = number ? ((await countAt(0)) ?? (await countAt(1))) : null;
  const finished = number === count;
  $("#asking").hidden = finished;
  $("#hints").replaceChildren();
  $("#answer").value = "";
  $("#meter").value = count ? number / count : 0;
  if (finished) {
    const unaided = progress.done.filter(({ outcome }) => outcome === "right").length;
    $("#question-count").textContent = say("finished", { total: count, unaided });
    return showDrawings();
  }
  prompt = await post("question", current());
  $("#question-count").textContent = say(count ? "questionOf" : "question", { number: number + 1, total: count });
  $("#prompt").innerHTML = prompt.html;
  for (let level = 1; level <= progress.hints; level += 1) await addHint(level);
  $("#hint").disabled = progress.hints >= LAST_HINT;
}

async function addHint(level) {
  $("#hints").append(html("div", (await post("hint", current({ level }))).html, "hint"));
}

async function advance(outcome, answer = "") {
  progress.done.push({ outcome, answer });
  Object.assign(progress, { hints: 0, slipped: false });
  save();
  await listDone(progress.done.length - 1);
  await showQuestion();
  ($("#asking").hidden ? $("#question-count") : $("#answer")).focus();
}

async function showDrawings() {
  $("#drawings").hidden = false;
  if (editors.length) return;
  const paper = await post("paper", asked());
  editors = [MagnitudeLine, PhaseLine].map((Line) => {
    const { plot } = Line;
    return new Editor($(`#draw-${plot}`), Line, paper, progress.drawings[plot], {
      changed: (state) => {
        progress.drawings[plot] = state;
        save();
      },
      check: (points) => post("drawing", asked({ plot, points })),
      overlay: () => post("overlay", asked({ plot })),
    });
  });
}

export async function practise(chosen) {
  const { html: formula } = await post("preview", chosen);
  [problem, progress] = [chosen, store.load(chosen)];
  editors.splice(0).forEach((editor) => editor.remove());
  $("#given").innerHTML = formula;
  $("#drawings").hidden = true;
  for (const id of ["#done", "#verdict"]) $(id).replaceChildren();
  await listDone(0);
  await showQuestion();
  if (Object.keys(progress.drawings).length) await showDrawings();
  $("#practice").hidden = false;
}

export function startPractising() {
  // One guard for all the buttons, so that a double click cannot skip a question.
  const on = (id, type, action) =>
    $(id).addEventListener(type, (event) => {
      event.preventDefault();
      attempt($("#asking"), $("#verdict"), action);
    });
  on("#asking", "submit", async () => {
    const answer = $("#answer").value.trim();
    if (!answer) return;
    const result = await post("check", current({ answer }));
    $("#verdict").replaceChildren(...verdicts(result));
    if (result.right) {
      progress.phaseStart = result.phase_start ?? progress.phaseStart;
      return advance(progress.hints || progress.slipped ? "helped" : "right", answer);
    }
    progress.slipped ||= result.faults.some((fault) => fault.verdict !== "unreadable");
    save();
  });
  on("#hint", "click", async () => {
    await addHint(progress.hints + 1);
    progress.hints += 1;
    save();
    $("#hint").disabled = progress.hints >= LAST_HINT;
  });
  on("#show", "click", async () => {
    $("#verdict").replaceChildren(html("div", (await post("hint", current({ level: LAST_HINT }))).html, "hint"));
    await advance("shown");
  });
  on("#skip", "click", () => {
    $("#verdict").replaceChildren();
    return advance("skipped");
  });
  on("#to-drawing", "click", async () => {
    await showDrawings();
    $("#drawings").scrollIntoView();
  });
  on("#restart", "click", () => {
    store.save(problem, store.fresh());
    return practise(problem);
  });
  $("#practice-pdf").addEventListener("click", (event) => attempt(event.currentTarget, $("#verdict"), () => downloadPdf(asked())));
}
