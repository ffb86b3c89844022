import { Hono } from 'hono';
const app = new Hono();
app.use(async (c, next) => { c.set('seen', 1); await next(); });
for (const kind of ['users', 'posts', 'tags']) app.get(`/${kind}/:id`, (c) => c.text(`${kind} ${c.req.param('id')} ${c.get('seen')}`));
const requests = Array.from({ length: 30 }, (_, i) => new Request(`http://localhost/${['users', 'posts', 'tags'][i % 3]}/${i}`));
export async function run() {
  let sum = 0;
  for (let i = 0; i < 600; i++) sum += (await app.fetch(requests[i % 30])).status;
  return sum;
}
