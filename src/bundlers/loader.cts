import "../common/supported-node.js";
import { loader } from "./webpack/loader.js";

const entry: { (this: never, content: never): void; raw: true } = Object.assign(loader as () => void, {
  raw: true as const,
});

// Node finds the named exports of a CommonJS file by reading it for such an assignment.
module.exports.raw = true;

export = entry;
