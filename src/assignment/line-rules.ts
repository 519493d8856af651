import { InputError } from '../model/errors.js';
import type { LineDescription } from '../model/network/network.js';
import { linesOfRoute, routeKeyOf } from '../model/network/route-names.js';
import type { LineRule } from '../model/settings/line-rule.js';

export function matcherOf(rule: LineRule, lines: LineDescription[]): (line: LineDescription) => boolean {
  const routes = rule.route === undefined ? null : new Set(linesOfRoute(lines, rule.route).map(routeKeyOf));
  const fits = <T>(wanted: T | undefined, ...actual: T[]): boolean => wanted === undefined || actual.includes(wanted);
  return (line) =>
    fits(rule.feed, line.feed) &&
    fits(rule.agency, line.agencyId, line.agencyName) &&
    (routes?.has(routeKeyOf(line)) ?? true) &&
    fits(rule.routeType, line.routeType) &&
    fits(rule.mode, line.mode);
}

/** Throws if a row of the setting matches none of the lines. */
export function refuseUnmatchedRules(lines: LineDescription[], rules: LineRule[], setting: string): void {
  for (const [at, rule] of rules.entries()) {
    if (lines.some(matcherOf(rule, lines))) continue;
    const modes = [...new Set(lines.map(({ mode }) => mode))].join(', ');
    throw new InputError(`Row ${at + 1} of ${setting} matches no line: ${JSON.stringify(rule)}.`, {
      remedy: `Name a route, agency or mode that runs on this date and in this period. The modes are ${modes}. A row for lines that only one period or variant has belongs under that period or variant.`,
    });
  }
}

/** By line: the rows that match it, merged so that later ones win. */
export function rulesByLine<Rule extends LineRule>(lines: LineDescription[], rules: Rule[]): Partial<Rule>[] {
  const matchers = rules.map((rule) => matcherOf(rule, lines));
  const given = rules.map((rule) => Object.entries(rule).filter(([, value]) => value !== undefined));
  return lines.map((line) => Object.fromEntries(given.filter((_, at) => matchers[at](line)).flat()) as Partial<Rule>);
}
