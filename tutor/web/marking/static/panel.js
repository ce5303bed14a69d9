// What stands around the scan: progress, the proposal, the verdict and the key.

import { byId, element, find, kbd, plain } from "./dom.js";

/** @import { Box, Overview, Verdict } from "./types.js" */

/**
 * @param {string} words
 * @param {boolean} [isTrouble]
 */
export function say(words, isTrouble = false) {
  byId("status").textContent = words;
  byId("status").classList.toggle("trouble", isTrouble);
}

/**
 * @param {Overview} overview
 * @param {number} question
 * @param {number} script
 */
export function showProgress({ title, scripts, questions }, question, script) {
  const { done, flagged } = questions[question];
  byId("title").textContent = title || "Marking";
  const options = questions.map((one, n) => new Option(one.label + (one.done.includes(false) ? "" : " ✓"), String(n)));
  const list = find("#question", HTMLSelectElement);
  list.replaceChildren(...options);
  list.selectedIndex = question;
  byId("progress").textContent = `Script ${script + 1} of ${scripts.length}, ${done.filter(Boolean).length} marked`;
  const cells = scripts.map((code, n) =>
    element("button", {
      value: String(n),
      title: code,
      tabIndex: -1,
      className: `${done[n] ? "done" : ""} ${flagged[n] ? "flagged" : ""}`,
      ariaCurrent: n === script ? "true" : null,
    }),
  );
  byId("class").replaceChildren(...cells);
}

/** @param {Box} box */
export function showAbout({ variant, student, key, remark }) {
  byId("sheet").textContent = student ? `${variant} · ${student}` : variant;
  byId("key").innerHTML = key;
  byId("remark").textContent = [remark.flag && "Flagged.", remark.comment && `Comment: ${remark.comment}`].filter(Boolean).join(" ");
}

/**
 * Says what Enter will do.
 * @param {Box} box
 * @param {boolean} isBlank
 * @param {boolean} isEdited
 */
export function showProposal(box, isBlank, isEdited) {
  let words = box.rubric ? " gives full marks. A digit ticks an item." : " if it is as the key. A digit changes that entry.";
  if (isEdited) words = " saves this.";
  else if (isBlank) words = box.decision ? " keeps this as blank." : " confirms that this is blank, as it looks.";
  else if (box.decision) words = " keeps this decision.";
  else if (box.page === null) words = " passes over this. B gives it no marks.";
  if (isBlank && !box.decision && box.pages[box.page ?? 0].hasStrayInk) words += " But see the writing outside it: P.";
  byId("proposal").replaceChildren(kbd("Enter"), words);
  byId("proposal").classList.toggle("blank", isBlank);
  byId("entries").classList.toggle("unused", isBlank);
}

/**
 * @param {Verdict | null} verdict
 * @param {number} worth
 */
export function showVerdict(verdict, worth) {
  byId("verdict").replaceChildren();
  if (!verdict) return;
  byId("verdict").append(
    element("p", { className: verdict.mark === worth ? "mark full" : "mark" }, `${plain(verdict.mark)} of ${plain(worth)}`),
    element("div", { innerHTML: verdict.html }),
    ...verdict.notes.map((note) => element("p", { className: "doubt" }, note)),
  );
}
