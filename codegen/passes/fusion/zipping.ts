/** Fuses a producer that drops no item into one lane of a loop over several arrays. */

import { BOOLEAN } from "../../../runtime/types.js";
import { ifElse, letIn, literal, logical, reference, variable } from "../../tree/build.js";
import { isSkippable } from "../../tree/facts.js";
import { mayStop } from "../../tree/folds.js";
import type { Clause, Loop } from "../../tree/nodes.js";
import { bodyOf } from "../../tree/walk.js";
import { isProducer, mayInterleave, productsOf } from "./joining.js";

export function joinLane(consumer: Loop, index: number): Loop | undefined {
  const lanes = consumer.source.kind === "elements" ? consumer.source.lanes : [];
  const { over: producer, element, present } = lanes[index];
  if (!isProducer(producer) || producer.source.kind !== "elements" || !mayInterleave(producer, consumer))
    return undefined;
  if (producer.clauses.some((clause) => clause.kind === "keep")) return undefined;
  // A later lane that is NULL, or a search that ends early, would leave the producer's body unevaluated.
  const alwaysRuns = !mayStop(consumer.sink) && lanes.slice(index + 1).every((lane) => !lane.over.nullable);
  if (!alwaysRuns && !bodyOf(producer).every(isSkippable)) return undefined;

  const inner = producer.source.lanes.map((lane) => ({
    ...lane,
    present: lane.present ?? variable("present", { type: BOOLEAN, nullable: false }),
  }));
  const flags = inner.map((lane) => reference(lane.present));
  const isPresent = logical("or", flags);
  const [product] = productsOf(producer);
  const bindings = producer.clauses.filter((clause) => clause.kind === "bind");
  const padded = ifElse(isPresent, letIn(bindings, product), literal(null, product.type));
  const clauses: Clause[] = producer.clauses.filter((clause) => clause.kind === "position");
  if (present) clauses.push({ kind: "bind", variable: present, value: isPresent });
  clauses.push({ kind: "bind", variable: element, value: padded }, ...consumer.clauses);
  return { ...consumer, source: { kind: "elements", lanes: lanes.toSpliced(index, 1, ...inner) }, clauses };
}
