// One box at a time: showing it, deciding it, and moving on. Nothing moves on before the server has saved.

import { get, pictureOf, post, Refusal } from "./api.js";
import { find, plain } from "./dom.js";
import { entered, markChanges, showEntries } from "./entries.js";
import { say, showAbout, showProgress, showProposal, showVerdict } from "./panel.js";
import { preparePicture } from "./picture.js";

/** @import { Box, Decision, Overview, Verdict } from "./types.js" */
/** @typedef {{ question: number, script: number }} Place */

const PAUSE_IN_TYPING = 120;

export class Marking {
  /** @type {Overview} */
  overview = { title: "", scripts: [], questions: [], loose: 0, unnamed: [] };
  /** @type {Place} */
  place = { question: 0, script: 0 };
  /** @type {Box | null} */
  box = null;
  /** @type {import("./picture.js").View} */
  view = { page: null, names: false, lines: true, shift: [0, 0] };
  isBlank = false;
  isEdited = false;
  /** @type {{ id: string, box: Promise<Box> } | null} The box that probably comes next. */
  #ahead = null;
  #edits = 0;

  /** Reads the pile again, and stays on this sheet if it is still there. */
  async refresh() {
    this.overview = await get("overview");
    this.#ahead = null;
    this.place.script = Math.max(this.overview.scripts.indexOf(this.box?.variant ?? ""), 0);
  }

  /**
   * @param {Place} place
   * @param {boolean} [withName]
   * @returns {Promise<Box>}
   */
  fetchBox({ question, script }, withName = this.view.names) {
    const { questions, scripts } = this.overview;
    return get("box", { question: questions[question].id, variant: scripts[script], names: withName ? "1" : "" });
  }

  /** @param {Place} place */
  async go(place) {
    find("main", HTMLElement).hidden = !this.overview.scripts.length;
    if (!this.overview.scripts.length) return say("No page belongs to a script yet.");
    const ahead = this.#ahead?.id === JSON.stringify(place) ? this.#ahead.box : null;
    const box = await (ahead ?? this.fetchBox(place));
    const view = { ...this.view, page: null, shift: /** @type {[number, number]} */ ([0, 0]) };
    const showPicture = await preparePicture(box, view);
    Object.assign(this, { place, box, view, isEdited: false });
    this.isBlank = box.decision ? Boolean(box.decision.blank) : box.looksBlank;
    this.#edits += 1;
    this.overview.questions[place.question].done[place.script] = Boolean(box.decision);
    showPicture();
    showEntries(box);
    showAbout(box);
    showProposal(box, this.isBlank, false);
    showVerdict(box.verdict, box.worth);
    showProgress(this.overview, place.question, place.script);
    this.#lookAhead();
  }

  /** Shows this box afresh, but keeps what has been typed. */
  async reread() {
    await this.refresh();
    if (!this.isEdited) return this.go(this.place);
    const box = await this.fetchBox(this.place);
    if (box.versions.rubric !== this.box?.versions.rubric && this.box) showEntries({ ...box, decision: entered(this.box) });
    this.box = box;
    showAbout(box);
    showProgress(this.overview, this.place.question, this.place.script);
    await this.redraw();
  }

  async redraw() {
    if (this.box) (await preparePicture(this.box, this.view))();
  }

  #lookAhead() {
    const place = this.nextOpen();
    this.#ahead = place && { id: JSON.stringify(place), box: this.fetchBox(place) };
    const loaded = this.#ahead?.box.then(({ page, pages }) => (page === null ? "" : pictureOf(pages[page])));
    loaded?.catch(() => (this.#ahead = null));
  }

  /**
   * The next box after this one that is not decided, down the class and then on to the next question.
   * @returns {Place | null}
   */
  nextOpen() {
    const { questions, scripts } = this.overview;
    const count = questions.length * scripts.length;
    const here = this.place.question * scripts.length + this.place.script;
    for (let step = 1; step < count; step += 1) {
      const next = (here + step) % count;
      const place = { question: Math.floor(next / scripts.length), script: next % scripts.length };
      if (!questions[place.question].done[place.script]) return place;
    }
    return null;
  }

  /** @param {Box} box */
  #about({ variant, question, page, pages }) {
    return { variant, question, scan: page === null ? null : pages[page].scan };
  }

  /** Asks for the verdict once the marker pauses. */
  edited() {
    const { box } = this;
    if (!box) return;
    Object.assign(this, { isEdited: true, isBlank: false });
    markChanges();
    showProposal(box, false, true);
    const edit = (this.#edits += 1);
    setTimeout(async () => {
      if (edit !== this.#edits) return;
      const verdict = await post("try", { ...this.#about(box), ...entered(box) }).catch(() => null);
      if (edit === this.#edits) showVerdict(verdict, box.worth);
    }, PAUSE_IN_TYPING);
  }

  /** What Enter does. */
  async confirm() {
    const { box } = this;
    if (!box) return;
    if (!this.isEdited && (box.decision || box.page === null)) return this.#moveOn("");
    await this.decide(this.isBlank ? { blank: true } : entered(box));
  }

  /** @param {Decision} decision */
  async decide(decision) {
    const { box, place } = this;
    if (!box) return;
    this.#edits += 1;
    const versions = { version: box.versions.answer, rubric: box.versions.rubric };
    const outcome = decision.blank ? " as blank" : this.isEdited ? "" : " as the key";
    /** @type {{ version: number, verdict: Verdict | null }} */
    const saved = await post("answer", { ...this.#about(box), ...decision, ...versions }).catch(async (error) => {
      if (error instanceof Refusal && error.isConflict) await this.reread();
      throw error;
    });
    this.isEdited = false;
    this.overview.questions[place.question].done[place.script] = true;
    // What follows through in the next box may depend on this one.
    if (this.nextOpen()?.script === place.script) this.#ahead = null;
    if (saved.verdict && !saved.verdict.isReadable) {
      await this.go(place);
      return say("Saved, but an entry cannot be read. Correct it, or press Enter to go on.", true);
    }
    await this.#moveOn(`Saved ${box.variant}${outcome}.`);
    if (!outcome) this.#sayMark(box, decision);
  }

  /**
   * Once the next box is there.
   * @param {Box} box
   * @param {Decision} decision
   */
  async #sayMark(box, decision) {
    const said = find("#status", HTMLElement).textContent ?? "";
    /** @type {Verdict | null} */
    const verdict = await post("try", { ...this.#about(box), ...decision }).catch(() => null);
    if (verdict && find("#status", HTMLElement).textContent === said) {
      say(said.replace(".", `: ${plain(verdict.mark)} of ${plain(box.worth)}.`));
    }
  }

  /** @param {string} said */
  async #moveOn(said) {
    const { questions } = this.overview;
    const next = this.nextOpen();
    const isNewQuestion = next && next.question !== this.place.question;
    await this.go(next ?? this.place);
    if (next) return say(isNewQuestion ? `${said} Now ${questions[next.question].label}.` : said);
    const isDone = questions.every(({ done }) => !done.includes(false));
    const rest = this.overview.loose ? "Some pages still await A." : "Run grade on this folder.";
    say(`${said} ${isDone ? `Every box is marked. ${rest}` : "Only this box is left."}`);
  }
}
