/** Functional dependencies between the columns and the rows of a query's `from`. */
export class Dependencies {
  readonly #rules: { readonly given: readonly string[]; readonly fixed: string }[] = [];

  /** Notes that two rows which agree in all of `given` agree in `fixed` too. */
  add(given: readonly string[], fixed: string): void {
    this.#rules.push({ given, fixed });
  }

  fix(given: readonly string[], goal: readonly string[]): boolean {
    const known = new Set(given);
    for (let before = -1; before < known.size; ) {
      before = known.size;
      for (const rule of this.#rules) if (rule.given.every((each) => known.has(each))) known.add(rule.fixed);
    }
    return goal.every((each) => known.has(each));
  }
}
