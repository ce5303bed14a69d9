// The engine: Python in a worker, which the page can stop. It answers one job at a time.

import { download, expect, inSite, plainFetch, twentieths, unpacked } from "./downloads.js";
import site from "./site.js";

/**
 * A pack is gzip over a line of JSON with each file's path and size, and then the files.
 * @param {string} address
 * @returns {Promise<[string, Uint8Array][]>}
 */
async function fetchPack(address) {
  const bytes = new Uint8Array(await unpacked(address));
  let end = bytes.indexOf(10) + 1;
  /** @type {[string, number][]} */
  const index = JSON.parse(new TextDecoder().decode(bytes.subarray(0, end)));
  return index.map(([path, size]) => [path, bytes.subarray(end, (end += size))]);
}

/**
 * @param {any} pyodide
 * @param {string} root
 * @param {[string, Uint8Array][]} pack
 */
function install(pyodide, root, pack) {
  for (const folder of new Set(pack.map(([path]) => `${root}/${path}`.replace(/\/[^/]*$/, "")))) pyodide.FS.mkdirTree(folder);
  for (const [path, content] of pack) pyodide.FS.writeFile(`${root}/${path}`, content, { canOwn: true });
  pyodide.runPython(`import sys; sys.path.append("${root}")`);
}

/**
 * A host may not know the type of WebAssembly. Its own response is better, since the browser then keeps the compiled code.
 * @param {Response} response
 */
function asWasm(response) {
  const type = "application/wasm";
  return response.headers.get("Content-Type") === type ? response : new Response(response.body, { headers: { "Content-Type": type } });
}

/**
 * @param {string} python Pyodide's folder.
 * @param {string} library
 */
async function boot(python, library) {
  const [{ loadPyodide }, compiled, lock] = await Promise.all([
    import(`${python}pyodide.js`),
    import(`${python}pyodide.asm.js`),
    plainFetch(`${python}lock.json`),
  ]);
  return loadPyodide({
    indexURL: python,
    stdLibURL: library,
    lockFileContents: await lock.json(),
    packageBaseUrl: python,
    createPyodideModule: compiled.default,
    stdout() {},
  });
}

async function start() {
  const paths = [`${site.python}pyodide.asm.wasm`, `${site.python}stdlib.pack`, site.engine];
  const [wasm, library, engine] = paths.map(inSite);
  expect(paths);
  const early = new Map([
    [wasm, download(wasm).then(asWasm)],
    [library, unpacked(library).then((zip) => new Response(zip))],
  ]);
  self.fetch = (address) => early.get(String(address)) ?? download(String(address));
  // The downloads are waited for here too: Pyodide only logs one that fails, and then waits for ever.
  const [pyodide, pack] = await Promise.all([boot(inSite(site.python), library), fetchPack(engine), ...early.values()]);
  install(pyodide, "/engine", pack);
  // Loading modules makes many objects and no garbage, so collecting among them only slows the start.
  pyodide.runPython(`
import gc
gc.disable()
from tutor.site import bridge
bridge.start()
gc.freeze()
gc.set_threshold(50_000)
gc.enable()`);
  return pyodide;
}

/**
 * @param {any} pyodide
 * @param {"sympy" | "flint"} name
 */
async function loadPack(pyodide, name) {
  expect([site[name]]);
  if (name === "sympy") install(pyodide, "/sympy", await fetchPack(inSite(site.sympy)));
  else {
    /** @type {string[]} */
    const troubles = [];
    await pyodide.loadPackage(inSite(site.flint), { messageCallback() {}, errorCallback: (/** @type {string} */ said) => troubles.push(said) });
    if (troubles.length) throw new Error(troubles.join(" "));
  }
  pyodide.runPython(`import importlib; importlib.invalidate_caches(); import ${name}`);
  postMessage({ pack: name });
}

/**
 * The page times only what lies between `working` and the next message.
 * @param {string} job
 * @param {string} body
 */
async function answer(job, body) {
  const pyodide = await started;
  for (;;) {
    postMessage({ working: true });
    const reply = JSON.parse(pyodide.globals.get("bridge").run(job, body));
    if (!reply.needs) return postMessage({ reply });
    try {
      await loadPack(pyodide, reply.needs);
    } catch {
      return postMessage({ failed: "packMissing" });
    }
  }
}

const started = start();
// The page may not be listening yet. It hears of a failure once it is.
started.catch(() => {});

addEventListener("message", ({ data }) => {
  if (data.isListening) {
    postMessage({ loading: twentieths() / 20 });
    started.then(() => postMessage({ ready: true }), () => postMessage({ failed: "engineMissing" }));
  } else {
    answer(data.job, data.body).catch((error) => {
      console.error(String(error));
      postMessage({ failed: "engineFailed" });
    });
  }
});
