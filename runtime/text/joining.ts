/** Up to so many pieces are quicker added one by one. A long string made so would take many times its length in memory. */
const FEW_PIECES = 64;

/** Joins pieces of text that come one at a time. */
export class Joiner {
  /** The length of the pieces so far, each with a separator. */
  length = 0;
  private count = 0;
  private first = "";
  private others: string[] | undefined;

  constructor(private readonly separator: string) {}

  add(piece: string): void {
    this.length += piece.length + this.separator.length;
    if (this.count < FEW_PIECES) this.first = this.count === 0 ? piece : this.first + this.separator + piece;
    else if (this.others) this.others.push(piece);
    else this.others = [this.first, piece];
    this.count++;
  }

  get text(): string {
    return this.others ? this.others.join(this.separator) : this.first;
  }
}
