import Worker from "worker-loader!./job.js"; globalThis.all = [Worker, new URL("./copy.js", import.meta.url)];
