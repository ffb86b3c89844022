import downlevelPrivate from "babel-plugin-downlevel-private/vite";
import { createServer } from "vite";

const server = await createServer({
  configFile: false,
  logLevel: "error",
  cacheDir: ".vite",
  optimizeDeps: { noDiscovery: true },
  server: { middlewareMode: true, ws: false, watch: null },
  plugins: [downlevelPrivate()],
});
const get = async (url) => (await server.transformRequest(url)).code;
try {
  console.log((await get("/page.css?direct")).trim());
} finally {
  await server.close();
}
