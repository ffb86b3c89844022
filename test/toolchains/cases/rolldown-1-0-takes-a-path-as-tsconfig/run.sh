# A project whose `rolldown` is the oldest that is supported.
mkdir node_modules
cp -r "$MODULES/babel-plugin-downlevel-private" node_modules
ln -s "$MODULES/oldest-rolldown" node_modules/rolldown
node build.mjs
no-private dist
node dist/main.mjs
