import { MAX_DEPTH, MAX_FILE_MEGABYTES } from "../common/limits.js";

export const HELP = `Lowers JavaScript's private class members.

Usage:
  downlevel-private transpile [inputs...] [options]
  downlevel-private check [inputs...] [options]     List private syntax, or all that --targets lack

Inputs are files, folders or globs. A leading ! excludes. With none, or with -, standard input is read.

Output (standard output by default):
  -o, --out-file <file>        Write the one input to this file
  -d, --out-dir <folder>       Write each input into this folder
      --in-place               Overwrite the inputs
  -D, --copy-files             With -d, also copy the files that are not lowered
  -s, --source-maps [inline]   Write source maps, beside the code or inside it. With --in-place or -D,
                               the maps that exist are kept up to date, unless you give -s false
  -w, --watch                  Go on, and rebuild the files that change

Lowering:
      --storage <kind>         weakmap (default), adaptive, symbol or property
      --public-fields <how>    define (default) or assign
      --runtime <where>        inline (default) or import

Checking:
      --targets <list>         Engines that must run it: "safari 14", "defaults", chrome80, es2020,
                               or auto for the project's browserslist
      --built-ins              Also fail on built-ins that a target lacks, such as Object.hasOwn
      --polyfilled <names>     Built-ins that you have a polyfill for: Object.hasOwn,at
      --json                   Print the findings as one JSON object

For both commands:
      --class-fields <which>   auto (default), or all: every public field and static block too
      --ignore <globs>         Leave these files out
      --only <globs>           Leave all other files out
      --packages <names>       Only the JavaScript of these installed packages, in every copy
      --extensions <list>      Default: .js,.mjs,.cjs,.jsx,.ts,.mts,.cts,.tsx, and for check .html,.htm
      --source-type <type>     unambiguous (default), module, script or commonjs
  -f, --filename <name>        The name of standard input; .ts selects TypeScript

  -q, --quiet                  Print only errors, warnings and findings
  -h, --help                   Print this text
  -v, --version                Print the version

Examples:
  downlevel-private transpile counter.js
  downlevel-private transpile src -d lib --copy-files --source-maps
  downlevel-private transpile "src/**/*.mjs" -d lib --watch
  downlevel-private transpile node_modules --packages lru-cache --in-place --class-fields all
  downlevel-private check dist --class-fields all
  downlevel-private check dist --targets "safari 14, chrome 69"
  downlevel-private check node_modules --extensions .js,.mjs,.cjs

Exit codes: 0 success, 1 bad input, or check found something or read nothing, 2 bad usage.
Limits: ${MAX_FILE_MEGABYTES} MB a file, ${MAX_DEPTH.toLocaleString("en")} levels of nesting.
`;
