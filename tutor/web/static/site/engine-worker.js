// The page's hold on the engine in its worker: one job at a time, each under a time limit.

import { say } from "../page/say.js";

/** @import { Values } from "../page/types.js" */

const SECONDS = { usual: 20, solution: 60 };

export const ROOT = new URL("../../../", import.meta.url);

/** @param {string} path */
export const inSite = (path) => new URL(path, ROOT).href;

/** It tells by events of `loading`, of being `ready`, and of a further `pack`. */
export class EngineWorker extends EventTarget {
  isReady = false;
  /** The share of a download that has arrived, or null if none is under way. @type {number | null} */
  loading = null;
  /** @type {Set<"sympy" | "flint">} Those that have been loaded. */
  packs = new Set();
  /** @type {Worker | null} */
  #worker = null;
  /** @type {{ job: string, body: string, resolve: (reply: any) => void }[]} The first is being worked. */
  #queue = [];
  #timer = 0;

  start() {
    if (this.#worker) return this.#worker;
    const worker = (this.#worker = window.earlyWorker ?? new Worker(new URL("../../worker.js", import.meta.url), { type: "module" }));
    delete window.earlyWorker;
    worker.addEventListener("message", ({ data }) => worker === this.#worker && this.#hear(data));
    worker.addEventListener("error", () => worker === this.#worker && this.#hear({ failed: "engineMissing" }));
    worker.postMessage({ isListening: true });
    return worker;
  }

  /**
   * @param {string} job
   * @param {Values} values
   */
  run(job, values) {
    return new Promise((resolve) => {
      if (this.#queue.push({ job, body: JSON.stringify(values), resolve }) === 1) this.#sendFirst();
    });
  }

  get isIdle() {
    return !this.#queue.length;
  }

  #sendFirst() {
    const [first] = this.#queue;
    if (first) this.start().postMessage({ job: first.job, body: first.body });
  }

  /** @param {{ loading?: number, ready?: true, pack?: "sympy" | "flint", working?: true, reply?: object, failed?: string }} message */
  #hear({ loading, ready, pack, working, reply, failed }) {
    clearTimeout(this.#timer);
    this.#showLoading(loading ?? null);
    if (ready) {
      this.isReady = true;
      this.dispatchEvent(new Event("ready"));
    } else if (pack) {
      this.packs.add(pack);
      this.dispatchEvent(new Event("pack"));
    } else if (working) {
      const seconds = this.#queue[0]?.job === "solution" ? SECONDS.solution : SECONDS.usual;
      this.#timer = setTimeout(() => this.#stop({ error: say("timeLimit", { seconds }) }), 1000 * seconds);
    } else if (reply || failed === "packMissing") {
      this.#queue.shift()?.resolve(reply ?? { error: say("packMissing") });
      this.#sendFirst();
    } else if (failed) {
      const error = { error: say(failed) };
      // With no engine to be had, nothing that waits can be done. A later job tries again.
      if (failed === "engineMissing") for (const waiting of this.#queue.splice(1)) waiting.resolve(error);
      this.#stop(error);
    }
  }

  /** @param {object} reply For the job that was being worked. */
  #stop(reply) {
    this.#worker?.terminate();
    this.#worker = null;
    this.#queue.shift()?.resolve(reply);
    this.#sendFirst();
  }

  /** @param {number | null} share */
  #showLoading(share) {
    if (share === this.loading) return;
    this.loading = share;
    this.dispatchEvent(new Event("loading"));
  }
}
