// The module that `bode-tutor site` writes beside words.js. Addresses are relative to the site's folder.
declare const site: { python: string; engine: string; sympy: string; flint: string; sizes: Record<string, number> };
export default site;

declare global {
  interface Window {
    /** From site/head-start.js. */
    earlyWorker?: Worker;
  }
}
