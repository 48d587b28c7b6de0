/** Recognises a sort that orders its elements by keys, whichever way its comparator is spelled. */

import { BOOLEAN, INT } from "../../../runtime/types.js";
import { call, literal, reference } from "../../tree/build.js";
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

/** The node with each shared part written out where it is used. */
function unshared(node: Node): Node {
  if (node.kind === "let" && node.lazy) return unshared(node.body);
  return node.kind === "reference" && node.variable.computes
    ? unshared(node.variable.computes)
    : mapChildren(node, unshared);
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
    this.order = rewrite(unshared(sort.order), (node) => this.noted(foldNode(node)));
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
    if (direction === 0 || this.sideOf(second) !== -direction || !equivalent(key, this.ofLeft(second))) return node;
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

function orderOfComparator(sort: Sort): SortOrder | undefined {
  if (!isSkippable(sort.order) || factsOf(sort.order).size > LARGEST_COMPARATOR || factsOf(sort.order).hasLoop)
    return undefined;
  const comparator = new Comparator(sort);
  if (!comparator.isLexicographic()) return undefined;
  const partsOfItem = (parts: readonly Node[]) => (item: Node) =>
    parts.map((part) => substitute(part, sort.left, item));
  const precedes: SortOrder["precedes"] = (ours, theirs) => {
    const order = comparator.replacing(({ key, direction }, { operation, args }) => {
      const operands = direction > 0 ? [ours[key], theirs[key]] : [theirs[key], ours[key]];
      return call(operation, [...operands, ...args.slice(2)], BOOLEAN);
    });
    return exceeds(literal(0, INT), order);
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
  if (node.kind !== "call" || !node.operation.sortsBy) return undefined;
  const { sortsBy } = node.operation;
  return { array: node.args[0], keysOf: (item) => [item], guardsOf: () => [], precedes: ([a], [b]) => sortsBy(a, b) };
}
