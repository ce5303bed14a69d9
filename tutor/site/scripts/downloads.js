// The worker's downloads: counted for the progress bar, and checked against their sizes.

import site from "./site.js";

/** @param {string} path */
export const inSite = (path) => new URL(`../${path}`, import.meta.url).href;

const SIZES = new Map(Object.entries(site.sizes).map(([path, size]) => [inSite(path), size]));
// Downloads that bring nothing for so many ms are given up.
const PATIENCE = 30_000;

export const plainFetch = fetch;
let [fetched, expected, lastHeard] = [0, 0, 0];
export const twentieths = () => Math.floor(20 * Math.min(fetched / expected, 1));

/**
 * Gives its size. The page's progress bar hears of each twentieth.
 * @param {ReadableStream<Uint8Array>} body
 */
async function count(body) {
  const reader = body.getReader();
  let size = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const before = twentieths();
    size += chunk.value.length;
    fetched += chunk.value.length;
    if (twentieths() > before) postMessage({ loading: twentieths() / 20 });
    lastHeard = Date.now();
  }
  return size;
}

/**
 * Null if what came is not the file, such as half of it or a page to log in on. The page's own files go first.
 * @param {string} address
 * @param {RequestCache} cache
 */
async function whole(address, cache) {
  const stalled = new AbortController();
  lastHeard = Date.now();
  // A host may send files one after another, so bytes of any of them count.
  const watch = setInterval(() => Date.now() - lastHeard > PATIENCE && stalled.abort(), 1000);
  try {
    const response = await plainFetch(address, { cache, priority: "low", signal: stalled.signal });
    const { body } = response.clone();
    return response.ok && body && (await count(body)) === SIZES.get(address) ? response : null;
  } finally {
    clearInterval(watch);
  }
}

/**
 * The browser may have cached a bad copy, so a second try goes past that.
 * @param {string} address
 */
export async function download(address) {
  const response = (await whole(address, "default")) ?? (await whole(address, "reload"));
  if (!response) throw new Error(`${address} did not arrive whole`);
  return response;
}

/** @param {string} address Of a file in gzip. */
export async function unpacked(address) {
  const { body } = await download(address);
  return new Response(body?.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/** @param {string[]} paths */
export function expect(paths) {
  [fetched, expected] = [0, paths.reduce((sum, path) => sum + site.sizes[path], 0)];
  postMessage({ loading: 0 });
}
