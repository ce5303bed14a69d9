// The choice among the systems of a script that plots several.

// A lecturer's own page.html may have no such list. The server then says which systems there are.
const row = document.querySelector("#systems");
const list = row?.querySelector("select");

// From 1, as the server counts. An address may hold it before the list has been filled.
let chosen = "";

/** @returns {{ system?: string }} */
export function chosenSystem() {
  return chosen ? { system: chosen } : {};
}

/** @param {string} [number] */
export function chooseSystem(number = "") {
  chosen = number;
}

/** @param {string[]} titles */
export function offerSystems(titles) {
  if (!row || !list) return;
  row.toggleAttribute("hidden", !titles.length);
  list.replaceChildren(...titles.map((title, n) => new Option(title, String(n + 1))));
  if (titles.length) list.value = chosen ||= "1";
}

/** @param {() => void} action */
export function onSystemChosen(action) {
  list?.addEventListener("input", () => chooseSystem(list.value));
  list?.addEventListener("change", action);
}
