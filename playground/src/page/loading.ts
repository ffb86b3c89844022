/** The banner that says what is being downloaded, or what could not be. index.html runs it until this script arrives. */
import { byId } from "./dom";

function show(text: string, className: string): void {
  byId("loading-text").textContent = text;
  Object.assign(byId("loading"), { className, hidden: false });
}

export const showLoading = (part: string): void => show(`${part} is loading…`, "");
export const showFailure = (message: string): void => show(message, "bad");

export function showLoaded(): void {
  byId("loading").hidden = true;
}
