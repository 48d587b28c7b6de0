import {
  cosineSimilarity,
  euclideanDistance,
  innerProduct,
  normaliseVector,
  vectorNorm,
} from "../../runtime/numbers/vectors.js";
import type { Kernel } from "../../runtime/prepared.js";
import { arrayType, type DataType, FLOAT } from "../../runtime/types.js";
import { defaulting, define, type Entry } from "../language/functions/entry.js";
import { Family } from "../language/functions/family.js";
import { strictly } from "../language/typing/type-sets.js";

const VECTOR = strictly(arrayType(FLOAT));

function ofTwo(name: string, doc: string, result: string, kernel: Kernel): Entry {
  return define(name, {
    doc: `${doc} of two FLOAT vectors of one size.`,
    example: [`${name}(array(3F, 4F), array(3F, 0F))`, result],
    params: { left: VECTOR, right: VECTOR },
    returns: FLOAT,
    kernel,
    returnsNull: true,
  });
}

function byNorm(name: string, doc: string, result: string, kernel: Kernel, returns: DataType): Entry {
  return define(name, {
    doc: `${doc} The degree is 1F, 2F or \`float('inf')\`.`,
    example: [`${name}(array(3F, 4F), 2F)`, result],
    params: { vector: VECTOR, degree: { ...defaulting(FLOAT, 2), expected: strictly(FLOAT) } },
    returns,
    kernel,
    returnsNull: true,
  });
}

export const vectors = new Family("Vectors", [
  ofTwo("vector_inner_product", "The dot product", "9.0", innerProduct),
  ofTwo("vector_l2_distance", "The length of the difference", "4.0", euclideanDistance),
  ofTwo("vector_cosine_similarity", "The cosine of the angle", "0.6", cosineSimilarity),
  byNorm("vector_norm", "The length of a FLOAT vector.", "5.0", vectorNorm, FLOAT),
  byNorm("vector_normalize", "A FLOAT vector over its length.", "[0.6, 0.8]", normaliseVector, arrayType(FLOAT)),
]);
