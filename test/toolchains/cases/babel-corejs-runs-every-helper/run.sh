for storage in weakmap adaptive symbol; do
  echo '{ "sourceType": "script", "presets": [["@babel/preset-env", { "targets": "ie 11" }]], "plugins": [["downlevel-private", { "storage": "'$storage'" }], ["@babel/plugin-transform-runtime", { "corejs": 3 }]] }' > babel.config.json
  babel input.js -o out.js
  no-private out.js
  node out.js
done
