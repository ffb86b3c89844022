import "../common/supported-node.js";
import { loader } from "./webpack/loader.js";

const entry: { (this: never, content: never): void; raw: true } = Object.assign(loader as () => void, {
  raw: true as const,
});

export = entry;
