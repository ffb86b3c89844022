// The fast-check combinators that the generators are written in.
const fc = require("fast-check");

/** A template whose holes are arbitraries. */
const text = (strings, ...holes) => fc.tuple(...holes).map((values) => String.raw(strings, ...values));
const pick = (...choices) => fc.constantFrom(...choices);
const either = (...choices) =>
  fc.oneof(...choices.map((choice) => (typeof choice === "string" ? fc.constant(choice) : choice)));
const weighted = (weight, arbitrary) => ({ weight, arbitrary });
const many = (arbitrary, maxLength, minLength = 0) =>
  fc.array(arbitrary, { minLength, maxLength }).map((parts) => parts.join("\n"));
/** A choice that takes its first option once it is nested in itself `maxDepth` times. */
const nested = (maxDepth, ...choices) =>
  fc.oneof({ maxDepth, depthSize: "max", depthIdentifier: fc.createDepthIdentifier() }, ...choices);

module.exports = { either, many, nested, pick, text, weighted };
