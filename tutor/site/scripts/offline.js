// Keeps the site for use offline. Every file but the page itself is named after its content, and never changes.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
// Several sites may share a host.
const CACHE = `bode-tutor ${scope}`;
const PAGE = `${scope}?build=${BUILD.id}`;
const PATIENCE = 3000;

/** @param {string} path */
const inScope = (path) => new URL(path, scope).href;

/**
 * A host may send half a file, or a page to log in on, as if all were well. It may also reformat a script.
 * @param {string} address
 * @param {Response} response
 */
async function isWhole(address, response) {
  const size = address.endsWith(".js") ? undefined : BUILD.sizes[address.slice(scope.length)];
  if (!response.ok) return false;
  if (size === undefined) return !response.headers.get("Content-Type")?.startsWith("text/html");
  return (await response.clone().blob()).size === size;
}

/**
 * @param {Cache} cache
 * @param {string} address
 */
async function add(cache, address) {
  for (const mode of /** @type {const} */ (["default", "reload"])) {
    const response = await fetch(address, { cache: mode });
    if (await isWhole(address, response)) return cache.put(address, response);
  }
  throw new Error(`${address} did not arrive whole.`);
}

/** The page is stored last, and only if it is this build's, so that it never lacks a file. */
async function store() {
  const cache = await caches.open(CACHE);
  const stored = new Set((await cache.keys()).map(({ url }) => url));
  await Promise.all(BUILD.files.map(inScope).map((address) => stored.has(address) || add(cache, address)));
  const page = await fetch(scope, { cache: "reload" });
  if (!page.ok || !(await page.clone().text()).includes(BUILD.id)) throw new Error("The host has another build's page.");
  await cache.put(PAGE, new Response(page.body, { headers: { "Content-Type": "text/html; charset=utf-8" } }));
  await worker.skipWaiting();
}

async function dropEarlierBuilds() {
  const cache = await caches.open(CACHE);
  const wanted = new Set([PAGE, ...[...BUILD.files, ...BUILD.packs].map(inScope)]);
  await Promise.all((await cache.keys()).filter(({ url }) => !wanted.has(url)).map((request) => cache.delete(request)));
  await worker.clients.claim();
}

/**
 * From the host if it answers in time, so that a rebuilt site shows at once.
 * @param {Request} request
 */
async function page(request) {
  const fresh = fetch(request.url, { cache: "no-cache", redirect: "manual" });
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE));
  const response = await Promise.race([fresh.catch(() => null), late]);
  return response instanceof Response && response.status < 500 ? response : ((await caches.match(PAGE)) ?? fresh);
}

/** @param {Request} request */
async function file(request) {
  const cache = await caches.open(CACHE);
  const stored = await cache.match(request.url);
  if (stored) return stored;
  const response = await fetch(request);
  const copy = response.clone();
  isWhole(request.url, copy).then((mayKeep) => (mayKeep ? cache.put(request.url, copy) : undefined)).catch(() => {});
  return response;
}

worker.addEventListener("install", (event) => event.waitUntil(store()));
worker.addEventListener("activate", (event) => event.waitUntil(dropEarlierBuilds()));
worker.addEventListener("fetch", (event) => {
  const path = event.request.url.slice(scope.length).split(/[?#]/)[0];
  if (!event.request.url.startsWith(scope)) return;
  if (path === "" || path === "index.html") event.respondWith(page(event.request));
  else if (BUILD.files.includes(path) || BUILD.packs.includes(path)) event.respondWith(file(event.request));
});
