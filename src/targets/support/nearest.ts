/** The name that a misspelt word was likeliest meant to be, if one is close. */
export function nearest(word: string, names: readonly string[]): string | undefined {
  let best: string | undefined;
  let least = word.length < 5 ? 2 : 3;
  for (const name of names) {
    const edits = distance(word.toLowerCase(), name.toLowerCase());
    if (edits < least) [best, least] = [name, edits];
  }
  return best;
}

/** How many letters must be added, dropped or changed. */
function distance(one: string, other: string): number {
  let above = Array.from({ length: other.length + 1 }, (_, index) => index);
  for (let row = 0; row < one.length; row++) {
    const costs = [row + 1];
    for (let column = 0; column < other.length; column++) {
      const change = (above[column] as number) + (one[row] === other[column] ? 0 : 1);
      costs.push(Math.min(change, (above[column + 1] as number) + 1, (costs[column] as number) + 1));
    }
    above = costs;
  }
  return above[other.length] as number;
}
