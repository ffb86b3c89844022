/**
 * Rewrites a call, tag or optional chain with a private link. Each receiver runs once, and the
 * callee's `this` is that receiver: the record must never leak.
 *   before: next()?.#onChange(value)
 *   after:  _t = next(), _t === null || _t === void 0 ? void 0 : _call(_callable(_private.of(_t).onChange, …), _t, value)
 */
import type * as t from "@babel/types";
import * as b from "../../tree/build.js";
import { framed } from "../../tree/edits.js";
import { constantKey, isAnonymousFunction, unwrap, wrapped } from "../../tree/shapes.js";
import { parentOf, type Site } from "../../tree/site.js";
import { ownBranches } from "../../tree/trace.js";
import { continuesChain, isOptionalLink } from "../analyse/uses.js";
import type { Passing } from "../plan/conventions.js";
import type { EmitContext } from "./context.js";

export interface PrivateLink {
  passing: Passing;
  /** Whether the receiver can be read again instead of being held in a temporary. */
  isRepeatable: boolean;
  /** What an error calls the member, if that may be no function. */
  label: string | undefined;
  reference(receiver: t.Expression): t.Expression;
}

interface Tools {
  context: EmitContext;
  links: Map<t.Node, PrivateLink>;
  temporary(): string;
}

type MemberLink = t.MemberExpression | t.OptionalMemberExpression;
type CallLink = t.CallExpression | t.OptionalCallExpression | t.TaggedTemplateExpression | t.Decorator;
type ChainLink = MemberLink | CallLink | t.UnaryExpression;

export function rewriteChain(site: Site, tools: Tools): t.Expression {
  const top = site.node;
  const links = [top as ChainLink];
  for (let link = top as ChainLink; continuesChain(link, unwrap(operandOf(link))); links.push(link)) {
    link = unwrap(operandOf(link)) as ChainLink;
  }
  links.reverse();
  const { node: parent } = parentOf(wrapped(site));
  if (parent.type === "Decorator" && top.type === "MemberExpression") links.push(parent);
  const chain = new Chain(operandOf(links[0] as ChainLink), tools);
  links.forEach((link, position) => {
    chain.add(link, links[position + 1]);
  });
  return chain.close(b.nothing());
}

function operandOf(link: ChainLink): t.Expression {
  if (link.type === "UnaryExpression") return link.argument;
  return (
    "object" in link ? link.object : "tag" in link ? link.tag : (link as t.CallExpression).callee
  ) as t.Expression;
}

function isCall(link: ChainLink | undefined): link is CallLink {
  return link !== undefined && ("callee" in link || "tag" in link || link.type === "Decorator");
}

class Chain {
  /** If any of these holds, the rest of the chain is skipped. */
  private skipped: t.Expression | undefined;
  /** What is evaluated before the first of those tests. */
  private subject: t.Expression | undefined;
  /** What the next call must be given. */
  private receiver: { object: t.Expression; passing: Passing; label: string | undefined } | undefined;
  private held: t.Node | undefined;

  constructor(
    private value: t.Expression,
    private readonly tools: Tools,
  ) {}

  add(link: ChainLink, next: ChainLink | undefined): void {
    if (link.type === "UnaryExpression") {
      this.value = b.unary("delete", this.value);
      this.close(b.truth());
      return;
    }
    const isRepeatable = this.tools.links.get(link)?.isRepeatable ?? false;
    // A plain call on an optional chain means parentheses, which end the short circuit.
    if (!isOptionalLink(link)) this.close(b.nothing());
    else if (link.optional) this.skipIfNullish(isRepeatable);
    if (link.type === "Decorator") this.bind();
    else if (isCall(link)) this.call(link);
    else this.access(link, next, isRepeatable);
    this.value.loc = link.loc;
  }

  close(valueIfSkipped: t.Expression): t.Expression {
    if (this.skipped) {
      const choice = ownBranches(b.conditional(this.skipped, valueIfSkipped, this.value));
      // The subject stands apart, so that the whole still starts with code of the user's.
      this.value = b.sequence(this.subject as t.Expression, choice);
    }
    this.skipped = undefined;
    return this.value;
  }

  /** Makes the current value readable a second time, and gives that second read. */
  private hold(isRepeatable: boolean): t.Expression {
    const value = unwrap(this.value);
    if (value.type === "Super") return b.self();
    if (isRepeatable || value === this.held || value.type === "ThisExpression") return b.again(value);
    const name = this.tools.temporary();
    // The temporary must not lend its name to a function.
    this.value = b.assign(b.id(name), isAnonymousFunction(value) ? b.sequence(b.zero(), this.value) : this.value);
    return b.id(name);
  }

  /** Strict comparisons, because `document.all == null`. */
  private skipIfNullish(isRepeatable: boolean): void {
    const again = this.hold(isRepeatable);
    if (!this.skipped) this.subject = this.value;
    const isNull = b.equals(this.skipped ? this.value : b.again(again), { type: "NullLiteral" });
    this.skipped = b.or(this.skipped ? b.or(this.skipped, isNull) : isNull, b.equals(b.again(again), b.nothing()));
    this.value = again;
    this.held = isRepeatable ? undefined : again;
  }

  private access(link: MemberLink, next: ChainLink | undefined, isRepeatable: boolean): void {
    const own = this.tools.links.get(link);
    // A public member keeps its receiver by itself, unless it is parted from its call.
    const isParted = next?.type !== "OptionalCallExpression" || next.optional;
    const passing = !isCall(next) ? "not-at-all" : (own?.passing ?? (isParted ? "as-this" : "not-at-all"));
    const label = own ? own.label : (constantKey({ key: link.property, computed: link.computed }) ?? "The member");
    this.receiver = passing === "not-at-all" ? undefined : { object: this.hold(isRepeatable), passing, label };
    this.value = own
      ? own.reference(this.value)
      : { type: "MemberExpression", object: this.value, property: link.property, computed: link.computed };
  }

  /** A decorator is called later, and still gets its receiver as `this`. */
  private bind(): void {
    if (!this.receiver) return;
    const ids = (...names: string[]): t.Identifier[] => names.map(b.id);
    const bound = b.arrow(
      ids("value", "context"),
      this.tools.context.helper("call", ...ids("decorator", "receiver", "value", "context")),
    );
    this.value = b.call(b.arrow(ids("decorator", "receiver"), bound), this.value, this.receiver.object);
  }

  private call(link: Exclude<CallLink, t.Decorator>): void {
    const values = link.type === "TaggedTemplateExpression" ? templateArguments(link.quasi) : link.arguments;
    const { receiver, value: callee } = this;
    this.receiver = undefined;
    const { context } = this.tools;
    // Without this, the engine's error would be "_call is not a function".
    const checked = (label?: string): t.Expression =>
      label ? context.helper("callable", callee, b.string(label)) : callee;
    const call = receiver?.passing === "as-this" ? context.helper("call", checked(receiver.label)) : b.call(callee);
    if (receiver?.passing === "as-this") call.callee.loc = ("property" in callee ? callee.property : callee).loc;
    call.arguments = [...call.arguments, ...(receiver ? [receiver.object] : []), ...values];
    this.value =
      link.type === "TaggedTemplateExpression"
        ? call
        : framed(call, link, link.typeArguments ?? link.typeParameters ?? link.callee);
  }
}

/** The strings still come from one tagged template at this position, so they keep their identity [GetTemplateObject]. */
function templateArguments(template: t.TemplateLiteral): t.Expression[] {
  const tag = b.arrow([b.id("strings")], b.id("strings"));
  // Any value would do, but terser refuses a raw `\u` that follows a number.
  const quasi: t.TemplateLiteral = {
    type: "TemplateLiteral",
    quasis: template.quasis,
    expressions: template.expressions.map(() => b.array([])),
  };
  return [{ type: "TaggedTemplateExpression", tag, quasi }, ...(template.expressions as t.Expression[])];
}
