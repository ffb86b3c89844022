import { parentPort } from "node:worker_threads";
import { runTask, type Task } from "./task.js";

parentPort?.on("message", (tasks: Task[]) => parentPort?.postMessage(tasks.map((task) => runTask(task, "room"))));
