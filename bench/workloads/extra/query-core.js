import { QueryClient, QueryObserver } from '@tanstack/query-core';
export function run() {
  const client = new QueryClient();
  let seen = 0;
  const stops = Array.from({ length: 40 }, (_, id) =>
    new QueryObserver(client, { queryKey: ['item', id], enabled: false }).subscribe((result) => { seen += result.data.count; }));
  for (let i = 0; i < 1200; i++) client.setQueryData(['item', i % 40], { count: i });
  for (const stop of stops) stop();
  client.clear();
  return seen;
}
