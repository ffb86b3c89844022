import Queue from 'yocto-queue';
export function run() {
  const queue = new Queue();
  let sum = 0;
  for (let i = 0; i < 100000; i++) {
    queue.enqueue(i);
    if (queue.size > 64) sum += queue.dequeue();
  }
  return sum;
}
