// The worked solution, a step at a time or all at once, with a band lit in the plots.

import { downloadPdf, post } from "./api.js";
import { $, attempt, element, html } from "./dom.js";
import { say } from "./say.js";

let problem = {};
let position = 0;
let band = null;

const sections = () => [...$("#steps").children];

function show() {
  const all = $("#all-steps").checked;
  const steps = sections();
  steps.forEach((step, n) => (step.hidden = !all && n !== position));
  [...$("#step-list").children].forEach((button, n) => (button.ariaCurrent = !all && n === position ? "step" : null));
  $("#stepper").hidden = all;
  $("#previous").disabled = position === 0;
  $("#next").disabled = position === steps.length - 1;
  $("#step-count").textContent = say("step", { number: position + 1, total: steps.length });
}

function goTo(step) {
  position = step;
  show();
  sections()[step].focus({ preventScroll: true });
  ($("#all-steps").checked ? sections()[step] : $("#step-list")).scrollIntoView({ block: "start" });
}

function light(chosen) {
  band = chosen === band ? null : chosen;
  for (const node of document.querySelectorAll("#solved [data-band]")) {
    node.classList.toggle("lit", node.dataset.band === band);
    if (node.tagName === "BUTTON") node.ariaPressed = String(node.dataset.band === band);
  }
}

export async function solve(asked) {
  const { steps, credit } = await post("solution", asked);
  [problem, position, band] = [asked, 0, null];
  const parts = steps.map((step) => Object.assign(html("section", step.html), { tabIndex: -1 }));
  // The plots stay in view beside, or under, every step.
  const figure = $("figure", parts[steps.findIndex((step) => step.name === "plots")]);
  $("#plots").replaceChildren(figure.cloneNode(true));
  $("#steps").replaceChildren(...parts);
  $("#step-list").replaceChildren(
    ...steps.map((step, n) => element("button", { type: "button", className: "chip", onclick: () => goTo(n) }, `${n + 1}. ${step.title}`)),
  );
  const bands = new Set([...figure.querySelectorAll("rect")].map((area) => area.dataset.band));
  $("#bands").replaceChildren(
    ...[...bands].map((k) => {
      const button = element("button", { type: "button", className: "chip", ariaPressed: "false", ariaLabel: say("band", { k }) }, k);
      button.dataset.band = k;
      return button;
    }),
  );
  $("#credit").innerHTML = credit;
  $("#solved").hidden = false;
  show();
}

export function startSolving() {
  $("#all-steps").addEventListener("change", show);
  $("#previous").addEventListener("click", () => goTo(position - 1));
  $("#next").addEventListener("click", () => goTo(position + 1));
  $("#solved").addEventListener("click", (event) => {
    const target = event.target.closest("[data-band]");
    if (target) light(target.dataset.band);
  });
  $("#download").addEventListener("click", (event) => {
    $("#download-trouble").replaceChildren();
    attempt(event.currentTarget, $("#download-trouble"), () => downloadPdf(problem));
  });
}
