import type { ComponentChild } from 'preact';
import type { Edit } from '../../../model/settings/edits.js';
import { isForOnePeriod } from '../state/choice.js';
import { changeEdits, state, trialFault } from '../state/session.js';
import { describeEdit } from './edit-words.js';
import { Button } from './parts.js';

/** More headways than this in a row, as the best headways give, are folded into one row. */
const MOST_UNFOLDED = 5;

interface Row {
  text: string;
  positions: number[];
}

/** Edits that read alike, such as those that close both sides of a street, make one row. */
function rowsOf(edits: Edit[]): Row[][] {
  const runs: Row[][] = [];
  for (const [at, edit] of edits.entries()) {
    const [text, last] = [describeEdit(edit), runs.at(-1)?.at(-1)];
    if (last?.text === text) last.positions.push(at);
    else if (edit.setHeadway && edits[at - 1]?.setHeadway) runs[runs.length - 1].push({ text, positions: [at] });
    else runs.push([{ text, positions: [at] }]);
  }
  return runs;
}

function Item({ text, positions, rows }: Row & { rows?: Row[] }): ComponentChild {
  const removed = positions.map((at) => state.value.edits[at]).map((edit) => JSON.stringify(edit));
  const remove = (): Promise<void> =>
    changeEdits((edits) => edits.filter((edit, at) => JSON.stringify(edit) !== removed[positions.indexOf(at)]));
  return (
    <li class={positions.includes(trialFault.value?.edit ?? -1) ? 'bad' : undefined}>
      {rows ? (
        <details>
          <summary>{text}</summary>
          <ol>
            {rows.map((row) => (
              <Item key={row.positions[0]} {...row} />
            ))}
          </ol>
        </details>
      ) : (
        <span>{text}</span>
      )}
      <Button kind="quiet" label={`Take out: ${text}`} title="Take this edit out" onClick={remove}>
        ✕
      </Button>
    </li>
  );
}

export function EditList(): ComponentChild {
  const { variant, edits, otherKeys, period, periods } = state.value;
  return (
    <section class="panel" id="edits">
      <h2>Edits in {variant}</h2>
      {edits.length === 0 && <p class="lead">None yet.</p>}
      <ol>
        {rowsOf(edits).map((rows) =>
          rows.length > MOST_UNFOLDED ? (
            <Item
              key={rows[0].positions[0]}
              text={`${rows.length} new headways`}
              positions={rows.flatMap((row) => row.positions)}
              rows={rows}
            />
          ) : (
            rows.map((row) => <Item key={row.positions[0]} {...row} />)
          ),
        )}
      </ol>
      {edits.length > 0 && (
        <p class="lead">Weighted minutes count waiting, walking and changing for more than riding.</p>
      )}
      {otherKeys.length > 0 && <p class="lead">The file also gives this variant its own {otherKeys.join(', ')}.</p>}
      {periods.length > 1 && (
        <label class="check">
          <input
            type="checkbox"
            checked={isForOnePeriod.value}
            onChange={({ currentTarget }) => {
              isForOnePeriod.value = currentTarget.checked;
            }}
          />
          Make new edits for {period} only
        </label>
      )}
    </section>
  );
}
