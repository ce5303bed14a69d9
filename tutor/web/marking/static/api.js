// Calls to the marking server. Each carries the token of the address that was opened.

const token = new URLSearchParams(location.search).get("token") ?? "";
// Undo takes back this tab's own changes, also after a reload.
const tab = sessionStorage.getItem("tab") ?? crypto.randomUUID();
sessionStorage.setItem("tab", tab);

const KEPT_PICTURES = 16;
/** @type {Map<string, Promise<string>>} */
const pictures = new Map();

export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {number} status
   */
  constructor(message, status) {
    super(message);
    this.isConflict = status === 409;
  }
}

/**
 * @param {string} path
 * @param {object} [body]
 */
async function call(path, body) {
  const headers = { "X-Token": token, "Content-Type": "application/json" };
  const sending = body ? { method: "POST", body: JSON.stringify({ tab, ...body }) } : {};
  const response = await fetch(`api/${path}`, { headers, ...sending }).catch(() => {
    throw new Refusal("The server does not answer, so this was not saved. Run mark again, and open its new address.", 0);
  });
  if (response.ok) return response;
  const reply = await response.json().catch(() => ({ error: response.statusText }));
  throw new Refusal(reply.error, response.status);
}

/**
 * @param {string} name
 * @param {Record<string, string>} [query]
 * @returns {Promise<any>}
 */
export async function get(name, query = {}) {
  return (await call(`${name}?${new URLSearchParams(query)}`)).json();
}

/**
 * @param {string} name
 * @param {object} body
 * @returns {Promise<any>}
 */
export async function post(name, body) {
  return (await call(name, body)).json();
}

/**
 * The address of a decoded page. Pages are kept in memory alone, and never in the browser's cache.
 * @param {import("./types.js").Picture} picture
 * @returns {Promise<string>}
 */
export function pictureOf({ scan, turned }) {
  const path = `image?${new URLSearchParams({ scan, turned: turned ? "1" : "" })}`;
  const found = pictures.get(path) ?? load(path);
  pictures.delete(path);
  pictures.set(path, found);
  found.catch(() => pictures.delete(path));
  for (const [old, address] of [...pictures].slice(0, -KEPT_PICTURES)) {
    pictures.delete(old);
    address.then(URL.revokeObjectURL, () => {});
  }
  return found;
}

/** @param {string} path */
async function load(path) {
  const image = new Image();
  image.src = URL.createObjectURL(await (await call(path)).blob());
  await image.decode();
  return image.src;
}
