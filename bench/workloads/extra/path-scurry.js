import { PathScurryPosix } from 'path-scurry/raw';
const paths = Array.from({ length: 1500 }, (_, i) => `src/part${i % 12}/../area${i % 31}/unit${i % 97}/file${i}.js`);
export function run() {
  const tree = new PathScurryPosix('/project');
  let length = 0;
  for (let round = 0; round < 3; round++) {
    for (const path of paths) {
      const entry = tree.cwd.resolve(path);
      length += entry.fullpath().length + entry.relative().length + entry.depth() + (entry.isUnknown() ? 1 : 0);
    }
  }
  return length;
}
