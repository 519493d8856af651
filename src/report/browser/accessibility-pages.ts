import type { ComparisonPage, Page, RunFacts, RunPage } from '../../model/report/report.js';
import { differencesCard, noticesCard, settingsCard } from './cards/provenance.js';
import { h, isolated } from './dom.js';
import { colophon, masthead, whenOf } from './frame.js';
import { accessibilityStage } from './zones/accessibility-stage.js';
import { changeStage } from './zones/change-stage.js';
import { landmarksOf } from './zones/landmarks.js';
import { extentOf, type ZoneStage } from './zones/zone-stage.js';

/** The map of a run's accessibility, if it has any. */
export function accessibilityOf({ baseMapUrl, backdrop }: Page, content: RunPage): ZoneStage | undefined {
  const { accessibility, network, drawing } = content;
  if (!accessibility) return undefined;
  const landmarks = landmarksOf(network, drawing, extentOf(accessibility.zones), Boolean(backdrop));
  return accessibilityStage(baseMapUrl, accessibility, landmarks);
}

/** The map of the change in accessibility, if both runs have any. */
export function accessibilityChangeOf({ baseMapUrl, backdrop }: Page, content: ComparisonPage): ZoneStage | undefined {
  const { accessibility, before, after, drawing } = content;
  if (!accessibility) return undefined;
  const extent = extentOf(accessibility.zones);
  const landmarks = landmarksOf(after.network, drawing, extent, Boolean(backdrop), before.network.lines.length);
  return changeStage(baseMapUrl, accessibility, landmarks);
}

function showAlone(
  page: Page,
  run: RunFacts,
  subtitle: string,
  stage: ZoneStage | undefined,
  cards: HTMLElement[],
): void {
  const main = h('main', {}, stage?.element, h('div', { class: 'cards' }, ...cards));
  document.body.append(masthead('Who can reach what', page.title, subtitle), main, colophon(run));
  stage?.open(page.backdrop);
}

export function showAccessibility(page: Page, content: RunPage): void {
  const { run, notices } = content;
  const subtitle = `${whenOf(run)} · run ${isolated(run.name)}`;
  showAlone(page, run, subtitle, accessibilityOf(page, content), [noticesCard(notices), settingsCard(run)]);
}

export function showAccessibilityChange(page: Page, content: ComparisonPage): void {
  const [before, after] = [content.before.run, content.after.run];
  const when = [...new Set([before, after].map(whenOf))].join(' → ');
  const subtitle = `${when} · ${isolated(after.name)} against ${isolated(before.name)}`;
  showAlone(page, after, subtitle, accessibilityChangeOf(page, content), [differencesCard(before, after)]);
}
