/** What is used of parse5. The build bundles it into this file. */
export { html, parse } from "parse5";
