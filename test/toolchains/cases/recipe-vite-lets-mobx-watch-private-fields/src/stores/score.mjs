import { makeAutoObservable } from "mobx";
export class Score {
  #points = 0;
  constructor() { makeAutoObservable(this); }
  win() { this.#points++; }
  get points() { return this.#points; }
}
