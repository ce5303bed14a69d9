// What the site's scripts use of Node, and the values that the build writes into them.

declare module "node:fs" {
  export function readFileSync(path: string, encoding: string): string;
}
declare module "node:url" {
  export function pathToFileURL(path: string): URL;
}
declare const process: { argv: string[]; exitCode: number };

/** In offline.js. `files` are kept from the first visit, and `packs` once they have been fetched. */
declare const BUILD: { id: string; files: string[]; packs: string[]; sizes: Record<string, number> };
