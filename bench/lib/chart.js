const OURS = ["adaptive", "symbol", "weakmap"];
const [WIDTH, LEFT, TOP, ROW] = [720, 170, 44, 26];

/** Draws the time of each build, as a multiple of native's, as an SVG bar chart. */
export function drawChart({ engine, workloads, ratios: { lead: _, ...ratios } }) {
  const bars = Object.entries({ native: 1, ...ratios }).sort(([, a], [, b]) => a - b);
  const scale = (WIDTH - LEFT - 70) / bars.at(-1)[1];
  const height = TOP + bars.length * ROW + 12;
  const title = `Run time as a multiple of native code's (${engine}, geometric mean of ${workloads} workloads)`;
  const rows = bars.map(([name, ratio], index) => {
    const [y, isOurs, length] = [TOP + index * ROW, OURS.includes(name), Math.round(ratio * scale)];
    return [
      `<text x="${LEFT - 10}" y="${y + 14}" text-anchor="end"${isOurs ? ' font-weight="bold"' : ""}>${isOurs ? `ours, ${name}` : name}</text>`,
      `<rect x="${LEFT}" y="${y}" width="${length}" height="18" rx="2" fill="${isOurs ? "#0969da" : "#afb8c1"}"/>`,
      `<text x="${LEFT + length + 8}" y="${y + 14}">${ratio.toFixed(1)}×</text>`,
    ].join("");
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="14" fill="#1f2328">`,
    `<title>${title}</title>`,
    `<rect width="${WIDTH}" height="${height}" rx="6" fill="#fff"/>`,
    `<text x="16" y="26">${title}</text>`,
    ...rows,
    "</svg>\n",
  ].join("\n");
}
