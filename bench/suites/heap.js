import { execFileSync } from "node:child_process";
import { printTable, progress, writeWork } from "../lib/report.js";
import { builds } from "./time.js";

const PROGRAM = `
class Token {
  #kind; #start; #end; #line = 1; #flags = 0; #next = null;
  constructor(i) { this.#kind = i & 7; this.#start = i; this.#end = i + 3; }
}
const COUNT = 200000;
const tokens = new Array(COUNT).fill(null);
const used = () => (gc(), gc(), process.memoryUsage().heapUsed);
const before = used();
for (let i = 0; i < COUNT; i++) tokens[i] = new Token(i);
console.log(Math.round((used() - before) / tokens.length));
export {};
`;

export function heap({ nodes }) {
  progress("heap");
  const files = Object.entries(builds).map(([name, build]) => writeWork(`heap/${name}.mjs`, build(PROGRAM)));
  const rows = Object.entries(nodes).map(([version, node]) => [
    `Node ${version}`,
    ...files.map((file) => execFileSync(node, ["--expose-gc", file], { encoding: "utf8" }).trim()),
  ]);
  printTable("Bytes of heap for an instance with six private fields", ["Engine", ...Object.keys(builds)], rows);
}
