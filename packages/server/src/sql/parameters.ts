import type { Argument } from '../bind/literal-claims.ts';
import type { Parameter, Tuple } from '../database/wire.ts';
import type { Tables } from './tables.ts';

/** What differs between the runs of a statement. */
export interface Inputs {
  /** Undefined where the tree is the request's own, and so has its literals. */
  readonly arguments?: readonly Argument[];
  /** For an expansion: each column that links it to its parents, and how many rows it may give. */
  readonly links?: readonly Tuple[];
  readonly most?: number;
  /** For a next link: the sort values of the last row served. */
  readonly after?: Tuple;
  /** For a write: the values of its cells. */
  readonly cells?: Tuple;
}

/** A parameter that is worked out for each run. It is kept with its statement, so it must hold nothing of a request. */
export type Late = (inputs: Inputs) => Parameter;

/** Stands for a value in SQL. */
export type Mark = (value: string) => string;

/** Asks for SQL that may differ between callers, such as a policy's. */
export type Question = (tables: Tables, mark: Mark) => readonly string[];

/** No SQL text can hold U+0000, so that delimits a mark. */
const spellMark = (index: number): string => `\0${index}\0`;
const FIRST_MARKS = Array.from({ length: 64 }, (_, index) => spellMark(index));
const markOf = (index: number): string => FIRST_MARKS[index] ?? spellMark(index);

/** A statement's values, which its text refers to by marks until it is complete. */
export class Parameters {
  readonly #values: (Parameter | Late)[] = [];
  readonly #asked: { readonly question: Question; readonly first: number; readonly answer: readonly string[] }[] = [];
  /** The values in the order of their numbers. A mark that the text does not use has none. */
  readonly #order: number[] = [];
  /** How many values come before these. */
  #preceding = 0;

  get questions(): number {
    return this.#asked.length;
  }

  /** For text that goes on from that of another statement, which has `count` values. */
  follow(count: number): void {
    this.#preceding = count;
  }

  mark(value: Parameter | Late): string {
    return markOf(this.#values.push(value) - 1);
  }

  ask(tables: Tables, question: Question): readonly string[] {
    const first = this.#values.length;
    const answer = question(tables, (value) => this.mark(value));
    this.#asked.push({ question, first, answer });
    return answer;
  }

  /** Replaces the marks by `$1` and so on. */
  number(text: string): string {
    const numbers = new Map<string, number>();
    const pieces = text.split('\0');
    for (let i = 1; i < pieces.length; i += 2) {
      const index = pieces[i] ?? '';
      if (!numbers.has(index)) numbers.set(index, this.#preceding + this.#order.push(Number(index)));
      pieces[i] = `$${numbers.get(index)}`;
    }
    return pieces.join('');
  }

  fill(inputs: Inputs, values = this.#values): Parameter[] {
    return this.#order.map((index) => {
      const value = values[index] ?? null;
      return typeof value === 'function' ? value(inputs) : value;
    });
  }

  /** The parameters of a run for the same caller as `filled`, with other inputs. */
  vary(filled: readonly Parameter[], inputs: Inputs): Parameter[] {
    return this.#order.map((index, i) => {
      const value = this.#values[index];
      return typeof value === 'function' ? value(inputs) : (filled[i] ?? null);
    });
  }

  /** Asks every question again, for another caller. Where the answers are the same, so is the statement's text. */
  refill(tables: Tables, inputs: Inputs): Parameter[] | undefined {
    if (this.#asked.length === 0) return this.fill(inputs);
    const values = this.#values.slice();
    let next = 0;
    const mark: Mark = (value) => {
      values[next] = value;
      return markOf(next++);
    };
    for (const { question, first, answer } of this.#asked) {
      next = first;
      const again = question(tables, mark);
      if (again.length !== answer.length) return undefined;
      for (let i = 0; i < again.length; i++) if (again[i] !== answer[i]) return undefined;
    }
    return this.fill(inputs, values);
  }
}
