// Ties the form to the two views, and both to the address.

import { post } from "./api.js";
import { $, attempt } from "./dom.js";
import { currentProblem, remember, setProblem, startForm } from "./form.js";
import { practise, startPractising } from "./practise.js";
import { say } from "./say.js";
import { solve, startSolving } from "./solve.js";

let view = "solve";
let queue = Promise.resolve();

function setView(chosen) {
  view = chosen === "practise" ? "practise" : "solve";
  document.body.dataset.view = view;
  for (const tab of document.querySelectorAll("[data-tab]")) tab.ariaPressed = String(tab.dataset.tab === view);
  $("#go").textContent = say(view === "solve" ? "solve" : "startPractising");
  $("#solved").hidden = $("#practice").hidden = true;
}

// One after another, so that a slow answer cannot land on top of a later one.
function go(push) {
  queue = queue.then(() =>
    attempt($("#go"), $("#preview"), async () => {
      const problem = currentProblem();
      remember(view, push);
      $("#solved").hidden = $("#practice").hidden = true;
      if (!problem.function) return push && $("#function").focus();
      await (view === "solve" ? solve(problem) : practise(problem));
      if (push) $(view === "solve" ? "#solved" : "#practice").scrollIntoView({ block: "start" });
    }),
  );
}

function choose(problem) {
  setProblem(problem);
  go(true);
}

function fromAddress() {
  const values = Object.fromEntries(new URLSearchParams(location.search));
  setView(values.view);
  setProblem(values);
  if (values.function) go(false);
}

$("#problem").addEventListener("submit", (event) => {
  event.preventDefault();
  go(true);
});
for (const tab of document.querySelectorAll("[data-tab]")) {
  tab.addEventListener("click", () => {
    setView(tab.dataset.tab);
    // Going to Solve shows no answer until it is asked for.
    if (view === "practise") go(false);
    else remember(view, false);
  });
}
for (const button of document.querySelectorAll("[data-level]")) {
  const draw = async () => choose(await post("generate", { level: button.dataset.level, seed: Math.floor(Math.random() * 1e6) }));
  button.addEventListener("click", () => attempt(button, $("#preview"), draw));
}
addEventListener("popstate", fromAddress);
startSolving();
startPractising();
fromAddress();
attempt($("#examples"), $("#preview"), () => startForm(choose));
