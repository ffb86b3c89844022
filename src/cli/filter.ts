/** Applies `--ignore`, `--only` and the inputs that start with `!`. */
import { resolve } from "node:path";
import type { PathSelection } from "../paths/selection.js";
import { pathKey } from "../paths/spelling.js";
import type { Command } from "./arguments.js";
import type { FoundFile } from "./walk.js";

/** The filter for the files of one input, whose folder is `root`. */
export class InputFilter {
  private readonly excluded: PathSelection | undefined;
  private readonly ignored: PathSelection | undefined;
  private readonly wanted: PathSelection | undefined;
  /** In place, a file that is left out must not be reached through a link. In an output folder, each name is a file. */
  private readonly throughLinks: boolean;

  constructor(
    private readonly command: Command,
    root: string,
  ) {
    this.throughLinks = command.inPlace || !command.outDir;
    const select = (patterns: string[]): PathSelection | undefined => {
      if (!patterns.length) return undefined;
      const { PathSelection }: typeof import("../paths/selection.js") = require("../paths/selection.js");
      return new PathSelection(patterns, [...new Set([resolve("."), resolve(root)])], this.throughLinks);
    };
    [this.excluded, this.ignored, this.wanted] = [command.excluded, command.ignore, command.only].map(select);
  }

  /** It is no input at all, so it is not copied either. */
  excludes(file: FoundFile): boolean {
    return this.excluded?.has(this.keysOf(file)) ?? false;
  }

  selects(file: FoundFile): boolean {
    return !this.ignored?.has(this.keysOf(file)) && this.wanted?.has(this.keysOf(file)) !== false;
  }

  enters(folder: FoundFile): boolean {
    if (this.excluded?.hasAllIn(this.keysOf(folder))) return false;
    if (this.command.copyFiles) return true;
    return !this.ignored?.hasAllIn(this.keysOf(folder)) && !this.wanted?.hasNothingIn(this.keysOf(folder));
  }

  private keysOf({ path, real }: FoundFile): string[] {
    const absolute = resolve(path);
    return (this.throughLinks && real !== absolute ? [absolute, real] : [absolute]).map(pathKey);
  }
}
