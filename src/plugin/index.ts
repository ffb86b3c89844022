/** The Babel host: finds classes as Babel traverses, and hands each to the lowering. */
import type { ConfigAPI, PluginObj, PluginPass, template } from "@babel/core";
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { checkOptions, type Options, optionRules, withDefaults } from "../common/options.js";
import { assumedStorage } from "../lower/storage.js";
import { FileLowering, type Settings } from "./file-lowering.js";
import { PLUGIN_NAME } from "./neighbours.js";
import { withoutPlaces } from "./unmapped.js";

export interface BabelApi extends ConfigAPI {
  types: typeof t;
  template: typeof template;
  assumption(name: string): boolean | undefined;
}

interface State extends PluginPass {
  lowering: FileLowering;
}

export function createPlugin(api: BabelApi, options: Options = {}): PluginObj<State> {
  api.assertVersion("^7.22.0 || ^8.0.0");
  checkOptions(options, optionRules);
  const settings: Settings = {
    options: withDefaults({ ...options, storage: options.storage ?? assumedStorage((name) => api.assumption(name)) }),
    assignsPublicFields: options.publicFields
      ? options.publicFields === "assign"
      : api.assumption("setPublicClassFields"),
    isWrapped: api.caller((caller) => caller?.name === "babel-jest"),
    parseExpression: (code) => withoutPlaces(api.template.expression.ast(code, { preserveComments: true }), api.types),
    types: api.types,
    babelVersion: api.version,
  };
  return {
    name: PLUGIN_NAME,
    manipulateOptions(_options, parserOptions) {
      parserOptions.plugins.push("decoratorAutoAccessors");
    },
    pre(file) {
      this.lowering = new FileLowering(file, settings);
    },
    post() {
      this.lowering.end();
    },
    visitor: {
      Program: {
        enter(_path, { lowering }) {
          lowering.begin();
        },
        exit(_path, { lowering }) {
          lowering.finish();
        },
      },
      Function(path, { lowering }) {
        lowering.enterFunction(path);
      },
      // preset-env lowers a class on entering it, before any ClassBody visitor has its turn.
      Class: {
        enter(path, { lowering }) {
          lowering.lower(path);
        },
        // Ember's transform compiles a member's decorators when it gets to that member.
        exit(path, { lowering }) {
          if (lowering.lower(path)) path.requeue();
        },
      },
      // Another plugin may have added private members on entering the class.
      ClassBody(path, { lowering }) {
        if (lowering.lower(path.parentPath as NodePath<t.Class>) && !path.parentPath.isClass()) path.skip();
      },
    },
  };
}
