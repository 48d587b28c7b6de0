/** The path after a colon, as in `payload:items[0]['unit price']`. The tree holds it as a call of `:`, with a literal for each step. */
import { STRING } from "../../../runtime/types.js";
import { numberLiteral, parseString } from "./literals.js";
import type { Syntax } from "./syntax.js";
import type { Tokens } from "./tokens.js";

function nameStep(value: string): Syntax {
  return { kind: "literal", type: STRING, value };
}

/** Spark puts a name into the text of a path as it is, so a dot within backquotes starts another step. */
function nameSteps(tokens: Tokens): Syntax[] {
  return tokens.name().split(".").map(nameStep);
}

function seesBracketedStep(tokens: Tokens): boolean {
  const { kind, text } = tokens.peek(1);
  const isIndex = kind === "number" && /^\d+$/.test(text);
  return tokens.sees("[") && (kind === "string" || isIndex) && tokens.peek(2).key === "]";
}

export function parseVariantPath(tokens: Tokens): Syntax[] {
  const steps = seesBracketedStep(tokens) ? [] : nameSteps(tokens);
  for (;;) {
    if (seesBracketedStep(tokens)) {
      tokens.next();
      steps.push(tokens.peek().kind === "string" ? nameStep(parseString(tokens)) : numberLiteral(tokens.next().text));
      tokens.next();
    } else if (tokens.isName(1) && tokens.accept(".")) steps.push(...nameSteps(tokens));
    else return steps;
  }
}
