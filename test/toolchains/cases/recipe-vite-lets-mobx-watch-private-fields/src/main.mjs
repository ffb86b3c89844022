import { autorun } from "mobx";
import { Score } from "./stores/score.mjs";
const [score, seen] = [new Score(), []];
autorun(() => seen.push(score.points));
score.win();
console.log(...seen);
