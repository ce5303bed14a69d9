// The two kinds of line that a student draws. They know geometry only; the server judges them.
// A handle is the index of a point, or "start" or "end" for an outer segment.

import { frequencyAt, minus } from "./paper.js";
import { say } from "./say.js";

const RULER = 20;
const RULER_PULL = 5;
const nearestMultiple = (value, unit) => unit * Math.round(value / unit) + 0;

class Line {
  constructor(paper, state) {
    this.paper = paper;
    const isSound = (saved) => saved.points.every((p) => paper.holds(p)) && Number.isFinite(saved.start + saved.end);
    this.state = Array.isArray(state?.points) && isSound(state) ? state : { points: [], start: 0, end: 0 };
  }

  get points() {
    return this.state.points;
  }

  nearestStop(x, stops = this.paper.stops) {
    return stops.reduce((best, stop) => (Math.abs(stop - x) < Math.abs(best - x) ? stop : best), stops[0]);
  }

  // A point cannot pass its neighbours.
  fits(index, x) {
    const { low, high } = this.paper.decades;
    return x > (this.points[index - 1]?.x ?? low) + 1e-4 && x < (this.points[index + 1]?.x ?? high) - 1e-4;
  }

  add(at) {
    const x = this.nearestStop(at.x, this.paper.stops.filter((stop) => this.points.every((p) => Math.abs(p.x - stop) > 1e-4)));
    if (x === undefined) return null;
    const index = this.points.filter((point) => point.x < x).length;
    this.points.splice(index, 0, { x, y: 0 });
    this.points[index].y = this.snapped(index, this.paper.clamp(at.y));
    return index;
  }

  drag(handle, to) {
    if (typeof handle !== "number") return this.dragEnd(handle, to);
    const point = this.points[handle];
    point.x = this.nearestStop(to.x, this.paper.stops.filter((stop) => this.fits(handle, stop))) ?? point.x;
    point.y = this.snapped(handle, this.paper.clamp(to.y));
  }

  nudge(handle, right, up, far) {
    if (typeof handle !== "number") return this.nudgeEnd(handle, up);
    const point = this.points[handle];
    const beyond = this.paper.stops.filter((stop) => (stop - point.x) * right > 1e-6 && this.fits(handle, stop));
    point.x = this.nearestStop(point.x + (far ? right : 0), beyond) ?? point.x;
    point.y = this.paper.clamp(point.y + up * this.constructor.steps[Number(far)]);
  }

  place(handle, frequency, value) {
    if (typeof handle !== "number") return (this.state[handle] = value);
    if (frequency > 0 && this.fits(handle, Math.log10(frequency))) this.points[handle].x = Math.log10(frequency);
    this.points[handle].y = this.paper.clamp(value);
  }

  describe(handle) {
    const { x, y } = this.points[handle];
    return say("point", { number: handle + 1, frequency: `${frequencyAt(x)} ${this.paper.unit}`, value: `${minus(Number(y.toFixed(1)))} ${this.constructor.unit}` });
  }
}

// `start` and `end` are the slopes of the outer segments, so they keep their tilt when a corner moves.
export class MagnitudeLine extends Line {
  static plot = "magnitude";
  static scale = "decibels";
  static unit = "dB";
  static endLabel = say("slope");
  static steps = [1, 10];
  static ends = ["start", "end"];

  get anchors() {
    const { low, high } = this.paper.decades;
    return this.points.length ? this.points : [{ x: (low + high) / 2, y: 0 }];
  }

  anchor(end) {
    return this.anchors.at(end === "start" ? 0 : -1);
  }

  edge(end) {
    const x = this.paper.decades[end === "start" ? "low" : "high"];
    return { x, y: this.anchor(end).y + this.state[end] * (x - this.anchor(end).x) };
  }

  // Where the outer segment leaves the paper.
  position(handle) {
    if (typeof handle === "number") return this.points[handle];
    const edge = this.edge(handle);
    const y = this.paper.clamp(edge.y);
    return y === edge.y ? edge : { x: edge.x + (y - edge.y) / this.state[handle], y };
  }

  vertices() {
    return [this.edge("start"), ...this.anchors, this.edge("end")];
  }

  segments() {
    const vertices = [this.position("start"), ...this.anchors, this.position("end")];
    return vertices.slice(1).map((to, n) => {
      const from = vertices[n];
      const slope = n === 0 ? this.state.start : n === this.anchors.length ? this.state.end : (to.y - from.y) / (to.x - from.x);
      return { from, to, label: minus(Math.round(slope) + 0) };
    });
  }

  // Like a set square, a neighbour pulls the point onto a slope that is a multiple of 20.
  snapped(index, y) {
    const { x } = this.points[index];
    for (const neighbour of [this.points[index - 1], this.points[index + 1]].filter(Boolean)) {
      const ruled = neighbour.y + nearestMultiple((y - neighbour.y) / (x - neighbour.x), RULER) * (x - neighbour.x);
      if (Math.abs(ruled - y) <= RULER_PULL * this.paper.unitsPerPixel) return this.paper.clamp(ruled);
    }
    return Math.round(y) + 0;
  }

  dragEnd(end, to) {
    const run = Math.max(0.2, (to.x - this.anchor(end).x) * (end === "start" ? -1 : 1));
    this.state[end] = nearestMultiple(((to.y - this.anchor(end).y) / run) * (end === "start" ? -1 : 1), RULER);
  }

  nudgeEnd(end, up) {
    this.state[end] = nearestMultiple(this.state[end] + up * (end === "start" ? -RULER : RULER), RULER);
  }

  describe(handle) {
    if (typeof handle === "number") return super.describe(handle);
    return say(handle === "start" ? "firstSegment" : "lastSegment", { slope: minus(this.state[handle]) });
  }

  submitted() {
    return this.vertices().map(({ x, y }) => [10 ** x, y]);
  }
}

// `start` is the first level; each point is a step to a new one.
export class PhaseLine extends Line {
  static plot = "phase";
  static scale = "degrees";
  static unit = say("degrees");
  static endLabel = say("level");
  static steps = [90, 180];
  static ends = ["start"];

  position(handle) {
    return this.points[handle] ?? { x: this.paper.decades.low, y: this.paper.clamp(this.state.start) };
  }

  segments() {
    const starts = [this.position("start"), ...this.points];
    return starts.map((from, n) => ({ from, to: { x: starts[n + 1]?.x ?? this.paper.decades.high, y: from.y }, label: `${minus(from.y)}°` }));
  }

  vertices() {
    return this.segments().flatMap(({ from, to }) => [from, to]);
  }

  snapped(_, y) {
    return nearestMultiple(y, 90);
  }

  dragEnd(_, to) {
    this.state.start = this.snapped(null, this.paper.clamp(to.y));
  }

  nudgeEnd(_, up) {
    this.state.start = this.paper.clamp(this.state.start + 90 * up);
  }

  describe(handle) {
    return typeof handle === "number" ? super.describe(handle) : say("firstLevel", { level: minus(this.state.start) });
  }

  submitted() {
    return [this.position("start"), ...this.points].map(({ x, y }) => [10 ** x, y]);
  }
}
