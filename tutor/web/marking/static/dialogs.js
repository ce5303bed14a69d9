// The comment, the rubric, the name on a sheet, and the pages that belong to nobody yet.

import { get, pictureOf, post, Refusal } from "./api.js";
import { byId, element, find, plain } from "./dom.js";
import { say } from "./panel.js";
import { grown, scanOf } from "./picture.js";

/** @import { Box, Loose } from "./types.js" */

const MAX_RUBRIC_ITEMS = 10;

/**
 * Stays open until `save` succeeds or it is closed, so that a refusal loses nothing typed.
 * @param {string} id
 * @param {Record<string, string>} values
 * @param {(form: FormData) => Promise<unknown>} save
 * @returns {Promise<boolean>} whether it was saved
 */
function ask(id, values, save) {
  const dialog = find(`#${id}`, HTMLDialogElement);
  const form = find("form", HTMLFormElement, dialog);
  const refusal = find(".refusal", HTMLElement, form);
  form.reset();
  refusal.textContent = "";
  for (const [name, value] of Object.entries(values)) find(`[name=${name}]`, HTMLInputElement, form).value = value;
  find("[data-close]", HTMLButtonElement, form).onclick = () => dialog.close();
  form.onsubmit = async (event) => {
    event.preventDefault();
    try {
      await save(new FormData(form, event.submitter));
      dialog.close("saved");
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusal.textContent = error.message;
    }
  };
  dialog.returnValue = "";
  dialog.showModal();
  find("input", HTMLInputElement, form).focus();
  return new Promise((resolve) => {
    dialog.onclose = () => resolve(dialog.returnValue === "saved");
  });
}

/** @param {Box} box */
export function askComment({ variant, question, remark, versions }) {
  return ask("comment-dialog", { comment: remark.comment }, async (form) => {
    const comment = String(form.get("comment"));
    await post("remark", { variant, question, ...remark, comment, version: versions.remark });
    const earlier = [...byId("comments").querySelectorAll("option")];
    if (!earlier.some(({ value }) => value === comment)) byId("comments").append(new Option("", comment));
  });
}

/** @param {Box} box */
export function askRubric({ question, rubric, versions }) {
  const added = [1, 2].map(() => ({ id: crypto.randomUUID(), text: "", off: 0 }));
  const items = [...(rubric ?? []), ...added].slice(0, MAX_RUBRIC_ITEMS);
  const rows = items.map(({ text, off }, place) =>
    element(
      "p",
      { className: "row" },
      element("input", { name: "text", defaultValue: text, ariaLabel: `Item ${place + 1}`, placeholder: "A new item" }),
      element("input", { name: "off", defaultValue: text && plain(off), ariaLabel: "Points off", placeholder: "Off" }),
    ),
  );
  byId("rubric-items").replaceChildren(...rows);
  return ask("rubric-dialog", {}, (form) => {
    const typed = items.map(({ id }, n) => ({ id, text: String(form.getAll("text")[n]), off: form.getAll("off")[n] }));
    return post("rubric", { question, items: typed.filter(({ text }) => text.trim()), version: versions.rubric });
  });
}

/** @param {Box} box as it is with names shown */
export async function askName(box) {
  /** @type {{ students: { name: string, id: string }[] }} */
  const { students } = await get("roster");
  byId("ids").replaceChildren(...students.map(({ name, id }) => new Option(name, id)));
  byId("names").replaceChildren(...students.map(({ name, id }) => new Option(id, name)));
  byId("name-title").textContent = `Who wrote on sheet ${box.variant}? ${box.student ? `It is ${box.student}’s now.` : ""}`;
  const line = find("#name-line", SVGSVGElement);
  const first = box.pages.find(({ number }) => number === 1);
  line.setAttribute("viewBox", grown(box.nameRect ?? [0, 0, ...box.size], first?.fit === "exact" ? 25 : 80).join(" "));
  line.replaceChildren(...(first ? [scanOf(box, await pictureOf(first))] : []));
  return ask("name-dialog", {}, async (form) => {
    const { student } = await post("name", { variant: box.variant, ...Object.fromEntries(form), version: box.versions.name });
    say(`${box.variant} now belongs to ${student}.`);
  });
}

/**
 * One after another, until each has been seen or the dialog is closed. Tells whether there was any.
 * @param {boolean} areSettled those about which a choice has been made, in the place of those that await one
 */
export async function settlePages(areSettled) {
  /** @type {Set<string>} */
  const seen = new Set();
  for (;;) {
    /** @type {Loose} */
    const { pages, missing } = await get("loose", { settled: areSettled ? "1" : "" });
    const page = pages.find(({ scan }) => !seen.has(scan));
    byId("loose-reopen").hidden = !areSettled;
    if (!page || !(await askAbout(page, missing))) return seen.size > 0 || Boolean(page);
    seen.add(page.scan);
  }
}

/**
 * @param {Loose["pages"][number]} page
 * @param {string[]} missing
 */
async function askAbout({ scan, hasPicture, hasCodes, source, cause, variant, page, inUse, version }, missing) {
  const shown = [...(hasPicture ? [{ scan, turned: false }] : []), ...(inUse ? [inUse] : [])];
  const addresses = await Promise.all(shown.map(pictureOf));
  const pictures = addresses.map((src, n) => element("img", { src, alt: n ? "The scan in use" : "The page to settle" }));
  byId("loose-pictures").replaceChildren(...pictures);
  byId("loose-title").textContent = source;
  byId("loose-cause").textContent = cause;
  byId("loose-despite").hidden = !hasCodes;
  byId("loose-discard").textContent = inUse ? "Keep the one in use" : "Set aside";
  byId("loose-missing").textContent = missing.length ? `Missing: ${missing.slice(0, 20).join(", ")}.` : "";
  return ask("loose-dialog", { owner: variant ?? "", page: String(page ?? "") }, async (form) => {
    const action = form.get("action");
    if (action === "later") return;
    await post("page", { scan, version, ...(action ? { [String(action)]: true } : Object.fromEntries(form)) });
  });
}
