cp -r vendor node_modules
echo 'module.exports = () => ({ plugins: [] });' > cures.cjs
node --openssl-legacy-provider build.cjs | grep -c "Can't resolve"
cat > cures.cjs <<END
module.exports = (webpack) => ({ $(recipe 'alias:'), plugins: [$(recipe 'module.request'), $(recipe '^new webpack.IgnorePlugin')] });
END
node --openssl-legacy-provider build.cjs
downlevel-private check dist --targets "node 10" >&2
node-at 10 dist/main.js
