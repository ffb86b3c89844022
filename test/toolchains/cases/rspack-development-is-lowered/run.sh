printf 'class A { #x; }\377\376' > clip.bin
node build.mjs
cmp clip.bin dist/clip.bin
node dist/main.js
