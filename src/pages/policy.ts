/** A content security policy can allow an inline script by its hash. The browser then blocks the lowered script. */
import { createHash } from "node:crypto";
import { headerValues, type PageElement } from "./elements.js";

/** For an inline script, the first of these that a policy has decides. */
const DIRECTIVES = ["script-src-elem", "script-src", "default-src"];

/** The algorithm by which the page's own policy names scripts, if it does. */
export function hashAlgorithmOf(elements: PageElement[]): string | undefined {
  for (const policy of headerValues(elements, "content-security-policy")) {
    const directives = policy.toLowerCase().split(";");
    const [deciding = ""] = DIRECTIVES.flatMap((name) =>
      directives.filter((text) => text.trim().split(/\s/)[0] === name),
    );
    const algorithm = /'(sha(?:256|384|512))-/.exec(deciding)?.[1];
    if (algorithm) return algorithm;
  }
  return undefined;
}

/** The browser hashes the text that its parser gives, in which every line ends with `\n` and NUL is replaced. */
export function hashSource(code: string, algorithm: string): string {
  const parsed = code.replace(/\r\n?/g, "\n").replace(/\0/g, "\uFFFD");
  return `${algorithm}-${createHash(algorithm).update(parsed).digest("base64")}`;
}
