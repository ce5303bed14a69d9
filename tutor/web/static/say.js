// Sentences in the page's language. The server makes words.js from templates/html/words.j2.

import words from "../words.js";

/**
 * @param {string} name
 * @param {Record<string, string | number>} [holes]
 * @returns {string}
 */
export function say(name, holes = {}) {
  return words[name].replace(/%\((\w+)\)s|%%/g, (_, hole) => (hole ? String(holes[hole]) : "%"));
}
