import type { ComponentChild } from 'preact';
import { amount } from '../../../report/browser/numbers.js';
import { finding } from '../state/choice.js';
import { change, reload, shown, state, trialFault } from '../state/session.js';
import { asking, downloading, fault, news, saving, storing, trying } from '../state/work.js';
import { Button } from './parts.js';

function sentence(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

function Working(): ComponentChild {
  const work = [trying, asking, downloading, saving, storing].find(({ progress }) => progress.value);
  const progress = work?.progress.value;
  if (!progress) return null;
  return (
    <p class="message working">
      <progress max={progress.total ?? 1} value={progress.total ? progress.done : 0} aria-label={progress.step} />
      <span>{[progress.step, progress.detail].filter(Boolean).join(': ')}</span>
      {(work === asking || work === downloading) && <Button onClick={() => work.cancel()}>Cancel</Button>}
    </p>
  );
}

/** Over the map: what is under way, and what went well or badly. */
export function Messages(): ComponentChild {
  // The warning would hide the top of a question's own map.
  const stranded = finding.value?.scene ? 0 : shown.value.trial.riders.tripsLostPath;
  const dismiss = (): void => {
    [fault.value, news.value] = [null, ''];
  };
  const close = (
    <Button kind="quiet" label="Dismiss" onClick={dismiss}>
      ✕
    </Button>
  );
  return (
    <div class="messages">
      <div role="alert">
        {trialFault.value && (
          <p class="message bad">
            <span>{`${sentence(trialFault.value.message)}\nThe base is shown meanwhile.`}</span>
            {state.value.canUndo && <Button onClick={() => change({ kind: 'undo' })}>Take it back</Button>}
          </p>
        )}
        {fault.value && (
          <p class="message bad">
            <span>{sentence(fault.value.message)}</span>
            {fault.value.isFileChanged && <Button onClick={reload}>Read it again</Button>}
            {close}
          </p>
        )}
      </div>
      <div role="status">
        {stranded > 0 && (
          <p class="message caution">
            {amount(stranded)} trips can no longer be made. They are left out of the minutes.
          </p>
        )}
        {news.value && (
          <p class="message">
            <span>{news.value}</span>
            {close}
          </p>
        )}
      </div>
      <Working />
    </div>
  );
}

/** What a planner must know before trusting the figures. */
export function Cautions(): ComponentChild {
  const { base, trial } = shown.value;
  const texts = [
    ...trial.warnings.map(({ message, examples }) =>
      [message, examples[0] && `For example: ${examples[0].text}.`].join(' '),
    ),
    base.isSynthetic && 'The demand is synthetic. Read the figures as a pattern, not a forecast.',
    ...state.value.notes,
  ];
  return texts.map(
    (text) =>
      text && (
        <p key={text} class="caution" role="note">
          {text}
        </p>
      ),
  );
}
