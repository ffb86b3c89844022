for build in native lowered; do
  BUILD=$build vitest run --reporter=tap-flat >&2
  node -p "const { branches, functions, lines } = require('./$build/coverage-summary.json').total;
    [branches.covered, branches.total, functions.covered, functions.total, lines.total].join(' ')"
done
