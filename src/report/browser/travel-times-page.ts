import type { Page, TravelTimesPage } from '../../model/report/report.js';
import { h, isolated } from './dom.js';
import { masthead, whenOf } from './frame.js';
import { tip } from './marks.js';
import { amount, fixed } from './numbers.js';
import { keyFigure } from './zones/accessibility-stage.js';
import { landmarksOf } from './zones/landmarks.js';
import { minutesScale } from './zones/shades.js';
import { extentOf, spreadTable, ZoneStage } from './zones/zone-stage.js';

export function showTravelTimes({ title, baseMapUrl, backdrop }: Page, content: TravelTimesPage): void {
  const { run, network, drawing, from, zones } = content;
  const landmarks = landmarksOf(network, drawing, extentOf(zones), Boolean(backdrop));
  if (from.at)
    landmarks.dots.push({
      at: from.at,
      name: from.name,
      size: 1,
      fill: '#ffffff',
      tip: () => tip(from.name, [['Origin']]),
    });
  const stage = new ZoneStage('travel-times', baseMapUrl, zones, landmarks);
  const values = zones.map(({ minutes }) => minutes);
  const times = values.filter((minutes) => minutes !== null).sort((a, b) => a - b);
  const scale = minutesScale(times);
  const cutOff = zones.length - times.length;
  stage.show({
    heading: `Minutes from ${isolated(from.name)}`,
    title: 'Minutes, door to door',
    scale,
    values,
    tipRows: (zone) => [[zones[zone].by === 'walk' ? 'On foot' : 'By transit', `${fixed(values[zone], 1)} min`]],
    details: [
      times.length > 0 &&
        keyFigure(
          `${fixed(times[Math.floor(times.length / 2)], 0)} min`,
          'is the time to the middle one of the zones that can be reached.',
        ),
      ...spreadTable(
        'Share of zones, by minutes',
        scale,
        values,
        zones.map(() => 1),
      ),
      cutOff > 0 &&
        h(
          'p',
          { class: 'lead' },
          `Zones that cannot be reached are left blank: ${amount(cutOff)} of ${amount(zones.length)}.`,
        ),
    ],
  });
  document.body.append(
    masthead('Travel times', title, `${whenOf(run)} · run ${isolated(run.name)}`),
    h('main', {}, stage.element),
  );
  stage.open(backdrop);
}
