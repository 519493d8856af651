import type { TravelTimesMap } from '../../../model/report/zone-map.js';
import { TIMES_ARE_MEANS } from '../../../model/text/wording.js';
import type { JourneyView, SegmentRiders } from '../../../model/workbench/answers.js';
import { colorOn, GAIN, INK, LOSS } from '../../../report/browser/colors.js';
import { fromTo, h, isolated } from '../../../report/browser/dom.js';
import type { Band, Dot } from '../../../report/browser/map/scene.js';
import { figures, tip } from '../../../report/browser/marks.js';
import { amount, fixed, maxOf, percent, signed } from '../../../report/browser/numbers.js';
import { strategyView } from '../../../report/browser/strategy-page.js';
import { usesByStretch, volumeOf } from '../../../report/browser/stretch-uses.js';
import { table } from '../../../report/browser/table.js';
import { landmarksOf } from '../../../report/browser/zones/landmarks.js';
import { minutesScale } from '../../../report/browser/zones/shades.js';
import { extentOf, spreadTable } from '../../../report/browser/zones/zone-stage.js';
import { fadedNetwork } from '../map/scenes.js';
import type { Finding } from '../state/choice.js';
import { comparison } from '../state/comparison.js';
import type { Place } from '../state/places.js';
import { shown } from '../state/session.js';

const NAMED_ENDS = 0.25;

function lead(text: string): HTMLElement {
  return h('p', { class: 'lead' }, text);
}

export function journeyFinding([from, to]: Place[], journey: JourneyView): Finding {
  const { costMinutes: cost, baseCostMinutes: before } = journey;
  const { scene, extent, rows } = strategyView(journey);
  const minutes = (value: number | null): string => (value === null ? 'No path' : `${fixed(value, 1)} min`);
  const change = cost === null || before === null ? [] : [{ label: 'Change', value: signed(minutes(cost - before)) }];
  const inBase = shown.value.isChanged ? [{ label: 'In the base', value: minutes(before) }, ...change] : [];
  return {
    title: fromTo(from.name, to.name),
    extent,
    // The two ends are named by the marks of the picked places.
    scene: { ...scene, dots: scene.dots.filter(({ fill }) => !fill), under: fadedNetwork.value },
    content: [
      figures('figures', [{ label: 'Weighted cost', value: minutes(cost) }, ...inBase]),
      cost !== null &&
        lead('Riders take whichever of these lines comes first. The wider a leg, the more of them use it.'),
      cost !== null && rows,
    ],
  };
}

export function timesFinding(from: Place, { zones }: TravelTimesMap): Finding {
  const { base, trial } = shown.value;
  const values = zones.map(({ minutes }) => minutes);
  const times = values.filter((minutes) => minutes !== null);
  const scale = minutesScale(times);
  const { drawing } = comparison.value.runs;
  const marks = landmarksOf(trial.network, drawing, extentOf(zones), Boolean(base.backdrop), base.network.lines.length);
  const areas = zones.flatMap(({ id, name, outline, minutes, by }) => {
    const rows = [[by === 'walk' ? 'On foot' : 'By transit', `${fixed(minutes, 1)} min`]];
    return minutes === null
      ? []
      : [{ outline, color: colorOn(scale, minutes), tip: () => tip(name ?? `Zone ${id}`, rows) }];
  });
  const weights = zones.map(() => 1);
  return {
    title: `Minutes from ${isolated(from.name)}`,
    scene: { ...marks, areas, legend: { title: 'Minutes, door to door', swatches: scale } },
    content: [
      ...spreadTable('Share of zones, by minutes', scale, values, weights),
      times.length < zones.length &&
        lead(
          `Zones that cannot be reached are left blank: ${amount(zones.length - times.length)} of ${amount(zones.length)}.`,
        ),
      lead(TIMES_ARE_MEANS),
    ],
  };
}

export function ridersFinding([from, to]: Place[], { trips, volumes, ends }: SegmentRiders): Finding {
  const { base, trial } = shown.value;
  const { drawing } = comparison.value.runs;
  const lines = trial.network.lines.map((line, at) => ({ ...line, volumes: volumes[at] }));
  const loads = usesByStretch({ ...trial.network, lines }, drawing, base.network.lines.length).map(volumeOf);
  const full = maxOf(loads, (load) => load) || 1;
  const bands = drawing.stretches.flatMap(({ path, fromName, toName }, at): Band[] => {
    const details = (): HTMLElement => tip(fromTo(fromName, toName), [['Of these riders', amount(loads[at])]]);
    return loads[at] > 0 ? [{ path, size: loads[at] / full, layer: 0, color: GAIN, tip: details }] : [];
  });
  const largest = maxOf(ends, ({ tripsFrom, tripsTo }) => tripsFrom + tripsTo) || 1;
  const dots = ends.map(({ name, at, tripsFrom, tripsTo }): Dot => {
    const size = (tripsFrom + tripsTo) / largest;
    const details = (): HTMLElement =>
      tip(name, [
        ['Start here', amount(tripsFrom)],
        ['End here', amount(tripsTo)],
      ]);
    return { at, size, name: size > NAMED_ENDS ? name : '', fill: tripsFrom >= tripsTo ? INK : LOSS, tip: details };
  });
  const listed = (title: string, key: 'tripsFrom' | 'tripsTo'): HTMLElement =>
    table<SegmentRiders['ends'][number]>(
      [
        { title, value: (row) => row.name },
        { title: 'Trips', value: (row) => row[key] },
        { title: 'Share', value: (row) => row[key], cell: (row) => percent(row[key] / trips, 1) },
      ],
      ends.filter((row) => row[key] > 0),
      { sortBy: 1, limit: 6 },
    );
  const legend = {
    title: 'Their trips',
    swatches: [
      { label: 'Start', color: INK },
      { label: 'End', color: LOSS },
    ],
    widths: { title: 'These riders, to the right of travel', full, format: amount },
    areas: { title: 'Trips', full: largest, format: amount },
  };
  return {
    title: fromTo(from.name, to.name),
    scene: { bands, dots, legend, under: fadedNetwork.value },
    content: [
      figures('figures', [{ label: 'Riders on this segment', value: amount(trips) }]),
      listed('They come from', 'tripsFrom'),
      listed('They go to', 'tripsTo'),
    ],
  };
}
