// Small helpers for building the page. Only HTML that the server rendered goes through `html`.

import { Refusal } from "./api.js";
import { say } from "./say.js";

export const $ = (selector, root = document) => root.querySelector(selector);

export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export const html = (tag, markup, className = "") => element(tag, { innerHTML: markup, className });

export function shape(tag, attributes, text = "") {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.textContent = text;
  return node;
}

export function refusal(error) {
  if (!(error instanceof Refusal)) throw error;
  const box = element("div", { className: "verdict wrong" }, element("p", {}, element("b", {}, "✗ "), error.message));
  if (error.source && error.span) {
    // The server counts characters, where a JavaScript string counts halves of some.
    const characters = [...error.source];
    const [start, end] = error.span;
    const part = (from, to) => characters.slice(from, to).join("");
    box.append(element("code", {}, part(0, start), element("mark", {}, part(start, end) || " "), part(end)));
  }
  return box;
}

// Runs a request while `button` shows that it is busy, and puts any refusal into `place`.
export async function attempt(button, place, action) {
  if (button.ariaBusy === "true") return;
  button.ariaBusy = "true";
  try {
    await action();
  } catch (error) {
    place.replaceChildren(refusal(error));
  } finally {
    button.ariaBusy = null;
  }
}

const SIGNS = { wrong: `✗ ${say("wrong")}`, missing: `✗ ${say("missing")}`, unreadable: `? ${say("unreadable")}`, "follow-through": `↷ ${say("followsThrough")}` };

export function verdicts(result) {
  const boxes = result.faults.map((fault) => {
    const head = element("b", {}, `${SIGNS[fault.verdict]}: `, html("span", fault.label), fault.given ? ` (${fault.given}).` : ".");
    return element("p", { className: `verdict ${fault.verdict}` }, head, " ", html("span", fault.html));
  });
  if (result.right) boxes.push(element("p", { className: "verdict correct" }, element("b", {}, `✓ ${say("correct")} `), html("span", result.remarks)));
  return boxes;
}
