// Reaching the engine in the browser. In a static site this file takes the place of page/transport.js.

import site from "../../site.js";
import { byId } from "../page/dom.js";
import { say } from "../page/say.js";
import { EngineWorker, inSite, ROOT } from "../site/engine-worker.js";

/** @import { Values } from "../page/types.js" */

const ONLY_PREPARED = new Set(["exercises", "problems"]);
const PAUSE = 500;

const engine = new EngineWorker();
/** @type {Map<string, Promise<any>>} */
const files = new Map();

/** @param {string} name Of a file of replies that were worked out when the site was built. */
function preparedFile(name) {
  if (!files.has(name)) files.set(name, fetch(new URL(`../../${name}.json`, import.meta.url)).then((response) => response.json()));
  return /** @type {Promise<any>} */ (files.get(name)).catch((error) => {
    files.delete(name);
    throw error;
  });
}

/**
 * A prepared picture serves for any size, until the engine can draw one to fit.
 * @param {string} job
 * @param {Values} values
 */
function keyOf(job, values) {
  const kept = Object.entries(values).filter(([name, value]) => String(value ?? "") && !["width", "height"].includes(name));
  return JSON.stringify([job, kept.map(([name, value]) => [name, String(value)]).toSorted()]);
}

/**
 * @param {string} job
 * @param {Values} values
 */
async function preparedReply(job, values) {
  const key = keyOf(job, values);
  /** @param {[string, Values, object][]} replies */
  const among = (replies) => replies.find(([name, asked]) => keyOf(name, asked) === key)?.[2];
  return among(await preparedFile("first-screen")) ?? among(await preparedFile("first-lesson"));
}

/** @type {typeof import("../page/transport.js").send} */
export async function send(job, values) {
  if (ONLY_PREPARED.has(job)) return preparedFile(job).catch(() => ({ error: say("pageMissing") }));
  const prepared = engine.isReady ? null : await preparedReply(job, values).catch(() => null);
  return prepared ? { ...prepared, isStandIn: job === "picture" } : engine.run(job, values);
}

/** @type {typeof import("../page/transport.js").fetchPdf} */
export async function fetchPdf() {
  return { error: say("noTex") };
}

function showLoading() {
  const { loading } = engine;
  byId("loading").hidden = loading === null;
  byId("loading-meter", HTMLProgressElement).value = 0.9 * (loading ?? 0);
  const text = say(engine.isReady ? "loadingMore" : "loadingEngine");
  if (byId("loading-text").textContent !== text) byId("loading-text").textContent = text;
}

/** Once the engine has come, its files are in the browser's cache, and storing them costs no second download. */
async function keepForOffline() {
  // Storing them is work, which waits for the jobs that the student is waiting for.
  do await new Promise((resolve) => setTimeout(resolve, PAUSE));
  while (!engine.isIdle);
  try {
    await navigator.serviceWorker.register(new URL("offline.js", ROOT));
    await navigator.serviceWorker.ready;
  } catch {
    // Without TLS, or in a frame that may store nothing, the site works online alone.
    return;
  }
  byId("keep-all").hidden = false;
  // A pack may have been asked for before there was anything to store it.
  const keepLoaded = () => Promise.allSettled([...engine.packs].map((name) => keep(site[name])));
  engine.addEventListener("pack", keepLoaded);
  await keepLoaded();
}

/** @param {string} path */
async function keep(path) {
  const cache = await caches.open(`bode-tutor ${ROOT.href}`);
  if (await cache.match(inSite(path))) return;
  for (const mode of /** @type {const} */ (["default", "reload"])) {
    const response = await fetch(inSite(path), { cache: mode });
    if (response.ok && (await response.clone().blob()).size === site.sizes[path]) return cache.put(inSite(path), response);
  }
  throw new Error(`${path} did not arrive whole.`);
}

byId("keep-all").addEventListener("click", async () => {
  byId("import-status").textContent = say("loadingMore");
  const isKept = await Promise.all([site.sympy, site.flint].map(keep)).then(() => true, () => false);
  byId("import-status").textContent = say(isKept ? "allKept" : "packMissing");
});
engine.addEventListener("loading", showLoading);
engine.addEventListener("ready", () => {
  dispatchEvent(new Event("engineready"));
  keepForOffline();
}, { once: true });
engine.start();
