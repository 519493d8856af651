type Key = string | null;

/** Rules by what they apply to, where they start and where they end. A blank in a rule stands for anything. */
export class RuleIndex<Rule> {
  private readonly rules: Map<Key, Map<Key, Map<Key, Rule[]>>> = new Map();

  add(subject: Key, from: Key, to: Key, rule: Rule): void {
    const byStart = this.rules.get(subject) ?? new Map<Key, Map<Key, Rule[]>>();
    const byEnd = byStart.get(from) ?? new Map<Key, Rule[]>();
    const rules = byEnd.get(to) ?? [];
    rules.push(rule);
    this.rules.set(subject, byStart.set(from, byEnd.set(to, rules)));
  }

  /** `starts` and `ends` hold the zones or areas of a journey's two ends. */
  find(subject: Key, starts: string[], ends: string[]): Rule[] {
    const found: Rule[] = [];
    for (const key of subject === null ? [null] : [subject, null]) {
      const byStart = this.rules.get(key);
      for (let start = 0; byStart && start <= starts.length; start++) {
        const byEnd = byStart.get(starts[start] ?? null);
        for (let end = 0; byEnd && end <= ends.length; end++) {
          for (const rule of byEnd.get(ends[end] ?? null) ?? []) found.push(rule);
        }
      }
    }
    return found;
  }
}
