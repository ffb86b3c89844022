babel input.js -o out.js
no-private out.js
node load.cjs
