// The keys of the marking page, and the buttons that do the same.

import { post, Refusal } from "./api.js";
import { askComment, askName, askRubric, settlePages } from "./dialogs.js";
import { byId, element, find, kbd } from "./dom.js";
import { choose, emptyEntries, goOnFrom, goToSpare, showEntries } from "./entries.js";
import { Marking } from "./marking.js";
import { say } from "./panel.js";

const END_OF_BURST = 350;

const marking = new Marking();
let droppedAt = -Infinity;

/**
 * One thing at a time.
 * @param {() => unknown} action
 */
async function run(action) {
  if (document.body.ariaBusy === "true") return;
  document.body.ariaBusy = "true";
  try {
    await action();
    warnOfDroppedKeys();
  } catch (error) {
    say(error instanceof Refusal ? error.message : `Something went wrong: ${error}`, true);
  } finally {
    showCommands();
    document.body.ariaBusy = "false";
  }
}

/**
 * @param {number} question
 * @param {number} script
 */
async function visit(question, script) {
  const { questions, scripts } = marking.overview;
  find("#question", HTMLSelectElement).selectedIndex = marking.place.question;
  if (marking.isEdited) return say("Enter saves what you changed, and Escape drops it.", true);
  if (!questions[question] || !scripts[script]) return;
  say("");
  await marking.go({ question, script });
}

/** @param {number} step */
function sideways(step) {
  const { box, view, place } = marking;
  if (!box || view.page === null) return visit(place.question, place.script + step);
  view.page = Math.min(Math.max(view.page + step, 0), box.pages.length - 1);
  return marking.redraw();
}

/** @param {Partial<Marking["view"]>} change */
function look(change) {
  Object.assign(marking.view, change);
  return "names" in change ? marking.reread() : marking.redraw();
}

function escape() {
  say("");
  return marking.view.page === null || marking.isEdited ? marking.go(marking.place) : look({ page: null });
}

async function undo() {
  if (marking.isEdited) return escape();
  const { variant, question } = await post("undo", {});
  await marking.refresh();
  const { questions, scripts } = marking.overview;
  const place = { question: questions.findIndex(({ id }) => id === question), script: scripts.indexOf(variant) };
  await marking.go(variant ? place : marking.place);
  say("Undone.");
}

/** @param {import("./types.js").Box} box */
function flag({ variant, question, remark, versions }) {
  return post("remark", { variant, question, ...remark, flag: !remark.flag, version: versions.remark });
}

/**
 * This sheet if it is a spare one, else the first that has no name, else this one after all.
 * @param {import("./types.js").Box} box
 */
async function nameSheet(box) {
  const script = marking.overview.scripts.indexOf(marking.overview.unnamed[0]);
  return askName(await marking.fetchBox(box.isSpare || script < 0 ? marking.place : { question: 0, script }, true));
}

/** @param {boolean} areSettled */
async function settle(areSettled) {
  if (!(await settlePages(areSettled))) say(areSettled ? "No page has been assigned." : "No page is unknown or repeated.");
  await marking.reread();
}

/**
 * @param {(box: import("./types.js").Box) => unknown} change
 * @returns {() => Promise<void>}
 */
const changing = (change) => async () => {
  try {
    if (marking.box) await change(marking.box);
  } finally {
    await marking.reread();
  }
};

/** @param {boolean} isEmptied */
function startAgain(isEmptied) {
  if (!marking.box) return;
  showEntries(marking.box, true);
  if (isEmptied) emptyEntries();
  marking.edited();
}

/** @type {Record<string, { name?: string, shown?: string, applies?: () => unknown, action: () => unknown }>} */
const COMMANDS = {
  enter: { name: "confirm", shown: "Enter", action: () => marking.confirm() },
  b: { name: "blank", action: () => marking.decide({ blank: true }) },
  k: { name: "as the key", action: () => startAgain(false) },
  e: { name: "retype", applies: () => !marking.box?.rubric, action: () => startAgain(true) },
  r: { name: "rubric", applies: () => marking.box?.rubric, action: changing(askRubric) },
  l: { name: "lines", applies: () => marking.box?.overlay, action: () => look({ lines: !marking.view.lines }) },
  p: { name: "whole page", action: () => look({ page: marking.view.page === null ? (marking.box?.page ?? 0) : null }) },
  u: { name: "undo", action: undo },
  c: { name: "comment", action: changing(askComment) },
  f: { name: "flag", action: changing(flag) },
  a: { name: "assign pages", action: () => settle(false) },
  v: { name: "view assigned", action: () => settle(true) },
  s: { name: "name a sheet", action: changing(nameSheet) },
  n: { name: "names", action: () => look({ names: !marking.view.names }) },
  arrowleft: { action: () => sideways(-1) },
  arrowright: { name: "script", shown: "← →", action: () => sideways(1) },
  arrowup: { action: () => visit(marking.place.question - 1, marking.place.script) },
  arrowdown: { name: "question", shown: "↑ ↓", action: () => visit(marking.place.question + 1, marking.place.script) },
  escape: { action: escape },
};
/** @type {Record<string, [number, number]>} In points. */
const NUDGES = { arrowleft: [-1, 0], arrowright: [1, 0], arrowup: [0, -1], arrowdown: [0, 1] };

function showCommands() {
  /** @type {Record<string, number>} */
  const waiting = { a: marking.overview.loose, s: marking.overview.unnamed.length };
  const offered = Object.entries(COMMANDS).filter(([, { name, applies }]) => name && (applies?.() ?? !applies));
  const buttons = offered.map(([key, { name, shown, action }]) => {
    const properties = { className: waiting[key] ? "wanted" : "", onclick: () => run(action) };
    const count = waiting[key] ? ` (${waiting[key]})` : "";
    return element("button", properties, kbd(shown ?? key.toUpperCase()), ` ${name}${count}`);
  });
  byId("commands").replaceChildren(...buttons);
}

/**
 * @param {KeyboardEvent} event
 * @returns {(() => unknown) | undefined}
 */
function actionFor({ key: pressed, code, shiftKey, target }) {
  const key = pressed.toLowerCase();
  if (target instanceof HTMLInputElement && target.type !== "checkbox") {
    // Between brackets, a semicolon is part of a range.
    if (key === ";" && !/[([][^)\]]*$/.test(target.value.slice(0, target.selectionStart ?? 0))) return () => goOnFrom(target);
    if (key === "&") return () => goToSpare(target);
    return key === "enter" || key === "escape" ? COMMANDS[key].action : undefined;
  }
  if (target instanceof HTMLSelectElement || (target instanceof HTMLButtonElement && key === "enter")) return undefined;
  // On a French keyboard the digits need Shift.
  const digit = /^(?:Digit|Numpad)(\d)$/.exec(code)?.[1];
  if (digit && !key.startsWith("arrow")) return () => choose((Number(digit) + 9) % 10);
  if (shiftKey && key in NUDGES) {
    const [x, y] = marking.view.shift;
    return () => look({ shift: [x + NUDGES[key][0], y + NUDGES[key][1]] });
  }
  const command = COMMANDS[key];
  return command && (command.applies?.() ?? !command.applies) ? command.action : undefined;
}

/**
 * A key that comes before its box has been seen is dropped, and so is the rest of its burst:
 * "2, 4, 0" without the 2 would change another entry.
 * @param {KeyboardEvent} event
 */
function isTooEarly({ key, repeat, timeStamp }) {
  const isBusy = document.body.ariaBusy === "true";
  if (key.startsWith("Arrow") || key === "Shift" || repeat) return isBusy;
  if (!isBusy && timeStamp > droppedAt + END_OF_BURST) return false;
  droppedAt = timeStamp;
  warnOfDroppedKeys();
  return true;
}

function warnOfDroppedKeys() {
  if (performance.now() < droppedAt + END_OF_BURST) say("Keys that came before this box were dropped. Type them again.", true);
}

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || document.querySelector("dialog[open]")) return;
  if (isTooEarly(event)) return event.preventDefault();
  const action = actionFor(event);
  if (action) event.preventDefault();
  // A key that is held down may move, but decides nothing.
  if (action && (!event.repeat || event.key.startsWith("Arrow"))) run(action);
});
byId("entries").addEventListener("input", () => marking.edited());
byId("class").addEventListener("click", ({ target }) => {
  if (target instanceof HTMLButtonElement) run(() => visit(marking.place.question, Number(target.value)));
});
byId("question").addEventListener("change", () => {
  const list = find("#question", HTMLSelectElement);
  const question = list.selectedIndex;
  list.blur();
  run(() => visit(question, Math.max(marking.overview.questions[question].done.indexOf(false), 0)));
});
addEventListener("beforeunload", (event) => marking.isEdited && event.preventDefault());

document.body.ariaBusy = "false";
run(async () => {
  await marking.refresh();
  const isFirstOpen = !marking.overview.questions[0].done[0];
  await marking.go((isFirstOpen ? null : marking.nextOpen()) ?? marking.place);
});
