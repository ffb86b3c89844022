/**
 * Runs the visitor's code in a worker, inside a frame with an origin of its own and no network. So
 * it can reach neither the page nor its storage, and an endless loop holds up nothing.
 */
import type { BuiltInError, Job, Line, Report, Timing } from "./protocol";

export const TIME_LIMIT_SECONDS = 3;
const START_LIMIT_SECONDS = 20;

// Firefox holds a module's own imports in a worker to worker-src.
const FRAME = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' blob: data:; worker-src blob: data:">
<script>
  onmessage = ({ data: { runner, job }, ports: [reports, control] }) => {
    onmessage = null;
    const worker = new Worker(URL.createObjectURL(new Blob([runner], { type: "text/javascript" })));
    worker.postMessage(job, [reports]);
    control.onmessage = () => (worker.terminate(), control.postMessage(0));
  };
</script>`;

export interface Outcome {
  ending: "finished" | "timed out" | "overflowed" | "stopped" | "never started";
  lines: Line[];
  errors: BuiltInError[];
  listeningTo?: string;
  /** The program asked for something on the network. */
  isOffline?: boolean;
  timing?: Timing;
}

export function execute(job: Job, signal: AbortSignal): Promise<Outcome> {
  const frame = Object.assign(document.createElement("iframe"), { hidden: true, srcdoc: FRAME });
  frame.setAttribute("sandbox", "allow-scripts");
  const [reports, control] = [new MessageChannel(), new MessageChannel()];
  const outcome: Omit<Outcome, "ending"> = { lines: [], errors: [] };
  return new Promise((resolve) => {
    const end = (ending: Outcome["ending"]): void => {
      clearTimeout(timer);
      signal.removeEventListener("abort", stop);
      reports.port1.onmessage = null;
      reports.port1.close();
      control.port1.onmessage = () => frame.remove();
      control.port1.postMessage(0);
      resolve({ ...outcome, ending });
    };
    const stop = (): void => end("stopped");
    let timer = setTimeout(() => end("never started"), START_LIMIT_SECONDS * 1000);
    signal.addEventListener("abort", stop);
    reports.port1.onmessage = ({ data: report }: MessageEvent<Report>) => {
      switch (report.kind) {
        case "started":
          clearTimeout(timer);
          timer = setTimeout(() => end("timed out"), TIME_LIMIT_SECONDS * 1000);
          break;
        case "lines":
          outcome.lines.push(...report.lines);
          break;
        case "error":
          outcome.errors.push(report.error);
          break;
        case "listening":
          outcome.listeningTo = report.to;
          break;
        case "offline":
          outcome.isOffline = true;
          break;
        case "overflowed":
          return end("overflowed");
        case "finished":
          outcome.timing = report.timing;
          return end("finished");
      }
    };
    frame.onload = () =>
      frame.contentWindow?.postMessage({ runner: RUNNER_CODE, job }, "*", [reports.port2, control.port2]);
    document.body.append(frame);
    if (signal.aborted) stop();
  });
}
