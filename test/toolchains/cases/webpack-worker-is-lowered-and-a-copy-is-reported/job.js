postMessage(new (class { #id = 1; id = this.#id; })().id);
