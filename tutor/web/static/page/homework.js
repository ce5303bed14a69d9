// Check my homework: any of one's own results, all at once.

import { say } from "./say.js";
import { note } from "./address.js";
import { AttemptRecord } from "./attempts.js";
import { byId, isTouch, make, rendered } from "./dom.js";
import { ask } from "./engine.js";
import { faultBox, verdictBox, whileBusy } from "./feedback.js";
import { noteMistakes } from "./mastery.js";
import { stage } from "./stage.js";
import { openView, problemTabs, stillHere } from "./views.js";

/** @import { Fault, Replies, Route } from "./types.js" */

/**
 * @param {Route} route
 * @param {AbortSignal} signal Ends it.
 */
export async function showHomework(route, signal) {
  const { problem } = route;
  const attempt = new AttemptRecord(route);
  await stillHere(attempt.takeOverEarlier());
  const { fields } = await stillHere(ask("fields", problem));
  openView("homework", say("checkTab"), problemTabs(route));
  const saved = attempt.state.homework;
  byId("homework-fields").replaceChildren(...fields.map((field) => fieldRow(field, saved[field.key] ?? "")));
  byId("homework-verdict").replaceChildren();
  const reveal = byId("reveal", HTMLInputElement);
  reveal.checked = false;

  const inputOf = (/** @type {string} */ key) => byId(`field-${key}`, HTMLInputElement);
  /** @type {string[]} The answers that were checked last. */
  let checked = [];
  const showPlot = () => stage.show({ problem, picture: { show: "homework", answers: checked, reveal: reveal.checked } });

  async function check() {
    const answers = fields.flatMap(({ key }) => (inputOf(key).value.trim() ? [key, inputOf(key).value] : []));
    const report = await stillHere(ask("homework", { ...problem, answers }));
    checked = answers;
    note({ ...route, step: "checked" });
    noteMistakes(attempt, report.faults.map((fault) => fault.mistake));
    for (const { key } of fields) markField(key, report.items.filter((item) => item.field === key));
    byId("homework-verdict").replaceChildren(...summary(report));
    byId("homework-text").scrollTop = 0;
    await showPlot();
  }

  const form = byId("homework-view", HTMLFormElement);
  const guardedCheck = () => whileBusy(form, byId("homework-verdict"), check);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (isTouch()) byId("homework-text").focus({ preventScroll: true });
    guardedCheck();
  }, { signal });
  byId("homework-fields").addEventListener("input", ({ target }) => {
    if (!(target instanceof HTMLInputElement)) return;
    attempt.change((own) => (own.homework[target.name] = target.value));
    markField(target.name, []);
  }, { signal });
  reveal.addEventListener("change", () => whileBusy(reveal, byId("homework-verdict"), showPlot), { signal });

  byId("homework-text").focus({ preventScroll: true });
  const wasChecked = route.step === "checked" && Object.values(saved).some((text) => text.trim());
  await (wasChecked ? guardedCheck() : showPlot());
}

/**
 * @param {Replies["fields"]["fields"][number]} field
 * @param {string} value
 */
function fieldRow({ key, html, example }, value) {
  const id = `field-${key}`;
  const input = make("input", { id, name: key, value, maxLength: 1000, autocomplete: "off", spellcheck: false, className: "typed" });
  input.placeholder = example ? say("suchAs", { example }) : "";
  input.setAttribute("autocapitalize", "off");
  input.setAttribute("aria-describedby", `${id}-verdict`);
  return make("div", { className: "field" }, make("label", { htmlFor: id }, rendered("span", html)), input, make("div", { id: `${id}-verdict` }));
}

/**
 * @param {string} key
 * @param {Fault[]} items
 */
function markField(key, items) {
  const faults = items.filter((item) => item.verdict !== "correct");
  const isWrong = faults.some((item) => item.verdict !== "follow-through");
  const boxes = items.length && !faults.length ? [verdictBox("correct", say("correct"))] : faults.map((fault) => faultBox(fault, true));
  byId(`field-${key}-verdict`).replaceChildren(...boxes);
  byId(`field-${key}`).setAttribute("aria-invalid", String(isWrong));
}

/**
 * It leads with the first fault, since later ones often follow from it.
 * @param {Replies["homework"]} report
 */
function summary({ items, earned, right, remarks }) {
  const given = items.filter((item) => item.verdict !== "missing");
  const first = given.find((item) => !["correct", "follow-through"].includes(item.verdict));
  const score = say(right ? "allRight" : first ? "someRight" : "rightSoFar", { earned, total: given.length });
  const [lead, more] = [make("p", {}, make("b", {}, score)), rendered("p", remarks)];
  const rest = remarks ? [more] : [];
  return first ? [lead, faultBox(first, true), ...rest] : [verdictBox("correct", make("div", {}, lead, ...rest))];
}
