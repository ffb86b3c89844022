/** The syntax that an engine may lack: what it is called, since when it is JavaScript, and what can remove it. */
import type data from "./support/compat-data.json";

/** What removes a feature from a build. */
export type Remedy =
  /** Our plugin. */
  | "private"
  /** Our plugin, with `classFields: "all"`. */
  | "fields"
  /** A bundler's `target`, or preset-env. */
  | "target"
  /** Only preset-env, or SWC: esbuild and Rolldown go no lower than ES2015. */
  | "preset-env"
  /** preset-env, if the pattern is a literal. */
  | "regexp"
  | "modules"
  | "import-options"
  | "top-level-await"
  | "hashbang"
  /** It is not yet JavaScript, or never will be, and has a compiler of its own. */
  | "compiler"
  | "nothing";

type DataEntry = keyof typeof data.syntax;

export interface Feature {
  title: string;
  /** The title with what the feature looks like, if that helps: `optional chaining (?.)`. */
  description: string;
  /** `"next"` is a proposal, and `"none"` is not even that. */
  edition: number | "next" | "none";
  remedy: Remedy;
  /** An engine has the feature if it has all of these. With none, no engine has it. */
  entries: DataEntry[];
}

function feature(description: string, edition: Feature["edition"], remedy: Remedy, ...entries: DataEntry[]): Feature {
  return { title: description.replace(/ \(.*/, ""), description, edition, remedy, entries };
}

const es2015 = (description: string, ...entries: DataEntry[]): Feature =>
  feature(description, 2015, "preset-env", ...entries);

const MODULES = ["statements.import", "statements.export"] as const;

// biome-ignore format: a table
export const FEATURES = {
  "arrow-function": es2015("arrow function", "functions.arrow_functions"),
  class: es2015("class", "classes", "classes.constructor", "classes.extends", "classes.static", "operators.class", "operators.super"),
  "sloppy-class": es2015("class outside strict mode", "derived.sloppy_class"),
  let: es2015("let", "statements.let"),
  "sloppy-let": es2015("let outside strict mode", "derived.sloppy_let"),
  const: es2015("const", "statements.const"),
  "block-function": es2015("function in a block", "functions.block_level_functions"),
  "default-parameter": es2015("default parameter", "functions.default_parameters"),
  "destructured-default-parameter": es2015("destructured parameter with a default", "functions.default_parameters.destructured_parameter_with_default_value_assignment"),
  "rest-parameter": es2015("rest parameter", "functions.rest_parameters"),
  "destructured-rest-parameter": es2015("destructured rest parameter", "functions.rest_parameters.destructuring"),
  destructuring: es2015("destructuring", "operators.destructuring"),
  "computed-destructuring": es2015("computed key in a pattern", "operators.destructuring.computed_property_names"),
  "array-rest": es2015("array rest", "operators.destructuring.rest_in_arrays"),
  "array-spread": es2015("array spread", "operators.spread", "operators.spread.spread_in_arrays"),
  "call-spread": es2015("spread in a call", "operators.spread.spread_in_function_calls"),
  "shorthand-property": es2015("shorthand property", "grammar.shorthand_object_literals", "operators.object_initializer.shorthand_property_names"),
  "shorthand-method": es2015("shorthand method", "functions.method_definitions", "operators.object_initializer.shorthand_method_names"),
  "computed-key": es2015("computed key", "operators.object_initializer.computed_property_names"),
  "computed-accessor": es2015("computed getter or setter", "functions.get.computed_property_names", "functions.set.computed_property_names"),
  "template-literal": es2015("template literal", "grammar.template_literals"),
  "for-of": es2015("for-of loop", "statements.for_of"),
  generator: es2015("generator", "statements.generator_function", "operators.yield", "operators.yield_star"),
  "new-target": es2015("new.target", "operators.new_target"),
  "binary-octal-literal": es2015("binary or octal literal", "grammar.binary_numeric_literals", "grammar.octal_numeric_literals"),
  "code-point-escape": es2015("code point escape (\\u{})", "grammar.unicode_point_escapes"),

  exponentiation: feature("exponentiation (**)", 2016, "target", "operators.exponentiation", "operators.exponentiation_assignment"),
  "async-function": feature("async function", 2017, "target", "statements.async_function", "operators.async_function", "operators.await", "functions.method_definitions.async_methods"),
  "trailing-comma": feature("trailing comma in a function or call", 2017, "target", "grammar.trailing_commas.trailing_commas_in_functions", "functions.arrow_functions.trailing_comma", "operators.function.trailing_comma", "statements.function.trailing_comma_in_parameters", "statements.generator_function.trailing_comma_in_parameters"),
  "async-generator": feature("async generator", 2018, "target", "statements.async_generator_function", "operators.async_generator_function", "functions.method_definitions.async_generator_methods"),
  "for-await": feature("for await loop", 2018, "target", "statements.for_await_of"),
  "object-rest": feature("object rest", 2018, "target", "operators.destructuring.rest_in_objects"),
  "object-spread": feature("object spread", 2018, "target", "operators.object_initializer.spread_properties", "operators.spread.spread_in_object_literals"),
  "template-invalid-escape": feature("invalid escape in a tagged template", 2018, "nothing", "grammar.template_literals.template_literal_revision"),
  "optional-catch-binding": feature("optional catch binding", 2019, "target", "statements.try_catch.optional_catch_binding"),
  "line-separator-in-string": feature("line separator in a string", 2019, "target", "builtins.JSON.json_superset"),
  "optional-chaining": feature("optional chaining (?.)", 2020, "target", "operators.optional_chaining"),
  "nullish-coalescing": feature("nullish coalescing (??)", 2020, "target", "operators.nullish_coalescing"),
  "bigint-literal": feature("BigInt literal", 2020, "nothing", "builtins.BigInt"),
  "logical-assignment": feature("logical assignment (&&=, ||=, ??=)", 2021, "target", "operators.logical_and_assignment", "operators.logical_or_assignment", "operators.nullish_coalescing_assignment"),
  "numeric-separator": feature("numeric separator", 2021, "target", "grammar.numeric_separators"),
  hashbang: feature("hashbang (#!)", 2023, "hashbang", "grammar.hashbang_comments"),
  using: feature("using declaration", "next", "target", "statements.using"),
  "await-using": feature("await using declaration", "next", "target", "statements.await_using"),

  "public-field": feature("class field", 2022, "fields", "classes.public_class_fields"),
  "static-field": feature("static class field", 2022, "fields", "classes.static.class_fields"),
  "static-block": feature("static block", 2022, "fields", "classes.static.initialization_blocks"),
  "private-field": feature("private field", 2022, "private", "classes.private_class_fields"),
  "static-private-field": feature("static private field", 2022, "private", "classes.private_class_fields", "classes.static.class_fields"),
  "private-method": feature("private method", 2022, "private", "classes.private_class_methods"),
  "private-in": feature("private brand check (in)", 2022, "private", "classes.private_class_fields_in"),
  "optional-private-access": feature("optional private access (?.)", 2022, "private", "derived.optional_private_access"),
  "auto-accessor": feature("auto-accessor", "next", "fields"),

  import: feature("import statement", 2015, "modules", "statements.import"),
  export: feature("export statement", 2015, "modules", "statements.export", "statements.export.default"),
  "module-script": feature("module script", 2015, "modules", ...MODULES),
  "dynamic-import": feature("dynamic import()", 2020, "modules", "operators.import"),
  "import-meta": feature("import.meta", 2020, "modules", "operators.import_meta", ...MODULES),
  "export-namespace": feature("export * as", 2020, "target", "statements.export.namespace"),
  "string-module-name": feature("string as an imported or exported name", 2022, "modules", "statements.import.arbitrary_module_namespace_identifier_names", "statements.export.arbitrary_module_namespace_identifier_names"),
  "top-level-await": feature("top-level await", 2022, "top-level-await", "operators.await.top_level"),
  "dynamic-import-options": feature("second argument of import()", 2025, "import-options", "operators.import.options_parameter", "grammar.trailing_commas.trailing_commas_in_dynamic_import"),
  "import-attributes": feature("import attributes (with)", 2025, "import-options", "statements.import.import_attributes", "statements.import.import_attributes.type_json"),
  "import-assertions": feature("import assertions (assert)", "next", "import-options", "statements.import.import_assertions"),
  "css-import": feature("import of CSS", 2025, "import-options", "statements.import.import_attributes.type_css"),
  "text-import": feature("import of text", "next", "import-options", "statements.import.import_attributes.type_text"),
  "import-defer": feature("import defer", "next", "import-options", "statements.import.defer"),
  "dynamic-import-defer": feature("import.defer()", "next", "import-options", "operators.import.defer"),
  "import-source": feature("import source", "next", "import-options", "statements.import.import_source"),
  "dynamic-import-source": feature("import.source()", "next", "import-options", "operators.import.import_source"),

  "regexp-sticky-flag": feature("regular expression flag y (sticky)", 2015, "nothing", "builtins.RegExp.sticky"),
  "regexp-unicode-flag": feature("regular expression flag u (unicode)", 2015, "regexp", "builtins.RegExp.unicode", "regular_expressions.character_escape.unicode"),
  "regexp-dotall-flag": feature("regular expression flag s (dotAll)", 2018, "regexp", "builtins.RegExp.dotAll"),
  "regexp-indices-flag": feature("regular expression flag d (indices)", 2022, "nothing", "builtins.RegExp.hasIndices"),
  "regexp-sets-flag": feature("regular expression flag v (unicodeSets)", 2024, "regexp", "builtins.RegExp.unicodeSets"),
  "regexp-lookbehind": feature("regular expression lookbehind", 2018, "nothing", "regular_expressions.lookbehind_assertion"),
  "regexp-named-group": feature("regular expression named group", 2018, "regexp", "regular_expressions.named_capturing_group", "regular_expressions.named_backreference"),
  "regexp-property-escape": feature("regular expression Unicode property (\\p{})", 2018, "regexp", "regular_expressions.unicode_character_class_escape"),
  "regexp-duplicate-named-group": feature("regular expression duplicate named group", 2025, "regexp", "regular_expressions.named_capturing_group.duplicate_named_capturing_groups"),
  "regexp-modifier": feature("regular expression modifier (?i:)", 2025, "regexp", "regular_expressions.modifier"),
  "invalid-regexp": feature("invalid regular expression", "none", "nothing", "regular_expressions.buffer_boundary_assertion"),

  decorator: feature("decorator", "next", "compiler"),
  jsx: feature("JSX", "none", "compiler"),
  flow: feature("Flow type", "none", "compiler"),
};

export type FeatureId = keyof typeof FEATURES;
