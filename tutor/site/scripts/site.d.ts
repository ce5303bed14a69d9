// In a site, worker.js lies beside site.js.
export { default } from "../../web/site.js";
