import { batch, computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import type { BaseView, Fault, TrialView, WorkbenchState } from '../../../model/workbench/answers.js';
import type { EditInput, VariantChangeInput } from '../../../model/workbench/requests.js';
import { ask, Refusal } from './ask.js';
import { downloading, fault, news, saving, showFault, storing, trying } from './work.js';

export interface Shown {
  base: BaseView;
  trial: TrialView;
  variant: string;
  isChanged: boolean;
}

/** The page is drawn only once both are known. */
export const state = signal(null) as unknown as Signal<WorkbenchState>;
export const shown = signal(null) as unknown as Signal<Shown>;
/** Why the chosen variant has no figures. The page then shows the base. */
export const trialFault: Signal<Fault | null> = signal(null);

const changesUnderWay: Signal<number> = signal(0);
/** Whether the figures are those of the edits as they stand. */
export const isSettled: ReadonlySignal<boolean> = computed(() => changesUnderWay.value === 0 && !trying.progress.value);

let changes: Promise<unknown> = Promise.resolve();

function unchanged(base: BaseView): TrialView {
  const riders = {
    tripsCompared: 0,
    minutesWon: 0,
    minutesLost: 0,
    tripsLostPath: 0,
    tripsGainedPath: 0,
    tripsUnmatched: 0,
  };
  return { ...base, baseKey: base.key, drawing: { ...base.drawing, stretches: [] }, riders, origins: [], warnings: [] };
}

function recompute(): Promise<void> {
  const { variant, edits, otherKeys } = state.value;
  return trying.start('Working it out', async (supervision) => {
    const outcome = await ask('trial', {}, supervision).catch((error: unknown) => {
      if (error instanceof Refusal && !error.fault.isCancelled) return error;
      // Only a change from another window cancels a trial that this one still wants.
      if (!supervision.signal?.aborted && changesUnderWay.value === 0) void start();
      throw error;
    });
    const trial = outcome instanceof Refusal ? undefined : outcome;
    const known: BaseView | undefined = shown.value?.base;
    const base = known && known.key === trial?.baseKey ? known : await ask('base', {}, supervision);
    batch(() => {
      trialFault.value = outcome instanceof Refusal ? outcome.fault : null;
      const isChanged = Boolean(trial) && edits.length + otherKeys.length > 0;
      shown.value = { base, trial: trial ?? unchanged(base), variant, isChanged };
    });
  });
}

/** Changes go to the server one after another, each made from the state that the last one left. */
function inTurn(next: () => Promise<WorkbenchState>): Promise<void> {
  changesUnderWay.value++;
  const turn = changes.then(async () => {
    [fault.value, news.value] = [null, ''];
    try {
      state.value = await next();
    } catch (error) {
      showFault(error);
      state.value = await ask('state', {}).catch(() => state.value);
    }
    if (state.value) void recompute();
    changesUnderWay.value--;
  });
  changes = turn.catch(reportError);
  return turn;
}

export function start(): Promise<void> {
  return inTurn(() => ask('state', {}));
}

export function reload(): Promise<void> {
  return inTurn(() => ask('reload', {}));
}

export function change(made: VariantChangeInput): Promise<void> {
  return inTurn(() => ask('change', { revision: state.value.revision, change: made }));
}

export function changeEdits(changed: (edits: EditInput[]) => EditInput[]): Promise<void> {
  return inTurn(() => {
    const { revision, edits } = state.value;
    return ask('change', { revision, change: { kind: 'edit', edits: changed(edits) } });
  });
}

/** The file is written first, so that a database that is busy holds up nothing. */
export function save(): void {
  changes = changes.then(() =>
    saving.start('Saving', async (supervision) => {
      fault.value = null;
      state.value = await ask('save', {}, supervision);
      const saved = `Saved in ${state.value.file}.`;
      news.value = saved;
      void storing.start('Storing the runs', async (watch) => {
        const { db } = await ask('store', {}, watch).catch((error: Refusal) => {
          throw new Refusal({ ...error.fault, message: `${saved} But its runs were not stored: ${error.message}` });
        });
        news.value = `${saved} Its runs are stored in ${db}.`;
      });
    }),
  );
}

export function download(what: 'report' | 'feed'): Promise<void> {
  return downloading.start(what === 'report' ? 'Writing the report' : 'Writing the feed', async (supervision) => {
    await changes;
    const { name, base64, notices } = await ask(what, {}, supervision).catch((error: Refusal) => {
      if (error.fault.isCancelled) news.value = 'The download was called off.';
      throw error;
    });
    const href = URL.createObjectURL(await (await fetch(`data:application/octet-stream;base64,${base64}`)).blob());
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    const doubts = notices.map(({ message, examples }) => `${message} ${examples.map(({ text }) => text).join('; ')}.`);
    news.value = [`Downloaded ${name}.`, ...doubts].join(' ');
  });
}
