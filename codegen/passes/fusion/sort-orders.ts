/** Recognises a sort that orders its elements by keys, whichever way its comparator is spelled. */

import { comparatorResult } from "../../../runtime/collections/sorting.js";
import { BOOLEAN, INT } from "../../../runtime/types.js";
import { call, caseWhen, ifElse, literal, logical, reference } from "../../tree/build.js";
import { exceeds } from "../../tree/counting.js";
import { equivalent } from "../../tree/equivalence.js";
import { factsOf, isSkippable, substitute } from "../../tree/facts.js";
import type { Call, Node, Sort } from "../../tree/nodes.js";
import type { OperatorSymbol } from "../../tree/operation.js";
import { mapChildren, rewrite } from "../../tree/walk.js";
import { foldNode } from "../fold-constants.js";

/** It holds for the elements of which no key and no guard is NULL. */
export interface SortOrder {
  readonly array: Node;
  readonly keysOf: (item: Node) => Node[];
  /** What else of an element the comparator tests for NULL. */
  readonly guardsOf: (item: Node) => Node[];
  /** Whether an element with the first keys goes strictly before one with the second. */
  readonly precedes: (ours: readonly Node[], theirs: readonly Node[]) => Node;
}

/** The comparator is tried on each of the 3ⁿ ways in which n keys can compare. */
const MOST_KEYS = 4;
const LARGEST_COMPARATOR = 200;
const LARGEST_SUBTRACTED = 2 ** 30 - 1;

const HOLDS: Partial<Record<OperatorSymbol, (sign: number) => boolean>> = {
  "=": (sign) => sign === 0,
  "<": (sign) => sign < 0,
  "<=": (sign) => sign <= 0,
  ">": (sign) => sign > 0,
  ">=": (sign) => sign >= 0,
};

/** A comparison of one key of the left element with the same key of the right one. */
interface KeyComparison {
  readonly key: number;
  /** 1 if the left element's key is its first operand, and else -1. */
  readonly direction: number;
  readonly holds: (sign: number) => boolean;
}

/** The comparator with each shared part written out where it is used, unless that makes it too large. */
function unshared(order: Node): Node | undefined {
  if (order.kind !== "let" || !order.lazy) return order;
  let whole = order.body;
  for (const { variable, value } of order.bindings.toReversed()) {
    whole = substitute(whole, variable, value);
    if (factsOf(whole).size > LARGEST_COMPARATOR) return undefined;
  }
  return whole;
}

/** Every list of so many signs. */
function signLists(length: number): number[][] {
  if (length === 0) return [[]];
  return signLists(length - 1).flatMap((signs) => [-1, 0, 1].map((sign) => [...signs, sign]));
}

/** What a comparator asks of its two elements. Keys and guards are written in terms of the left one. */
class Comparator {
  readonly keys: Node[] = [];
  readonly guards: Node[] = [];
  private readonly comparisons = new Map<Node, KeyComparison>();
  private readonly order: Node;

  constructor(private readonly sort: Sort) {
    this.order = rewrite(this.withoutDifference(sort.order), (node) => this.noted(foldNode(node)));
  }

  /** `a.k - b.k` has the sign of a comparison, for keys that are not NULL and too small to overflow. */
  private withoutDifference(node: Node): Node {
    if (node.kind !== "call") return node;
    if (node.operation.kernel === comparatorResult) return this.withoutDifference(node.args[0]);
    if (node.operation.operator !== "-") return node;
    const [first, second] = node.args;
    const key = this.ofLeft(first);
    const isLarge = logical("or", [exceeds(key, LARGEST_SUBTRACTED), exceeds(literal(-LARGEST_SUBTRACTED, INT), key)]);
    this.guards.push(ifElse(isLarge, literal(null, INT), literal(0, INT)));
    const branches = [
      { when: exceeds(first, second), value: literal(1, INT) },
      { when: exceeds(second, first), value: literal(-1, INT) },
    ];
    return caseWhen(branches, literal(0, INT), INT);
  }

  /** 1 for a node that depends on the left element alone, -1 for the right, and else 0. */
  private sideOf(node: Node): number {
    const { free } = factsOf(node);
    return Number(free.has(this.sort.left)) - Number(free.has(this.sort.right));
  }

  private ofLeft(node: Node): Node {
    return substitute(node, this.sort.right, reference(this.sort.left));
  }

  private noted(node: Node): Node {
    const holds = node.kind === "call" && node.operation.operator && HOLDS[node.operation.operator];
    if (!holds) return node;
    const [first, second] = node.args;
    const direction = this.sideOf(first);
    const key = this.ofLeft(first);
    const hasBothSides = direction !== 0 && this.sideOf(second) === -direction;
    if (!hasBothSides || !equivalent(key, this.ofLeft(second))) return node;
    if (!this.keys.some((known) => equivalent(known, key))) this.keys.push(key);
    this.comparisons.set(node, { key: this.keys.findIndex((known) => equivalent(known, key)), direction, holds });
    return node;
  }

  /** The comparator with each comparison of keys replaced, and each test for NULL taken to be false. */
  replacing(replace: (comparison: KeyComparison, node: Call) => Node): Node {
    const visit = (node: Node): Node => {
      const comparison = this.comparisons.get(node);
      if (comparison) return replace(comparison, node as Call);
      if (node.kind !== "is-null" || this.sideOf(node.operand) === 0) return foldNode(mapChildren(node, visit));
      const tested = this.ofLeft(node.operand);
      if (![...this.keys, ...this.guards].some((known) => equivalent(known, tested))) this.guards.push(tested);
      return literal(false, BOOLEAN);
    };
    return visit(this.order);
  }

  /** The sign of its result where the keys compare with these signs, or NaN if that depends on anything else. */
  private signFor(signs: readonly number[]): number {
    const result = this.replacing(({ key, direction, holds }) => literal(holds(direction * signs[key]), BOOLEAN));
    return result.kind === "literal" && typeof result.value === "number" ? Math.sign(result.value) : Number.NaN;
  }

  /** Whether the first key that differs decides, each in a direction of its own. */
  isLexicographic(): boolean {
    const { keys } = this;
    if (keys.length === 0 || keys.length > MOST_KEYS) return false;
    const directions = keys.map((_, i) => this.signFor(keys.map((_, j) => Number(i === j))));
    if (directions.includes(0)) return false;
    return signLists(keys.length).every((signs) => {
      const deciding = signs.findIndex((sign) => sign !== 0);
      const expected = deciding < 0 ? 0 : signs[deciding] * directions[deciding];
      return this.signFor(signs) === expected;
    });
  }
}

function isNegative(order: Node): Node {
  if (order.kind !== "case") return foldNode(exceeds(literal(0, INT), order));
  const branches = order.branches.map(({ when, value }) => ({ when, value: isNegative(value) }));
  return caseWhen(branches, isNegative(order.otherwise), BOOLEAN);
}

function orderOfComparator(sort: Sort): SortOrder | undefined {
  const { size, hasLoop, pure } = factsOf(sort.order);
  if (size > LARGEST_COMPARATOR || hasLoop || !pure) return undefined;
  const order = unshared(sort.order);
  if (!order) return undefined;
  const comparator = new Comparator({ ...sort, order });
  // All else in such a comparator has been folded away, and so cannot fail.
  if (!comparator.isLexicographic() || ![...comparator.keys, ...comparator.guards].every(isSkippable)) return undefined;
  const partsOfItem = (parts: readonly Node[]) => (item: Node) =>
    parts.map((part) => substitute(part, sort.left, item));
  const precedes: SortOrder["precedes"] = (ours, theirs) => {
    const sign = comparator.replacing(({ key, direction }, { operation, args }) => {
      const operands = direction > 0 ? [ours[key], theirs[key]] : [theirs[key], ours[key]];
      return call(operation, [...operands, ...args.slice(2)], BOOLEAN);
    });
    return isNegative(sign);
  };
  return {
    array: sort.operand,
    keysOf: partsOfItem(comparator.keys),
    guardsOf: partsOfItem(comparator.guards),
    precedes,
  };
}

export function sortOrderOf(node: Node): SortOrder | undefined {
  if (node.kind === "sort") return orderOfComparator(node);
  if (node.kind !== "call" || !node.sortsBy) return undefined;
  const { sortsBy } = node;
  return { array: node.args[0], keysOf: (item) => [item], guardsOf: () => [], precedes: ([a], [b]) => sortsBy(a, b) };
}
