/** Reads the tokens of a header in JSON or a notation like it, for a parser by recursive descent. */
export class TokenReader {
  /** The index of the next character. */
  position = 0;
  readonly #text: string;
  readonly #token: RegExp;
  readonly #errorAt: (position: number) => Error;

  /** `token` is a sticky pattern for any token. Its first group captures a mark, such as a bracket or a comma. */
  constructor(text: string, token: RegExp, errorAt: (position: number) => Error) {
    this.#text = text;
    this.#token = token;
    this.#errorAt = errorAt;
  }

  fail(): never {
    throw this.#errorAt(this.position);
  }

  next(): RegExpExecArray {
    this.#token.lastIndex = this.position;
    const token = this.#token.exec(this.#text) ?? this.fail();
    this.position = this.#token.lastIndex;
    return token;
  }

  /** Moves past the next token if it is this mark, and tells whether it was. */
  takes(mark: string): boolean {
    const before = this.position;
    if (this.next()[1] === mark) return true;
    this.position = before;
    return false;
  }

  expect(mark: string): void {
    if (!this.takes(mark)) this.fail();
  }

  /** Moves past the end of a string whose opening quote has been read, and gives its content with the escapes in it. */
  restOfString(quote: string): string {
    const text = this.#text;
    const start = this.position;
    while (text[this.position] !== quote) {
      if (this.position >= text.length) this.fail();
      this.position += text[this.position] === "\\" ? 2 : 1;
    }
    return text.slice(start, this.position++);
  }

  /** Whether only white space is left. */
  isAtEnd(): boolean {
    return this.#text.slice(this.position).trim() === "";
  }
}
