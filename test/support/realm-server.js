// Runs the programs that its parent sends, one at a time and each in a fresh realm, and answers with what they print.
const { setImmediate } = require("node:timers/promises");
const { format } = require("node:util");
const vm = require("node:vm");

let failure;
for (const event of ["uncaughtException", "unhandledRejection"]) {
  process.on(event, (error) => {
    failure ??= { error };
  });
}

async function execute({ code, filename, isModule, canCompile }) {
  let stdout = "";
  let timers = 0;
  // Without this constant, which older Nodes lack, the global object has interceptors.
  const context = vm.createContext(vm.constants?.DONT_CONTEXTIFY ?? {}, { codeGeneration: { strings: canCompile } });
  const log = (...values) => {
    stdout += `${format(...values)}\n`;
  };
  const countedTimeout = (action, delay) => {
    timers++;
    setTimeout(() => {
      timers--;
      action();
    }, delay);
  };
  Object.assign(context, { console: { log }, setTimeout: countedTimeout, queueMicrotask, structuredClone, process });
  if (isModule) {
    const module = new vm.SourceTextModule(code, { context, identifier: filename });
    // A fixture can import only itself.
    await module.link(() => module);
    await module.evaluate();
  } else vm.runInContext(code, context, { filename });
  do await setImmediate();
  while (timers);
  await setImmediate();
  if (failure) throw failure.error;
  return stdout;
}

let queue = Promise.resolve();
process.on("message", (job) => {
  queue = queue.then(async () => {
    failure = undefined;
    const answer = await execute(job).then(
      (stdout) => ({ stdout }),
      (error) => ({ error: String(error?.stack ?? error) }),
    );
    process.send(answer);
  });
});
