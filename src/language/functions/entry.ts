/** What a function is: its names, its signatures as data, and what a call of it resolves to. */

import { foldCall } from "../../../codegen/passes/fold-constants.js";
import { call, literal, OPAQUE, staticArg } from "../../../codegen/tree/build.js";
import { extended } from "../../../codegen/tree/extended.js";
import type { Node, Variable } from "../../../codegen/tree/nodes.js";
import type { Operation } from "../../../codegen/tree/operation.js";
import { collationNamed } from "../../../runtime/collations/collation.js";
import type { Span } from "../../../runtime/errors.js";
import { type Data, type Kernel, prepared } from "../../../runtime/prepared.js";
import { collatedType, type DataType } from "../../../runtime/types.js";
import type { Value } from "../../../runtime/values.js";
import type { Settings } from "../settings.js";
import { IN_EXPRESSION, requireCollation } from "../typing/collations.js";
import { ANY, type ExpectedType, type TypeSet, toSet } from "../typing/type-sets.js";

/** What a function can know of a call besides its arguments. */
export interface Context extends Settings {
  /** The name that the function was called by, in lower case. */
  readonly name: string;
  /** Each argument's own name or alias, where it has one. */
  readonly argumentNames: readonly (string | undefined)[];
  /** For an argument that is a lambda, its variables, those that it leaves unnamed included. The argument is its body. */
  readonly variables: readonly (readonly Variable[])[];
  /** For a function with a `CollationRule`: the collation that it works in, unless that is UTF8_BINARY. */
  readonly collation: string | undefined;
  /** Where the call is written. */
  readonly span: Span | undefined;
}

export interface Param {
  readonly name: string;
  /** The argument is cast to one of these types. For a lambda, its body is. */
  readonly expected: TypeSet;
  readonly isOptional?: boolean;
  /** What an omitted argument stands for. Without this, it is `undefined`. */
  readonly fallback?: Node;
  /** It takes all the remaining arguments: at least one, unless it is optional. */
  readonly isRest?: boolean;
  /** The argument must be the same on every row, and is given as a literal. */
  readonly isConstant?: boolean;
  /** Spark's error class for one that is not, where that is not the usual one. */
  readonly inconstantClass?: string;
  /** For a lambda: its variables, from the arguments before it. */
  readonly takes?: (args: readonly Node[], settings: Settings) => readonly Variable[];
  /** How many of them the lambda must name. */
  readonly fewest?: number;
}

type ParamSpec = ExpectedType | Omit<Param, "name">;

function specOf(spec: ParamSpec): Omit<Param, "name"> {
  return "expected" in spec ? spec : { expected: toSet(spec) };
}

export function optional(spec: ParamSpec): ParamSpec {
  return { ...specOf(spec), isOptional: true };
}

export function defaulting(type: DataType, value: Value): ParamSpec {
  return { expected: toSet(type), isOptional: true, fallback: literal(value, type) };
}

export function rest(spec: ParamSpec): ParamSpec {
  return { ...specOf(spec), isRest: true };
}

export function constant(spec: ParamSpec, inconstantClass?: string): ParamSpec {
  return { ...specOf(spec), isConstant: true, inconstantClass };
}

export function lambda(fewest: number, takes: Param["takes"], body: ExpectedType = ANY): ParamSpec {
  return { expected: toSet(body), takes, fewest };
}

export type Resolve = (args: readonly Node[], context: Context) => Node;

export interface Signature {
  readonly params: readonly Param[];
  readonly resolve: Resolve;
}

/**
 * For a function of strings whose result has a collation, or depends on one. It is given plain strings all the same.
 * A function that has no rule ignores collations, and its strings are plain.
 */
export interface CollationRule {
  /** The collation is that of the first argument, or the one in which all the arguments meet. */
  readonly from: "first" | "all";
  /** The names of the collations that the function cannot take. */
  readonly refuses?: RegExp;
}

export const OF_FIRST: CollationRule = { from: "first" };
export const OF_ALL: CollationRule = { from: "all" };
/** ICU has no search that ignores accents but not case. */
export const SEARCHING: CollationRule = { from: "all", refuses: /(?<!_CI)_AI/ };

/** The call of a kernel that takes the collation last. It is undefined if the strings are plain. */
export function inCollation(kernel: Kernel, args: readonly Node[], type: DataType, context: Context): Node | undefined {
  const { name, collation } = context;
  if (!collation) return undefined;
  requireCollation(collatedType(collation), IN_EXPRESSION);
  return call({ name, kernel }, args, type, [prepared(collationNamed, collation)]);
}

/** A signature that is one call of a kernel. */
interface KernelSpec extends Omit<Operation, "name"> {
  readonly returns: DataType | ((...args: Node[]) => DataType);
  /** Further arguments for the kernel, after the function's own. */
  readonly staticArgs?: (context: Context, ...args: Node[]) => readonly Data[];
  /** Error classes that give NULL outside ANSI mode. */
  readonly legacyNullOn?: readonly string[];
  /** The kernel for strings that have a collation, which it takes last. */
  readonly collated?: Kernel;
}

export type SignatureSpec = { readonly params: Readonly<Record<string, ParamSpec>> } & (
  | { readonly resolve: Resolve }
  | KernelSpec
);

/** What a function's definition says of it. The build takes this out, so only a `.data.ts` module can read it. */
export interface Manual {
  /** One line. */
  readonly doc: string;
  /** A call, and its result as `CAST(… AS STRING)` gives it. One that differs from run to run has no result. */
  readonly example: readonly [expression: string, result?: string];
  /**
   * How PySpark, and so the Column API, differs. `literals` are the parameters that take a string as itself and not as a
   * column's name, as a constant one always does; that holds under each of the function's names `except` these.
   */
  readonly pyspark?: Partial<Record<"literals" | "except" | "otherNames", readonly string[]>>;
}

export interface Entry extends Partial<Manual> {
  readonly names: readonly string[];
  /** A call takes the first that fits its arguments as they are, or else the first that they can be cast to. */
  readonly signatures: readonly Signature[];
  /** A call makes rows and not a value. It resolves to a `GeneratorLoop`. */
  readonly generates?: boolean;
  readonly collation?: CollationRule;
  /** For a function that a script defines. */
  readonly defined?: {
    /** What Spark calls it in the name of a column. */
    readonly label: string;
    /** It makes a table. A call then resolves to a struct of its arguments, which its query takes. */
    readonly isTable: boolean;
    /** Its body is held to `allowFunctions`, so the function itself need not be listed there. */
    readonly isAlwaysAllowed: boolean;
  };
}

function callingKernel({ returns, staticArgs, legacyNullOn, collated, ...operation }: KernelSpec): Resolve {
  return (args, context) => {
    const given = [
      ...args.map((arg) => arg ?? staticArg(undefined)),
      ...(staticArgs?.(context, ...args).map(staticArg) ?? []),
    ];
    const nullOnInMode = context.ansi ? undefined : legacyNullOn;
    const nullOn = operation.nullOn ?? nullOnInMode;
    const type = typeof returns === "function" ? returns(...args) : returns;
    const collatedCall = collated && inCollation(collated, given, type, context);
    return collatedCall ?? call(extended(operation, { name: context.name, nullOn }), given, type);
  };
}

function signatureOf({ params, ...spec }: SignatureSpec): Signature {
  const named = Object.entries(params).map(([name, param]) => ({ name, ...specOf(param) }));
  return { params: named, resolve: "resolve" in spec ? spec.resolve : callingKernel(spec) };
}

/** Defines a function. `names` is its name and its aliases, with spaces between. */
export function define(
  names: string,
  {
    doc,
    example,
    pyspark,
    collation,
    ...spec
  }: Manual & Pick<Entry, "collation"> & (SignatureSpec | { readonly overloads: readonly SignatureSpec[] }),
): Entry {
  const signatures = ("overloads" in spec ? spec.overloads : [spec]).map(signatureOf);
  return { names: names.split(" "), doc, example, pyspark, collation, signatures };
}

/**
 * What a kernel makes of a pattern, a path, a format or a zone, as an argument for another kernel. From constants it is
 * made once; from anything else on each row, where the kernel should `remember` it. It is NULL if an argument is.
 */
export function prepare(kernel: Kernel, ...args: Node[]): Node {
  return foldCall(call({ name: kernel.name, kernel, prepares: true }, args, OPAQUE));
}
