/** A script that is only copied must keep its bytes, so private syntax in it gets a warning. */
import { diagnostic, formatWarning } from "../../common/diagnostics.js";
import { privateClassesIn } from "./compiler.js";
import { needsLowering } from "./modules.js";

export const isNamedLikeScript = (filename: string): boolean => /\.[cm]?js(\?|$)/.test(filename);

export function warningAboutCopy(filename: string, read: () => string): string | undefined {
  return isNamedLikeScript(filename) ? warningAboutScript(filename, read()) : undefined;
}

function warningAboutScript(filename: string, code: string): string | undefined {
  const [first] = needsLowering(code, {}) ? privateClassesIn(code, filename) : [];
  return (
    first && formatWarning({ ...diagnostic("copied-private-syntax", `${first.names[0]}`), filename, loc: first.loc })
  );
}

/** A small asset is copied into a script as a URL. */
export function warningsAboutInlinedCopies(chunkName: string, code: string): string[] {
  const urls = code.match(/data:(?:text|application)\/javascript;base64,[\w+/=]+/g) ?? [];
  const scripts = urls.map((url) => Buffer.from(url.slice(url.indexOf(",")), "base64").toString());
  return scripts.flatMap((script) => warningAboutScript(`a data URL in the chunk ${chunkName}`, script) ?? []);
}
