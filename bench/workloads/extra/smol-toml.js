import { parse, stringify } from 'smol-toml';

const text = Array.from({ length: 200 }, (_, i) =>
  `[[runs]]\nid = ${i}\nday = 2024-03-${String(1 + i % 28).padStart(2, '0')}\nstart = 2024-03-01T08:${String(i % 60).padStart(2, '0')}:00Z\nlap = 00:01:${String(i % 60).padStart(2, '0')}`).join('\n');
export function run() {
  return stringify(parse(text)).length;
}
