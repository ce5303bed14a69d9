// Starts the engine before the page's modules have come. engine-worker.js takes it over.

{
  const { src } = /** @type {HTMLScriptElement} */ (document.currentScript);
  window.earlyWorker = new Worker(new URL("../../worker.js", src), { type: "module" });
  window.earlyWorker.addEventListener("error", () => delete window.earlyWorker);
}
