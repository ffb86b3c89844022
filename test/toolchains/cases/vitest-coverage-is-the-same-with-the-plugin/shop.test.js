import { expect, test } from "vitest";
import { Shop, Till } from "./shop.js";

test("sells", () => {
  const shop = Shop.open();
  shop.restock();
  expect([shop.sell(), shop.describe(), new Till().round(1)]).toEqual([0, "[object Object]undefined", 1]);
});
