import { URLPattern } from 'urlpattern-polyfill/urlpattern';

export function run() {
  let length = 0;
  for (let i = 0; i < 40; i++) {
    const pattern = new URLPattern(`https://:shop.example.com/aisle${i % 8}/:item(\\d+)/*`);
    length += pattern.exec(`https://north.example.com/aisle${i % 8}/${i}/photos`).pathname.groups.item.length;
  }
  return length;
}
