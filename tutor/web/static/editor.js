// One drawing: handles for mouse, touch and keyboard, undo, and the checker's marks.

import { $, attempt, element, shape, verdicts } from "./dom.js";
import { frequencyAt, Paper } from "./paper.js";
import { say } from "./say.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const ABOUT_POINTS = ["frequencies", "gains"];

export class Editor {
  constructor(root, Line, axes, saved, server) {
    root.replaceChildren($("#editor-template").content.cloneNode(true));
    this.paper = new Paper(axes.decades, axes[Line.scale], axes.unit);
    this.line = new Line(this.paper, saved);
    Object.assign(this, { root, Line, server, past: [], handles: new Map(), selected: "start", faults: [], right: null });
    this.sheet = this.part("sheet");
    this.listen();
    this.observer = new ResizeObserver(() => this.render());
    this.observer.observe(this.part("board"));
    this.render();
  }

  part(name) {
    return $(`[data-part=${name}]`, this.root);
  }

  remove() {
    this.observer.disconnect();
    this.root.replaceChildren();
  }

  listen() {
    const on = (name, type, action) => this.part(name).addEventListener(type, action);
    on("sheet", "click", (event) => {
      const at = this.pointer(event);
      if (this.paper.holds(at)) this.add(at);
    });
    on("add", "click", () => this.add({ x: (this.line.points.at(-1)?.x ?? this.paper.decades.low) + 1, y: this.line.points.at(-1)?.y ?? 0 }));
    on("delete", "click", () => this.delete());
    on("undo", "click", () => this.undo());
    on("clear", "click", () => this.edit(() => (this.line = new this.Line(this.paper))));
    for (const name of ["frequency", "value"]) on(name, "change", () => this.typed());
    on("board", "keydown", (event) => this.key(event));
    on("check", "click", (event) =>
      attempt(event.currentTarget, this.part("verdict"), async () => {
        const result = await this.server.check(this.line.submitted());
        this.faults = result.faults.filter((fault) => fault.verdict === "wrong");
        this.part("verdict").replaceChildren(...verdicts(result));
        this.render();
      }),
    );
    on("overlay", "click", (event) =>
      attempt(event.currentTarget, this.part("verdict"), async () => {
        this.right = this.right ? null : (await this.server.overlay()).points.map(([x, y]) => ({ x, y }));
        this.render();
      }),
    );
  }

  pointer(event) {
    const box = this.sheet.getBoundingClientRect();
    return this.paper.fromScreen(event.clientX - box.left, event.clientY - box.top);
  }

  // With `joined`, the change is undone together with the one before it. Returns whether anything changed.
  edit(change, joined = false) {
    const before = JSON.stringify(this.line.state);
    change();
    const changed = JSON.stringify(this.line.state) !== before;
    if (changed) {
      if (!joined) this.past.push(before);
      this.faults = [];
      this.part("verdict").replaceChildren();
      this.server.changed(this.line.state);
    }
    this.render();
    return changed;
  }

  undo() {
    if (this.past.length) this.edit(() => (this.line.state = JSON.parse(this.past.pop())), true);
  }

  add(at) {
    this.edit(() => (this.selected = this.line.add(at) ?? this.selected));
    this.focus();
  }

  delete() {
    if (typeof this.selected !== "number") return;
    this.edit(() => this.line.points.splice(this.selected, 1));
    this.focus();
  }

  focus() {
    this.handles.get(this.selected).focus({ preventScroll: true });
  }

  typed() {
    const [frequency, value] = ["frequency", "value"].map((name) => this.part(name).valueAsNumber);
    this.edit(() => Math.abs(value) < 1e4 && this.line.place(this.selected, frequency, value));
  }

  key(event) {
    if (event.key in ARROWS) this.edit(() => this.line.nudge(this.selected, ...ARROWS[event.key], event.shiftKey));
    else if (event.key === "Delete" || event.key === "Backspace") this.delete();
    else if (event.key === "z" && (event.ctrlKey || event.metaKey)) {
      this.undo();
      this.focus();
    } else return;
    event.preventDefault();
  }

  newHandle(handle) {
    const button = element("button", { type: "button", className: "handle" }, typeof handle === "number" ? String(handle + 1) : "↕");
    let moved = false;
    button.addEventListener("focus", () => {
      this.selected = handle;
      this.render();
    });
    button.addEventListener("pointerdown", (event) => {
      moved = false;
      button.setPointerCapture(event.pointerId);
      button.focus({ preventScroll: true });
    });
    button.addEventListener("pointermove", (event) => {
      if (button.hasPointerCapture(event.pointerId)) moved = this.edit(() => this.line.drag(handle, this.pointer(event)), moved) || moved;
    });
    // In the order of the line, which is the order of the Tab key.
    this.part("board").insertBefore(button, this.handles.get("end") ?? null);
    return button;
  }

  render() {
    const width = this.part("board").clientWidth;
    if (!width) return;
    const wanted = ["start", ...this.line.points.keys(), ...this.Line.ends.slice(1)];
    if (!wanted.includes(this.selected)) this.selected = this.line.points.length ? this.line.points.length - 1 : "start";
    this.paper.resize(width);
    this.renderSheet();
    this.renderHandles(wanted);
    this.renderControls();
  }

  renderSheet() {
    const { paper, line } = this;
    const off = this.faults.filter((fault) => !ABOUT_POINTS.includes(fault.step)).map((fault) => fault.place - 1);
    const segments = line.segments();
    const labels = segments.flatMap(({ from, to, label }, n) => {
      const [[x0, y0], [x1, y1]] = [paper.toScreen(from), paper.toScreen(to)];
      const text = x1 - x0 > 64 || off.includes(n) ? `${off.includes(n) ? "✗ " : ""}${label}` : "";
      return shape("text", { class: "reading", x: (x0 + x1) / 2, y: Math.max((y0 + y1) / 2 - 10, 26) }, text);
    });
    this.sheet.setAttribute("viewBox", `0 0 ${paper.width} ${paper.height}`);
    this.sheet.replaceChildren(
      ...paper.grid(),
      paper.window(
        ...off.map((n) => paper.polyline([segments[n].from, segments[n].to], "off")),
        paper.polyline(line.vertices(), "drawn"),
        ...(this.right ? [paper.polyline(this.right, "right")] : []),
      ),
      ...labels,
    );
  }

  renderHandles(wanted) {
    for (const [handle, button] of this.handles) {
      if (wanted.includes(handle)) continue;
      this.handles.delete(handle);
      button.remove();
    }
    for (const handle of wanted) {
      if (!this.handles.has(handle)) this.handles.set(handle, this.newHandle(handle));
      const button = this.handles.get(handle);
      const [left, top] = this.paper.toScreen(this.line.position(handle));
      Object.assign(button.style, { left: `${left}px`, top: `${top}px` });
      button.ariaLabel = this.line.describe(handle);
      button.classList.toggle("selected", handle === this.selected);
      button.classList.toggle("off", this.faults.some((fault) => ABOUT_POINTS.includes(fault.step) && fault.place - 1 === handle));
    }
  }

  renderControls() {
    const point = this.line.points[this.selected];
    this.part("status").textContent = this.line.describe(this.selected);
    this.part("frequency-label").textContent = say("frequency", { unit: this.paper.unit });
    this.part("value-label").textContent = point ? say("value", { unit: this.Line.unit }) : this.Line.endLabel;
    Object.assign(this.part("frequency"), { disabled: !point, value: point ? frequencyAt(point.x) : "" });
    this.part("value").value = Number((point?.y ?? this.line.state[this.selected]).toFixed(2));
    this.part("delete").disabled = !point;
    this.part("undo").disabled = !this.past.length;
    this.part("overlay").ariaPressed = String(Boolean(this.right));
  }
}
