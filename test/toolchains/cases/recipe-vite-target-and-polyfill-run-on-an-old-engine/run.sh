vite build --logLevel error
recipe '^npx downlevel-private check dist --targets chrome68$' > prove.sh
sh prove.sh >&2 || echo "exit $?"
recipe 'target: "chrome68"' > vite.config.mjs
vite build --logLevel error
sh prove.sh >&2
(node-at 10 load.cjs 2>&1 || true) | grep -o '\.at is not a function'
sed -i '1i import "core-js/stable";' main.js
vite build --logLevel error
sh prove.sh >&2
node-at 10 load.cjs
