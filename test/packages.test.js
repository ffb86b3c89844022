// Published packages, lowered by the command line, still do their jobs.
const { join } = require("node:path");
const { ROOT, sandbox } = require("./support/sandbox.js");

function pdfWith(text) {
  const content = `BT /F1 12 Tf 20 50 Td (${text}) Tj ET`;
  const objects = [
    "<< /Type /Catalog /Pages 2 0 R >>",
    "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
    "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 300 100] /Contents 4 0 R /Resources << /Font << /F1 5 0 R >> >> >>",
    `<< /Length ${content.length} >>\nstream\n${content}\nendstream`,
    "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>",
  ];
  let file = "%PDF-1.4\n";
  let table = "0000000000 65535 f \n";
  for (const [index, object] of objects.entries()) {
    table += `${String(file.length).padStart(10, "0")} 00000 n \n`;
    file += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  return `${file}xref\n0 6\n${table}trailer\n<< /Size 6 /Root 1 0 R >>\nstartxref\n${file.length}\n%%EOF\n`;
}

const JOBS = [
  {
    name: "lru-cache",
    prints: "a,c",
    program: `import { LRUCache } from "lru-cache";
      const cache = new LRUCache({ max: 2 }).set("a", 1).set("b", 2);
      cache.get("a");
      console.log([...cache.set("c", 3).keys()].sort().join());`,
  },
  {
    name: "hono",
    prints: "user 7 404",
    program: `import { Hono } from "hono";
      const app = new Hono().get("/users/:id", (c) => c.text("user " + c.req.param("id")));
      console.log(await (await app.request("/users/7")).text(), (await app.request("/none")).status);`,
  },
  {
    name: "undici",
    prints: "200 got ping",
    program: `import { once } from "node:events";
      import { createServer } from "node:http";
      import { text } from "node:stream/consumers";
      import { fetch } from "undici";
      const server = createServer(async (request, response) => response.end("got " + (await text(request)))).listen(0, "127.0.0.1");
      await once(server, "listening");
      const response = await fetch("http://127.0.0.1:" + server.address().port, { method: "POST", body: "ping" });
      console.log(response.status + " " + (await response.text()));
      process.exit();`,
  },
  {
    name: "pdfjs-dist",
    folder: "legacy/build",
    prints: "Lowered and legible",
    program: `console.log = ((log) => (line) => /^Warning/.test(line) || log(line))(console.log);
      const { getDocument } = await import("pdfjs-dist/legacy/build/pdf.mjs");
      const document = await getDocument({ data: new TextEncoder().encode(${JSON.stringify(pdfWith("Lowered and legible"))}) }).promise;
      console.log((await (await document.getPage(1)).getTextContent()).items.map((item) => item.str).join(""));`,
  },
];

test.concurrent.each(JOBS)("$name", async ({ name, folder = ".", program, prints }) => {
  const box = sandbox({ "main.mjs": program });
  const [source, lowered] = [join(ROOT, "node_modules", name, folder), join("node_modules", name, folder)];
  expect((await box.cli(["check", source])).code).toBe(1);
  expect(await box.cli(["transpile", source, "-d", lowered, "--copy-files"])).toMatchObject({ code: 0 });
  expect(await box.cli(["check", lowered])).toMatchObject({ code: 0, stdout: "" });
  expect(await box.node("main.mjs")).toBe(`${prints}\n`);
});
