rollup -c --silent
no-private out.js
node -e 'const vm = require("vm"), page = vm.createContext(), code = require("fs").readFileSync("out.js", "utf8");
vm.runInContext(code, page); vm.runInContext(code, page); console.log(...Object.keys(page), new page.Lib.Box().x, page.Lib.late)'
