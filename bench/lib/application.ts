// The entry of a typical application: about 3% of its code is in classes with private members.
import { MutationObserver, QueryClient, QueryObserver } from "@tanstack/query-core";
import * as dates from "date-fns";
import * as lodash from "lodash-es";
import { createElement } from "react";
import { createRoot } from "react-dom/client";
import * as three from "three";
import * as z from "zod";

class Store<Value> {
  #client = new QueryClient();
  #values: Value[] = [];
  label = "edit 0";

  watch(key: string): QueryObserver {
    return new QueryObserver(this.#client, { queryKey: [key, this.#values.length] });
  }
}

console.log(new Store<number>().watch("a"), MutationObserver, dates, lodash, three, z, createElement, createRoot);
