// build.mjs fills these in.
/** src/sandbox/runner.ts, bundled. */
declare const RUNNER_CODE: string;
/** What `runtime: "import"` loads, as an ES module and as CommonJS. */
declare const RUNTIME_CODE: { module: string; commonjs: string };

declare module "@babel/standalone" {
  const babel: { transform(code: string, options: object): { code: string } };
  export default babel;
}
