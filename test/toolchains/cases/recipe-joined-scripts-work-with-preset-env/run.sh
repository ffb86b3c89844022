echo '{ "presets": ["@babel/preset-env"] }' > babel.config.json
babel door.js bell.js -o all.js
(node all.js 2>&1 || true) | grep '^TypeError'
echo '{ "presets": ["@babel/preset-env"], "plugins": ["downlevel-private"] }' > babel.config.json
recipe 'door.js bell.js' | sh -e >&2
node-at 8 all.js
