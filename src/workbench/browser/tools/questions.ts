import { effect, type Signal, signal, untracked } from '@preact/signals';
import { qualified } from '../../../model/network/stop-names.js';
import type { Supervision } from '../../../model/progress.js';
import type { LonLat } from '../../../model/report/loaded-network.js';
import { nearest, nearestRide } from '../map/nearest.js';
import { ask } from '../state/ask.js';
import { type Finding, finding, picked, type Tool, tool } from '../state/choice.js';
import { idOfPlace, isSamePlace, linesOf, type Place, places, zonePlaces } from '../state/places.js';
import { shown } from '../state/session.js';
import { asking, fault } from '../state/work.js';
import { journeyFinding, ridersFinding, timesFinding } from './findings.js';

export interface Question extends Tool {
  takes: number;
  /** Whether its answer differs by class of rider. */
  isByClass: boolean;
  find(picked: Place[], supervision: Supervision): Promise<Finding>;
}

/** Undefined for the first. */
export const riderClass: Signal<string | undefined> = signal(undefined);

const ANYWHERE = {
  isByClass: true,
  candidates: (): Place[] => [...places.value.list, ...zonePlaces.value],
  placesAt: (at: LonLat): Place[] | undefined => {
    const place = nearest(zonePlaces.value.length > 0 ? zonePlaces.value : places.value.list, at);
    return place && [place];
  },
};

export const JOURNEY: Question = {
  ...ANYWHERE,
  title: 'Journey between two places',
  takes: 2,
  prompt: (picked) =>
    ['Click where it starts.', 'Click where it ends.', 'Click the start of another journey.'][picked.length],
  async find(ends, supervision): Promise<Finding> {
    const [from, to] = ends.map(idOfPlace);
    return journeyFinding(ends, await ask('journey', { from, to, class: riderClass.value }, supervision));
  },
};

export const TIMES: Question = {
  ...ANYWHERE,
  title: 'Travel times from a place',
  takes: 1,
  prompt: ([from]) => `Click ${from ? 'another' : 'the'} place to start from.`,
  find: async ([from], supervision) =>
    timesFinding(from, await ask('times', { from: idOfPlace(from), class: riderClass.value }, supervision)),
};

/** Each ride from a place to the next stop, as the positions of its two stops. */
function ridesFrom(place: Place): [number, number][] {
  const { ofStop } = places.value;
  return linesOf(null).flatMap(({ stops }) =>
    stops
      .slice(1)
      .flatMap((to, at): [number, number][] => (isSamePlace(ofStop[stops[at]], place) ? [[stops[at], to]] : [])),
  );
}

export const RIDERS: Question = {
  title: 'Riders of a segment',
  takes: 2,
  isByClass: false,
  isForRides: true,
  prompt: (picked) =>
    picked.length === 1
      ? 'Choose the next stop.'
      : 'Click the band between two stops. Each direction is drawn on its own right.',
  candidates: (picked) =>
    picked.length === 1
      ? [...new Set(ridesFrom(picked[0]).map(([, to]) => places.value.ofStop[to]))]
      : places.value.list,
  placesAt: (at, path) => nearestRide(at, path)?.map((stop) => places.value.ofStop[stop]),
  async find([from, to], supervision): Promise<Finding> {
    const { stops } = shown.value.trial.network;
    const rides = ridesFrom(from).filter(([, next]) => isSamePlace(places.value.ofStop[next], to));
    const segments = [...new Set(rides.map((ends) => ends.map((stop) => qualified(stops[stop])).join()))];
    if (segments.length === 0)
      return { title: 'No riders', content: ['No line runs from the first of these stops straight to the second.'] };
    return ridersFinding([from, to], await ask('riders', { segments }, supervision));
  },
};

export function isQuestion(each: Tool | null): each is Question {
  return each !== null && 'find' in each;
}

/** Asks the open question whenever its places, its class or the variant change. */
export function keepAsking(): void {
  effect(() => {
    const [question, ends] = [tool.value, picked.value, riderClass.value, shown.value] as const;
    if (!isQuestion(question)) return;
    untracked(() => {
      asking.cancel();
      [finding.value, fault.value] = [null, null];
      if (ends.length < question.takes) return;
      void asking.start('Working it out', async (supervision) => {
        finding.value = await question.find(ends, supervision);
      });
    });
  });
}
