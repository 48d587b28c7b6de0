import type {
  BlockStatement,
  Expression,
  Identifier,
  Pattern,
  Statement,
  VariableDeclaration,
  VariableDeclarator,
} from "estree";
import { spend } from "../../runtime/limits.js";
import { isSimple } from "./expressions.js";
import type { Names } from "./names.js";
import { js } from "./template.js";

export type Fill = (block: Block) => void;

/** When the copy of a loop runs, and how it counts. */
export interface LoopCopy {
  readonly test: Expression;
  readonly count: Expression;
}

/** What it costs to write, print and link a statement. It is counted so that `maxSteps` bounds the size of a program. */
export const STEPS_TO_GENERATE = 40;

export function declaration(kind: "const" | "let", id: Pattern, init?: Expression): VariableDeclaration {
  return { type: "VariableDeclaration", kind, declarations: [{ type: "VariableDeclarator", id, init }] };
}

/**
 * A list of statements being written. A compound statement joins its block only when it is complete, so what is
 * added to an outer block in the meantime, such as a declaration, comes before it.
 */
export class Block {
  readonly node: BlockStatement = { type: "BlockStatement", body: [] };
  private remembered: Map<object, unknown> | undefined;
  /** How many times the most repeated code in the block has been doubled. */
  private doublings = 0;

  constructor(
    readonly names: Names,
    readonly parent?: Block,
    /** Whether the block may run many times for one run of its parent. */
    readonly repeats = false,
  ) {}

  /** Whether control has left the block. */
  get ended(): boolean {
    const last = this.node.body.at(-1);
    return last?.type === "ReturnStatement" || last?.type === "BreakStatement";
  }

  add(statement: Statement): void {
    spend(STEPS_TO_GENERATE);
    if (!this.ended) this.node.body.push(statement);
  }

  run(expression: Expression): void {
    this.add({ type: "ExpressionStatement", expression });
  }

  assign(target: Expression, value: Expression): void {
    const fresh = value.type === "Literal" ? this.justDeclared(target) : undefined;
    if (fresh) fresh.init = value;
    else if (target !== value) this.run(js`${target} = ${value}`);
  }

  /** The variable's declaration, if only it and others like it, with literal values, end the block. */
  private justDeclared(target: Expression): VariableDeclarator | undefined {
    for (let i = this.node.body.length - 1; i >= 0; i--) {
      const statement = this.node.body[i];
      const declared = statement.type === "VariableDeclaration" ? statement.declarations[0] : undefined;
      if (declared?.init?.type !== "Literal") break;
      if (declared.id === target) return declared;
    }
    return undefined;
  }

  return(argument: Expression): void {
    this.add({ type: "ReturnStatement", argument });
  }

  constant(hint: string, value: Expression): Identifier {
    return this.declare("const", hint, value);
  }

  variable(hint: string, value: Expression): Identifier {
    return this.declare("let", hint, value);
  }

  private declare(kind: "const" | "let", hint: string, value: Expression): Identifier {
    const name = this.names.fresh(hint);
    this.add(declaration(kind, name, value));
    return name;
  }

  /** The expression in a form that can be used many times. */
  named(hint: string, value: Expression): Expression {
    return isSimple(value) ? value : this.constant(hint, value);
  }

  /** A place here for statements that may be wanted later. It recalls nothing, since what holds by then may not hold here. */
  gap(): Block {
    const gap = new Block(this.names);
    this.add(gap.node);
    return gap;
  }

  /** Notes something that holds from here on, in this block and those within it. */
  remember(key: object, value: unknown): void {
    this.remembered ??= new Map();
    this.remembered.set(key, value);
  }

  recall(key: object): unknown {
    return this.remembered?.get(key) ?? this.parent?.recall(key);
  }

  /** The innermost block around this one that runs at most once for each run of `home`. */
  outsideLoops(home: Block): Block {
    let outside: Block = this;
    for (let block: Block = this; block !== home && block.parent; block = block.parent) {
      if (block.repeats) outside = block.parent;
    }
    return outside;
  }

  /** The body of a compound statement. */
  nested(fill: Fill, repeats = false): BlockStatement {
    const block = new Block(this.names, this, repeats);
    fill(block);
    return block.node;
  }

  if(test: Expression, then: Fill, otherwise?: Fill): void {
    if (test.type === "Literal") {
      const taken = test.value ? then : otherwise;
      taken?.(this);
    } else
      this.add({
        type: "IfStatement",
        test,
        consequent: this.nested(then),
        alternate: otherwise && this.nested(otherwise),
      });
  }

  /**
   * `for (let i = 0; i < count; i++)`. Where the test of `copy` holds, a copy of the loop runs in its place, so that V8
   * optimises each for the values that it sees. Of nested loops only the innermost is copied, so the code at most doubles.
   */
  count(count: Expression, body: (index: Identifier, block: Block) => void, copy?: () => LoopCopy): void {
    const index = this.names.fresh("i");
    const inner = new Block(this.names, this, true);
    body(index, inner);
    const init = declaration("let", index, js`0`);
    const update = js`${index}++`;
    const loop = (end: Expression): Statement => ({
      type: "ForStatement",
      init,
      test: js`${index} < ${end}`,
      update,
      body: inner.node,
    });
    if (!copy || inner.doublings > 0) return this.add(loop(count));
    const { test, count: ownCount } = copy();
    this.add({ type: "IfStatement", test, consequent: loop(ownCount), alternate: loop(count) });
    this.noteDoublings(1);
  }

  /**
   * `general` is right in every case, and `quick` does the same where `isUnusual` does not hold. The quick form is left
   * out where the code has been doubled twice already, so that nothing is written more than four times.
   */
  inTwoForms(isUnusual: Expression, general: Fill, quick: Fill): void {
    const generalForm = new Block(this.names, this);
    general(generalForm);
    if (generalForm.doublings > 1) return this.add(generalForm.node);
    const quickForm = new Block(this.names, this);
    quick(quickForm);
    this.add({ type: "IfStatement", test: isUnusual, consequent: generalForm.node, alternate: quickForm.node });
    this.noteDoublings(Math.max(generalForm.doublings, quickForm.doublings) + 1);
  }

  /** Keeps this block and those around it from being written again. */
  forbidCopies(): void {
    this.noteDoublings(Infinity);
  }

  private noteDoublings(count: number): void {
    if (count <= this.doublings) return;
    this.doublings = count;
    this.parent?.noteDoublings(count);
  }

  /** Statements that `leave` jumps out of. */
  escapable(hint: string, fill: (block: Block, leave: Fill) => void): void {
    const label = this.names.fresh(hint);
    let isLeft = false;
    const leave: Fill = (from) => {
      isLeft = true;
      from.add({ type: "BreakStatement", label });
    };
    const body = this.nested((block) => fill(block, leave));
    this.add(isLeft ? { type: "LabeledStatement", label, body } : body);
  }
}
