// Runs before the page's modules have come: starts the engine for engine-worker.js, and says so if they never do.

{
  const { src } = /** @type {HTMLScriptElement} */ (document.currentScript);
  window.earlyWorker = new Worker(new URL("../../worker.js", src), { type: "module" });
  window.earlyWorker.addEventListener("error", () => delete window.earlyWorker);

  const sayMissing = () => {
    const words = JSON.parse(document.getElementById("words")?.textContent ?? "{}");
    const note = Object.assign(document.createElement("p"), { id: "page-missing", role: "alert", textContent: words.pageMissing });
    if (!document.getElementById(note.id)) document.querySelector("header")?.append(note);
  };
  // A script that does not come fails at its element. One that comes cut short fails to parse.
  addEventListener("error", ({ target, error }) => {
    const isMissing = target instanceof HTMLScriptElement || (error instanceof SyntaxError && window.earlyWorker);
    if (isMissing && document.readyState === "loading") addEventListener("DOMContentLoaded", sayMissing);
    else if (isMissing) sayMissing();
  }, true);
}
