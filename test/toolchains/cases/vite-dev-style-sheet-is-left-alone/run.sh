node serve.mjs
