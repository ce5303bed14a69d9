// What the marker changes: the entries that differ from the key, or the items of a rubric.

import { byId, element, kbd, plain } from "./dom.js";

/** @import { Box, Decision } from "./types.js" */

/** @param {number} place */
const keyFor = (place) => (place < 10 ? [kbd(String((place + 1) % 10))] : []);

/** Those that a digit reaches, in order. A field's spare entry has none. */
const numbered = () => [...byId("entries").querySelectorAll("input")].filter((one) => !one.matches(".spare"));

/**
 * @param {Box} box
 * @param {boolean} [asKey] whatever was decided before
 */
export function showEntries(box, asKey = false) {
  byId("entries").replaceChildren(...(box.rubric ? rubricRows(box, asKey) : fieldRows(box, asKey)));
  markChanges();
}

/**
 * @param {Box} box
 * @param {boolean} asKey
 */
function rubricRows(box, asKey) {
  return (box.rubric ?? []).map(({ id, text, off }, place) => {
    const checked = !asKey && Boolean(box.decision?.ticks?.includes(id));
    const tick = element("input", { type: "checkbox", value: id, checked });
    return element("label", { className: "tick" }, ...keyFor(place), tick, element("b", {}, `−${plain(off)}`), text);
  });
}

/**
 * @param {Box} box
 * @param {boolean} asKey
 */
function fieldRows(box, asKey) {
  let place = 0;
  return box.fields.map(({ key, label, right, given }, row) => {
    const values = asKey ? right : given;
    const entries = Array.from({ length: Math.max(values.length, right.length) }, (_, n) => {
      const input = entry(key, `${label} ${n + 1}`, values[n] ?? "", right[n] ?? "");
      return element("label", {}, ...keyFor(place++), input);
    });
    const spare = Object.assign(entry(key, `${label}, further entries`, "", ""), { className: "spare", placeholder: "& more" });
    // What follows the last entry of a row is the next row.
    if (row < box.fields.length - 1) spare.tabIndex = -1;
    const name = box.fields.length > 1 ? [element("span", {}, label)] : [];
    return element("div", { className: "field" }, ...name, ...entries, spare);
  });
}

/**
 * @param {string} name
 * @param {string} ariaLabel
 * @param {string} value
 * @param {string} right
 */
function entry(name, ariaLabel, value, right) {
  return element("input", { name, ariaLabel, defaultValue: right, value, autocomplete: "off", spellcheck: false });
}

export function markChanges() {
  for (const input of byId("entries").querySelectorAll("input")) {
    input.classList.toggle("changed", input.type !== "checkbox" && input.value !== input.defaultValue);
  }
}

/**
 * Selects an entry to type over, or ticks an item.
 * @param {number} place
 */
export function choose(place) {
  const input = numbered()[place];
  if (input?.type === "checkbox") input.click();
  else if (input) typeOver(input);
}

/** @param {HTMLInputElement} input */
function typeOver(input) {
  input.focus();
  input.select();
}

/** @param {HTMLInputElement} input */
export function goOnFrom(input) {
  const inputs = [...byId("entries").querySelectorAll("input")];
  typeOver(inputs.slice(inputs.indexOf(input) + 1).find(({ tabIndex }) => tabIndex >= 0) ?? input);
}

/** @param {HTMLInputElement} input */
export function goToSpare(input) {
  input.closest(".field")?.querySelector(/** @type {"input"} */ ("input.spare"))?.focus();
}

export function emptyEntries() {
  for (const input of numbered()) input.value = "";
  choose(0);
}

/**
 * An entry that was emptied is one that the student left out.
 * @param {Box} box
 * @returns {Decision}
 */
export function entered(box) {
  const inputs = [...byId("entries").querySelectorAll("input")];
  if (box.rubric) return { ticks: inputs.filter((input) => input.checked).map((input) => input.value) };
  /** @param {string} key */
  const cell = (key) => inputs.filter((input) => input.name === key && input.value.trim()).map(({ value }) => value.trim());
  return { cells: Object.fromEntries(box.fields.map(({ key }) => [key, cell(key).join("; ")])) };
}
