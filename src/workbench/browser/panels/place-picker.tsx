import { useSignal } from '@preact/signals';
import type { ComponentChild } from 'preact';
import { useRef } from 'preact/hooks';
import { MODES } from '../../../report/browser/colors.js';
import { shortName } from '../../../report/browser/marks.js';
import { finderOf } from '../../../report/browser/search.js';
import { aimedAt, candidates, pick, picked, type Tool } from '../state/choice.js';
import type { Place } from '../state/places.js';
import { NEW_LINE } from '../tools/network-tools.js';
import { Button, Form } from './parts.js';

/** So few candidates are listed before anything is typed. */
const FEW = 60;
const FOUND_SHOWN = 8;
const ROUTES_SHOWN = 4;

function hintOf({ routes, zoneId }: Place): string {
  if (routes.length === 0) return zoneId === undefined ? 'no service' : 'zone';
  const names = [...new Set(routes.map(shortName))];
  const modes = new Set(routes.map(({ mode }) => MODES[mode].label));
  return `${[...modes].join(', ')} ${names.slice(0, ROUTES_SHOWN).join(', ')}${names.length > ROUTES_SHOWN ? ' …' : ''}`;
}

function found(typed: string, isDone: boolean): Place[] {
  if (typed.trim() === '') return candidates.value.length <= FEW && !isDone ? candidates.value : [];
  const isFound = finderOf(typed);
  return candidates.value
    .filter(({ name }) => isFound(name))
    .sort((a, b) => a.name.length - b.name.length || b.routes.length - a.routes.length)
    .slice(0, FOUND_SHOWN);
}

function Picked({ place, at, mayDrop }: { place: Place; at: number; mayDrop: boolean }): ComponentChild {
  const isNew = place.stops.length === 0 && place.zoneId === undefined;
  const put = (...others: Place[]): void => {
    picked.value = picked.value.toSpliced(at, 1, ...others);
  };
  return (
    <li>
      {isNew ? (
        <input
          aria-label={`Name of stop ${at + 1}`}
          value={place.name}
          onInput={({ currentTarget }) => put({ ...place, name: currentTarget.value })}
        />
      ) : (
        <span>{place.name}</span>
      )}
      {mayDrop && (
        <Button kind="quiet" label={`Drop ${place.name}`} onClick={() => put()}>
          ✕
        </Button>
      )}
    </li>
  );
}

/** The places picked so far, and a way to pick the next without the map. */
export function PlacePicker({ tool }: { tool: Tool }): ComponentChild {
  const typed = useSignal('');
  const search = useRef<HTMLInputElement>(null);
  const [list, last] = [found(typed.value, picked.value.length === tool.takes), picked.value.length - 1];
  const aim = (place: Place | null) => (): void => {
    aimedAt.value = place;
  };
  const take = (place: Place | undefined): void => {
    if (!place) return;
    [typed.value, aimedAt.value] = ['', null];
    search.current?.focus();
    pick(place);
  };
  return (
    <>
      <p class="prompt" role="status">
        {tool.prompt(picked.value)}
      </p>
      <ol class="picked">
        {picked.value.map((place, at) => (
          <Picked
            key={`${at} ${place.at}`}
            place={place}
            at={at}
            mayDrop={at > 0 || at === last || tool === NEW_LINE}
          />
        ))}
      </ol>
      <Form onSubmit={() => typed.value.trim() && take(list[0])}>
        <input
          ref={search}
          type="search"
          aria-label="Find a place by name"
          placeholder="Or type a name"
          value={typed.value}
          onInput={({ currentTarget }) => {
            typed.value = currentTarget.value;
          }}
        />
      </Form>
      {typed.value.trim() && list.length === 0 && <p class="lead">No place that fits here has that name.</p>}
      <ul class="found">
        {list.map((place) => (
          <li key={`${place.name} ${place.at} ${hintOf(place)}`}>
            <button
              type="button"
              onClick={() => take(place)}
              onFocus={aim(place)}
              onMouseEnter={aim(place)}
              onBlur={aim(null)}
              onMouseLeave={aim(null)}
            >
              <span>{place.name}</span> <small>{hintOf(place)}</small>
            </button>
          </li>
        ))}
      </ul>
      {tool.makesStops?.(picked.value) && (
        <p class="lead">With Shift held, a click always places a new stop. On the map, Enter clicks at its middle.</p>
      )}
    </>
  );
}
