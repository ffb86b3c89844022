/**
 * Runs the visitor's code in a worker, inside a frame with an origin of its own and no network. So
 * it can reach neither the page nor its storage, and an endless loop holds up nothing.
 */
import { type Job, MAX_LINES, type Report } from "./protocol";

export const TIME_LIMIT_SECONDS = 3;
const MAX_LINE_LENGTH = 2000;

const FRAME = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' blob: data:; worker-src blob:">
<script>
  onmessage = ({ data: { runner, job }, ports: [reports, control] }) => {
    onmessage = null;
    const worker = new Worker(URL.createObjectURL(new Blob([runner], { type: "text/javascript" })));
    worker.postMessage(job, [reports]);
    control.onmessage = () => (worker.terminate(), control.postMessage(0));
  };
</script>`;

export interface Outcome {
  lines: string[];
  ending: "finished" | "timed out" | "stopped";
  milliseconds?: number;
  /** There was no `run` function, so the whole program was timed. */
  isWhole?: boolean;
}

export function execute(job: Job, signal: AbortSignal): Promise<Outcome> {
  const frame = Object.assign(document.createElement("iframe"), { hidden: true, srcdoc: FRAME });
  frame.setAttribute("sandbox", "allow-scripts");
  const [reports, control] = [new MessageChannel(), new MessageChannel()];
  const lines: string[] = [];
  return new Promise((resolve) => {
    const end = (ending: Outcome["ending"], more?: Partial<Outcome>): void => {
      clearTimeout(timer);
      signal.removeEventListener("abort", stop);
      reports.port1.close();
      control.port1.onmessage = () => frame.remove();
      control.port1.postMessage(0);
      resolve({ lines, ending, ...more });
    };
    const stop = (): void => end("stopped");
    const timer = setTimeout(() => end("timed out"), TIME_LIMIT_SECONDS * 1000);
    signal.addEventListener("abort", stop);
    reports.port1.onmessage = ({ data }: MessageEvent<Report>) => {
      if ("done" in data) end("finished", { milliseconds: Number(data.milliseconds), isWhole: Boolean(data.isWhole) });
      else if (lines.length < MAX_LINES) lines.push(String(data.line).slice(0, MAX_LINE_LENGTH));
      else lines[MAX_LINES] = `(Only the first ${MAX_LINES} lines are shown and compared.)`;
    };
    frame.onload = () =>
      frame.contentWindow?.postMessage({ runner: RUNNER_CODE, job }, "*", [reports.port2, control.port2]);
    document.body.append(frame);
    if (signal.aborted) stop();
  });
}
