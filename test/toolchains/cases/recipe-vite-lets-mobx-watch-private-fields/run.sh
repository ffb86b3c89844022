node src/main.mjs
recipe 'include: "src/stores"' > vite.config.mjs
vite build --ssr src/main.mjs --logLevel error
node dist/main.*js
