// The neighbours of webpack and Rspack, and webpack's compiler of TypeScript and JSX.
module.exports = function (code, map) {
  const { change } = this.getOptions();
  const result = change(code, this.resourcePath);
  this.callback(null, result.code, result.map ? JSON.parse(result.map) : map);
};
