/** src/sandbox/runner.ts, bundled. build.mjs fills it in. */
declare const RUNNER_CODE: string;

declare module "@babel/standalone" {
  const babel: { transform(code: string, options: object): { code: string } };
  export default babel;
}
