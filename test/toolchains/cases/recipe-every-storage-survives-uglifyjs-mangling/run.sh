echo native "$(node input.js)"
for storage in weakmap adaptive symbol property; do
  downlevel-private transpile input.js --storage $storage -o lowered.js
  uglifyjs lowered.js --compress --mangle --mangle-props -o mangled.js
  echo $storage "$(node mangled.js)"
done
