/** Each entry loads this first: an older Node can parse it, and would stop at a syntax error in what follows. */
const version = (typeof process === "object" && process.versions && process.versions.node) || "";
const parts = version.split(".").map(Number) as [number, number];

if (version && (parts[0] < 14 || (parts[0] === 14 && parts[1] < 18))) {
  const error = new Error(`babel-plugin-downlevel-private needs Node 14.18 or later, and this is Node ${version}.`);
  error.stack = error.message;
  throw error;
}

export {};
