/** Node's own `util.parseArgs`, for the versions that lack it. The package has no types. */
declare module "@pkgjs/parseargs" {
  type Flag = { type: "string" | "boolean"; short?: string; multiple?: boolean };
  type Value<Of extends Flag> = Of extends { type: "boolean" }
    ? boolean
    : Of extends { multiple: true }
      ? string[]
      : string;

  export function parseArgs<Flags extends Record<string, Flag>>(config: {
    args: string[];
    options: Flags;
    allowPositionals: boolean;
  }): { values: { [Name in keyof Flags]?: Value<Flags[Name]> }; positionals: string[] };
}
