import QuickLRU from 'quick-lru';
export function run() {
  const cache = new QuickLRU({ maxSize: 500 });
  let hits = 0, seed = 7;
  for (let i = 0; i < 50000; i++) {
    const key = (seed = (seed * 16807) % 2147483647) % 900;
    if (cache.get(key) === undefined) cache.set(key, i);
    else hits++;
  }
  return hits;
}
