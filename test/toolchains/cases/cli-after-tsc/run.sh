tsc >&2
downlevel-private transpile lib --in-place --source-maps
no-private lib
node --enable-source-maps lib/a.js
