// The time that each function takes for a step that it is charged, on its worst arguments. A step should be about 50 ns.
// The meter is not public, so this uses the compiler's own parts. The arguments are in the form that kernels take.
import * as internals from "../.cache/internals.js";
import { list } from "./rows.mjs";
import { show } from "./show.mjs";
import { CALLS_WITH_CONSTANTS, TEXTS, WORST_ARGUMENTS } from "./workloads/worst-arguments.mjs";

/**
 * @typedef {object} Trial A call, in which `r.x` is the argument.
 * @property {string} expr
 * @property {string} [title] What to show in place of a long expression.
 * @property {string} type
 * @property {string} argument
 * @property {unknown} value
 */

const { parse, parseDdl, printSql } = internals;

const MAX_STEPS = 500_000;
/** A call is repeated until it has spent about so many steps, so that the clock can see it. */
const STEPS_TIMED = 5000;
const SLOWEST_SHOWN = 30;
const ARGUMENT = parse("r.x");

function readArguments() {
  return Object.entries(WORST_ARGUMENTS).flatMap(([type, values]) => {
    const read = internals.realise(internals.descriptorOf(parseDdl(type)).read("UTC"));
    return Object.entries(values).map(([argument, value]) => ({ type, argument, value: read(value) }));
  });
}

/** The places among the call's arguments where some signature takes the type. */
function placesFor(type, call, signatures) {
  const isTaken = (place) => signatures.some(({ params }) => (params[place] ?? params.at(-1)).expected.has(type));
  return [...call.args.keys()].filter((place) => call.args[place].kind !== "lambda" && isTaken(place));
}

/** The call with the value in each place that takes its type, and in all those places at once. */
function callsWith(given, call, signatures) {
  const type = parseDdl(given.type.replace(/^STRING .*/, "STRING"));
  const places = placesFor(type, call, signatures);
  const choices = places.map((place) => [place]);
  if (places.length > 1) choices.push(places);
  const lists = choices.map((chosen) => call.args.map((arg, i) => (chosen.includes(i) ? ARGUMENT : arg)));
  // A pattern or a path that is a constant is read once, and is then no argument to be weighed.
  if (given.type === "STRING") {
    const constant = { kind: "literal", type, value: given.value };
    for (const place of places) lists.push(call.args.map((arg, i) => (i === place ? constant : varying(arg))));
  }
  return lists.map((args) => ({ ...call, args }));
}

/** The function's example, on each of the arguments. */
function trialsOf({ names, signatures, example }, worst) {
  const call = exampleCall(parse(example[0]), names);
  if (!call) return [];
  return worst.flatMap((given) =>
    callsWith(given, call, signatures).map((each) => ({ expr: printSql(each), ...given })),
  );
}

/** The call of one of these names within the example. */
function exampleCall(syntax, names) {
  if (syntax.kind === "call" && names.includes(syntax.name.toLowerCase())) return syntax;
  const parts = syntax.args ?? (syntax.operand ? [syntax.operand] : []);
  return parts.map((part) => exampleCall(part, names)).find(Boolean);
}

/** The same value, in a form that the optimiser cannot fold. */
function varying(arg) {
  return arg.kind === "lambda" ? arg : parse(`if(r.x IS NULL, NULL, ${printSql(arg)})`);
}

function castTrials(to, worst) {
  return worst.map((given) => ({ expr: `try_cast(r.x AS ${to})`, ...given }));
}

function constantTrials({ call, first }) {
  const varied = call.replace(":first", printSql(varying(parse(first))));
  return Object.entries(TEXTS).map(([argument, value]) => {
    const text = printSql({ kind: "literal", type: parseDdl("STRING"), value });
    return { expr: varied.replace(":text", () => text), title: call, type: "INT", argument, value: 1 };
  });
}

function compiled({ expr, type }) {
  const options = { limits: { maxSteps: MAX_STEPS }, timeZone: "America/Los_Angeles", ansi: false };
  const schema = `rs ARRAY<STRUCT<x: ${type}>>, after INT`;
  try {
    const text = `struct(transform(rs, r -> ${expr}), after)`;
    const analysis = internals.analyseExpression(text, internals.withEveryFamily({ ...options, schema }));
    return internals.runnable(internals.definitionOf(analysis, internals.KERNEL_ROWS)).run;
  } catch (error) {
    if (error.name !== "FiresteelError") throw error;
    return undefined;
  }
}

/**
 * The time and the steps of so many calls, which the getter of the next column reads. A failure ends the row, and so has
 * had all the steps to itself.
 */
function run(f, value, count) {
  let end;
  let steps = MAX_STEPS;
  const row = {
    rs: list(count, () => ({ x: value })),
    get after() {
      end = performance.now();
      steps = MAX_STEPS - internals.stepsLeft();
      return 0;
    },
  };
  const start = performance.now();
  try {
    f(row);
  } catch (error) {
    if (error.name !== "FiresteelError") throw error;
  }
  return { ns: ((end ?? performance.now()) - start) * 1e6, steps };
}

/** Nanoseconds a step: the least of some rounds. */
function timeOf(f, { value }, rounds) {
  const count = Math.ceil(STEPS_TIMED / run(f, value, 1).steps);
  return Math.min(...list(rounds, () => run(f, value, count)).map(({ ns, steps }) => ns / steps));
}

const bySlowness = (a, b) => b.ns - a.ns;

/** The slowest of the trials. Each is timed once, and the slowest few again with more care. */
function slowestOf(trials) {
  const functions = new Map();
  const timed = trials.flatMap((trial) => {
    const key = `${trial.type} ${trial.expr}`;
    if (!functions.has(key)) functions.set(key, compiled(trial));
    const f = functions.get(key);
    return f ? [{ trial, f, ns: timeOf(f, trial, 1) }] : [];
  });
  const suspects = timed.sort(bySlowness).slice(0, 3);
  const [slowest] = suspects.map(({ trial, f }) => ({ trial, ns: timeOf(f, trial, 5) })).sort(bySlowness);
  return { count: timed.length, slowest };
}

function titleOf({ expr, title = expr.slice(0, 60), type, argument }) {
  return `${title} | ${type}: ${argument}`;
}

export function timeSteps() {
  const entries = Object.values(internals.SECTIONS).flat();
  const worst = readArguments();
  const groups = [
    ...entries.filter(({ generates }) => !generates).map((entry) => () => trialsOf(entry, worst)),
    ...Object.keys(WORST_ARGUMENTS).map((to) => () => castTrials(to, worst)),
    ...CALLS_WITH_CONSTANTS.map((call) => () => constantTrials(call)),
  ];
  const results = groups.map((trialsIn) => slowestOf(trialsIn()));
  const slowest = results.flatMap((result) => result.slowest ?? []).sort(bySlowness);
  const table = Object.fromEntries(slowest.slice(0, SLOWEST_SHOWN).map(({ trial, ns }) => [titleOf(trial), { ns }]));
  const count = results.reduce((sum, result) => sum + result.count, 0);
  const median = Math.round(slowest[slowest.length >> 1].ns);
  show(`The worst of ${count} calls, for each of ${slowest.length} functions and casts: nanoseconds a step`, table);
  console.log(`The median is ${median}.`);
}
