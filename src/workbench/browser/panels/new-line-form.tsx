import { useSignal } from '@preact/signals';
import type { ComponentChild } from 'preact';
import type { Mode } from '../../../model/network/modes.js';
import { MODES } from '../../../report/browser/colors.js';
import { picked } from '../state/choice.js';
import { commonestMode } from '../state/places.js';
import { shown, state } from '../state/session.js';
import { addEdits, calledStops, freeId } from '../tools/edits.js';
import { Form, NumberField, Select } from './parts.js';

const USUAL = { headwayMinutes: 10, speedKmh: 20 };

/** That of the middle one of the base's routes of this mode. */
function usualSpeedKmh(mode: Mode): number {
  const { network, services } = shown.value.base;
  const speeds = services.flatMap(({ speedKmh }, at) =>
    network.routes[at].mode === mode && speedKmh ? [speedKmh] : [],
  );
  return Math.round(speeds.sort((a, b) => a - b)[speeds.length >> 1]) || USUAL.speedKmh;
}

function takenRouteIds(): Set<string> {
  const { base } = shown.value;
  const added = state.value.edits.flatMap(({ addLine }) => addLine?.route ?? []);
  return new Set([...base.network.routes.flatMap(({ id, name }) => [id, name]), ...added]);
}

export function NewLineForm(): ComponentChild {
  const mode = useSignal(commonestMode(shown.value.base.network));
  const add = (values: FormData): void => {
    if (picked.value.length < 2) return;
    const [name, taken] = [String(values.get('name')).trim(), takenRouteIds()];
    const addLine = {
      ...(taken.has(name) ? { route: freeId(`${name}-`, taken), name } : { route: name }),
      mode: mode.value,
      headwayMinutes: Number(values.get('headway')),
      speedKmh: Number(values.get('speed')),
      oneWay: !values.has('both'),
      stops: calledStops(picked.value),
    };
    void addEdits({ addLine });
  };
  return (
    <Form name="fields" onSubmit={add}>
      <label class="field">
        <span>Name</span>
        <input name="name" required pattern=".*\S.*" defaultValue={freeId('N', takenRouteIds())} />
      </label>
      <Select
        label="Mode"
        options={Object.entries(MODES).map(([key, { label }]) => [key, label])}
        value={mode.value}
        onChoose={(chosen) => {
          mode.value = chosen as Mode;
        }}
      />
      <NumberField label="Headway" unit="min" name="headway" value={USUAL.headwayMinutes} min={0.1} max={1440} />
      <NumberField label="Speed" unit="km/h" name="speed" value={usualSpeedKmh(mode.value)} min={1} max={600} />
      <label class="check">
        <input type="checkbox" name="both" defaultChecked /> Runs both ways
      </label>
      <button type="submit" class="main finish" aria-disabled={picked.value.length < 2}>
        Add the line
      </button>
    </Form>
  );
}
