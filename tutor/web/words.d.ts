// The module that the server makes at /words.js: a message for each name.
declare const words: Record<string, string>;
export default words;
