/** XHTML and SVG files are not among them: they are XML, which has other rules. */
export const PAGE_EXTENSIONS = [".html", ".htm"];

export function isPage(filename: string | undefined): boolean {
  return PAGE_EXTENSIONS.some((extension) => filename?.toLowerCase().endsWith(extension));
}
