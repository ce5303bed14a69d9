// The scan: one box or the whole page, with names covered and the right lines laid over a drawing.

import { pictureOf } from "./api.js";
import { byId, find, shape } from "./dom.js";

/** @import { Box, Line, Rect } from "./types.js" */

/**
 * `page` is a place among the script's pages, when the whole page is shown. `shift` moves the lines.
 * @typedef {{ page: number | null, names: boolean, lines: boolean, shift: [number, number] }} View
 */

// In points, round a box: people write over its edges.
const MARGINS = { exact: 13, rough: 40 };

/**
 * @param {Rect} rect
 * @param {number} by
 * @returns {Rect}
 */
export const grown = ([x, y, width, height], by) => [x - by, y - by, width + 2 * by, height + 2 * by];

/**
 * @param {Rect} rect
 * @param {string} className
 */
const rectangle = ([x, y, width, height], className) => shape("rect", { x, y, width, height, class: className });

/**
 * @param {Box} box
 * @param {string} address
 */
export const scanOf = (box, address) => shape("image", { href: address, width: box.size[0], height: box.size[1] });

/**
 * Gives the function that shows it, so that the picture and the key change at one moment.
 * @param {Box} box
 * @param {View} view
 */
export async function preparePicture(box, view) {
  const place = view.page ?? box.page;
  const page = place === null ? null : box.pages[place];
  const address = page && (await pictureOf(page));
  return () => {
    const picture = find("#picture", SVGSVGElement);
    const isOwnPage = place === box.page;
    /** @type {Rect} */
    let shown = [0, 0, ...box.size];
    if (view.page === null && box.rect && page?.fit !== "none") shown = grown(box.rect, MARGINS[page?.fit ?? "exact"]);
    picture.setAttribute("viewBox", shown.join(" "));
    find("main", HTMLElement).classList.toggle("tall", shown[3] > 0.55 * shown[2]);
    const layers = page && address ? [scanOf(box, address)] : [];
    if (page && !view.names) layers.push(...page.private.map((rect) => rectangle(rect, "private")));
    if (view.page !== null && isOwnPage && box.rect && page?.fit !== "none") layers.push(rectangle(box.rect, "box"));
    if (isOwnPage && view.lines && box.overlay) {
      layers.push(shape("g", { transform: `translate(${view.shift})` }, ...box.overlay.flatMap(linesOf)));
    }
    picture.replaceChildren(clipped(shown, layers));
    byId("about-scan").textContent = about(box, view);
  };
}

/**
 * @param {Rect} rect
 * @param {Node[]} children
 */
function clipped(rect, children) {
  const [x, y, width, height] = rect;
  return shape("svg", { x, y, width, height, viewBox: rect.join(" ") }, ...children);
}

/** @param {NonNullable<Box["overlay"]>[number]} plot */
function linesOf({ frame, band, right, own }) {
  /** @type {(lines: Line[], attributes: Record<string, string | number>) => Element[]} */
  const drawn = (lines, attributes) => lines.map((line) => shape("polyline", { points: line.join(" "), ...attributes }));
  const lines = [
    ...drawn(right, { class: "band", "stroke-width": 2 * band }),
    ...drawn(right, { class: "right" }),
    ...drawn(own, { class: "own" }),
  ];
  return [clipped(frame, lines), rectangle(frame, "frame")];
}

/**
 * @param {Box} box
 * @param {View} view
 */
function about(box, view) {
  if (view.page !== null) {
    const { number } = box.pages[view.page];
    return `${number ? `Page ${number}` : "A further leaf"}. Left and right turn the pages.`;
  }
  if (box.page === null) return `Page ${box.sheetPage} of this script is missing.`;
  const { fit } = box.pages[box.page];
  const said = [{ exact: "", rough: "This page is placed only roughly.", none: "This page was assigned by hand." }[fit]];
  if (box.pages[box.page].hasStrayInk) said.push("This page has writing outside its boxes: press P.");
  if (box.pages.some(({ number }) => number === null)) said.push("This script has a further leaf.");
  if (box.overlay && view.lines) {
    said.push("Green: the right lines and their tolerance.");
    if (box.overlay.some(({ own }) => own.length)) said.push("Dashed: what the student’s own numbers give.");
    said.push("Shift and the arrows move them.");
  }
  return said.join(" ");
}
