/** A version as one number that sorts rightly: 14.1 is 14_001_000. */
export type Version = number;

/** Of a range of browserslist's, such as `15.2-15.3`, the first. Safari's `TP` is newer than any release. */
export function parseVersion(text: string): Version {
  if (!/^\d/.test(text)) return Number.MAX_SAFE_INTEGER;
  const [major = 0, minor = 0, patch = 0] = text.replace(/-.*/, "").split(".").map(Number);
  return major * 1e6 + Math.min(minor, 999) * 1e3 + Math.min(patch, 999);
}

export function formatVersion(version: Version): string {
  if (version === Number.MAX_SAFE_INTEGER) return "TP";
  return [Math.floor(version / 1e6), Math.floor(version / 1e3) % 1e3, version % 1e3].join(".").replace(/(\.0)+$/, "");
}
