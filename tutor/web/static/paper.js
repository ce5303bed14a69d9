// Semilog paper on the screen. A position x is log10 of the frequency.

import { shape } from "./dom.js";
import { say } from "./say.js";

const MARGIN = { left: 54, right: 18, top: 14, bottom: 40 };
const ROUND_VALUES = [1, 1.2, 1.4, 1.6, 1.8, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9];
const SUPERSCRIPTS = { "-": "⁻", ...Object.fromEntries([..."⁰¹²³⁴⁵⁶⁷⁸⁹"].entries()) };

export const minus = (value) => String(value).replace("-", "−");
export const frequencyAt = (x) => Number((10 ** x).toPrecision(4));

export class Paper {
  constructor(decades, scale, unit) {
    Object.assign(this, { decades, scale, unit });
    // The places that a point snaps to.
    this.stops = [];
    for (let decade = decades.low; decade < decades.high; decade += 1) {
      this.stops.push(...ROUND_VALUES.map((value) => decade + Math.log10(value)));
    }
    this.stops.shift();
  }

  resize(width) {
    this.width = width;
    this.height = Math.round(Math.min(420, Math.max(300, width * 0.5)));
    this.frame = { left: MARGIN.left, right: width - MARGIN.right, top: MARGIN.top, bottom: this.height - MARGIN.bottom };
  }

  toScreen({ x, y }) {
    const { decades, scale, frame } = this;
    return [
      frame.left + ((frame.right - frame.left) * (x - decades.low)) / (decades.high - decades.low),
      frame.bottom - ((frame.bottom - frame.top) * (y - scale.low)) / (scale.high - scale.low),
    ];
  }

  fromScreen(left, top) {
    const { decades, scale, frame } = this;
    return {
      x: decades.low + ((decades.high - decades.low) * (left - frame.left)) / (frame.right - frame.left),
      y: scale.low + ((scale.high - scale.low) * (frame.bottom - top)) / (frame.bottom - frame.top),
    };
  }

  get unitsPerPixel() {
    return (this.scale.high - this.scale.low) / (this.frame.bottom - this.frame.top);
  }

  clamp(y) {
    return Math.max(this.scale.low, Math.min(y, this.scale.high));
  }

  holds({ x, y }) {
    return x > this.decades.low && x < this.decades.high && y === this.clamp(y);
  }

  polyline(points, className) {
    return shape("polyline", { class: className, points: points.map((point) => this.toScreen(point).join(",")).join(" ") });
  }

  // An inner picture that cuts off whatever leaves the frame.
  window(...shapes) {
    const { left, right, top, bottom } = this.frame;
    const [width, height] = [right - left, bottom - top];
    const inner = shape("svg", { x: left, y: top, width, height, viewBox: `${left} ${top} ${width} ${height}` });
    inner.append(...shapes);
    return inner;
  }

  grid() {
    const { decades, scale, frame } = this;
    const upright = (x, kind) => this.polyline([scale.low, scale.high].map((y) => ({ x, y })), kind);
    const every = Math.ceil((34 * (decades.high - decades.low)) / (frame.right - frame.left));
    const shapes = [];
    for (let x = decades.low; x <= decades.high; x += 1) {
      for (let n = 2; n < 10 && x < decades.high && every === 1; n += 1) shapes.push(upright(x + Math.log10(n), "fine"));
      shapes.push(upright(x, "rule"));
      const label = `10${[...String(x)].map((digit) => SUPERSCRIPTS[digit]).join("")}`;
      if ((x - decades.low) % every === 0) shapes.push(shape("text", { x: this.toScreen({ x, y: 0 })[0], y: frame.bottom + 18 }, label));
    }
    for (let y = scale.low; y <= scale.high; y += scale.step) {
      shapes.push(this.polyline([decades.low, decades.high].map((x) => ({ x, y })), "rule"));
      shapes.push(shape("text", { class: "tick", x: frame.left - 15, y: this.toScreen({ x: 0, y })[1] + 4 }, minus(y)));
    }
    shapes.push(shape("text", { x: (frame.left + frame.right) / 2, y: this.height - 4 }, say("frequency", { unit: this.unit })));
    return shapes;
  }
}
