import { basename } from 'node:path';
import pLimit, { type LimitFunction } from 'p-limit';
import type { Store } from '../../db/store.js';
import { InputError } from '../../model/errors.js';
import { NoticeLog } from '../../model/notices.js';
import type { Supervision } from '../../model/progress.js';
import type { Answers, WorkbenchState } from '../../model/workbench/answers.js';
import type { Asked, RequestName } from '../../model/workbench/requests.js';
import { applyEdits, placedFault } from '../../network/edits/apply.js';
import { copyOfService } from '../../network/service.js';
import type { Pool } from '../../parallel/pool.js';
import { runScenario } from '../scenario/run-scenario.js';
import type { Desk, Plans } from './desk.js';
import { feedOf, reportOf } from './downloads.js';
import { EditError } from './faults.js';
import { journeyOn, ridersOn, timesOn } from './questions.js';
import { type Bench, bestHeadways, type Trial } from './trial.js';
import { Trials } from './trials.js';
import { baseViewOf, trialViewOf } from './views.js';

export type Answering = {
  [Name in RequestName]: (asked: Asked<Name>, supervision: Supervision) => Promise<Answers[Name]>;
};

/** Answers the page. `store` is a working copy, so the scenario's own database is free until runs are stored. */
export class Workbench {
  private trials: Trials;
  /** Changes wait for each other, and computations for each other. */
  private readonly atDesk: LimitFunction = pLimit(1);
  private readonly atBench: LimitFunction = pLimit(1);
  private readonly atDatabase: LimitFunction = pLimit(1);
  /** Aborted by the next change, which makes pointless whatever is being computed. */
  private untilChange: AbortController = new AbortController();

  constructor(
    private readonly desk: Desk,
    private readonly store: Store,
    private readonly pool: Pool,
    private readonly closing: AbortSignal,
  ) {
    this.trials = new Trials(desk.source.scenario);
  }

  readonly answers: Answering = {
    state: () => this.atDesk(() => this.desk.state),
    change: (asked) => this.changing(() => this.desk.change(asked)),
    reload: () =>
      this.changing(async () => {
        await this.desk.reload();
        this.trials = new Trials(this.desk.source.scenario);
      }),
    base: (_, watch) =>
      this.computing(watch, async (bench, { base }) => baseViewOf(this.store, await this.trials.of(bench, base, base))),
    trial: (_, watch) => this.onTrial(watch, (_bench, trial, base) => trialViewOf(this.store, base, trial)),
    journey: (asked, watch) => this.onTrial(watch, (bench, trial, base) => journeyOn(bench, base, trial, asked)),
    times: (asked, watch) => this.onTrial(watch, (bench, trial) => timesOn(bench, trial, asked)),
    riders: (asked, watch) => this.onTrial(watch, (bench, trial) => ridersOn(bench, trial, asked)),
    headways: (asked, watch) =>
      this.onTrial(watch, (bench, trial) =>
        bestHeadways(bench, trial, asked).catch((error: unknown) => {
          const refuse = (cause: string, remedy: string): Error => new InputError(cause, { remedy });
          throw placedFault({ edit: { optimiseHeadways: asked }, refuse }, error);
        }),
      ),
    report: (_, watch) => this.computing(watch, reportOf),
    feed: (_, watch) =>
      this.computing(watch, async (bench, plans) =>
        feedOf(bench, plans, await this.trials.of(bench, plans.variant, plans.base)),
      ),
    save: (_, { onProgress }) =>
      this.atDesk(async () => {
        const all = this.desk.plansToSave();
        await this.atBench(() =>
          this.vet({ store: this.store, pool: this.pool, signal: this.closing, onProgress }, all),
        );
        await this.desk.save();
        return this.desk.state;
      }),
    store: (_, { onProgress }) => this.atDatabase(() => this.storeRuns({ signal: this.closing, onProgress })),
  };

  /** Settles once nothing is under way. */
  async idle(): Promise<void> {
    for (const queue of [this.atDesk, this.atBench, this.atDatabase]) await queue(() => {});
  }

  private changing(change: () => Promise<void>): Promise<WorkbenchState> {
    return this.atDesk(async () => {
      await change();
      this.untilChange.abort();
      this.untilChange = new AbortController();
      return this.desk.state;
    });
  }

  private computing<T>(
    { signal, onProgress }: Supervision,
    work: (bench: Bench, plans: Plans) => Promise<T>,
  ): Promise<T> {
    const any = AbortSignal.any([this.closing, this.untilChange.signal, ...(signal ? [signal] : [])]);
    return this.atBench(() => {
      any.throwIfAborted();
      return work({ store: this.store, pool: this.pool, signal: any, onProgress }, this.desk.plans());
    });
  }

  private onTrial<T>(watch: Supervision, work: (bench: Bench, trial: Trial, base: Trial) => Promise<T>): Promise<T> {
    return this.computing(watch, async (bench, { base, variant }) => {
      const { trials } = this;
      return work(bench, await trials.of(bench, variant, base), await trials.of(bench, base, base));
    });
  }

  /** One edit that does not fit would stop the whole of the next run, and it may be in a period that is not shown. */
  private async vet(bench: Bench, all: Plans[]): Promise<void> {
    for (const { variant, base } of all.filter(({ variant }) => variant.edits.length > 0)) {
      const { parts } = await this.trials.ground(bench, variant, base);
      try {
        applyEdits(copyOfService(parts.service), variant.edits, new NoticeLog());
      } catch (error) {
        if (!(error instanceof EditError)) throw error;
        const where = `variant ${variant.variant}${variant.periodName ? `, period ${variant.periodName}` : ''}`;
        const [cause, remedy] = error.message.split('\n');
        throw new InputError(`Nothing was saved. In ${where}, edit ${error.position + 1}: ${cause}`, { remedy });
      }
    }
  }

  /** Does what `run` does with the saved file, but writes none of its reports or skims. */
  private async storeRuns(supervision: Supervision): Promise<Answers['store']> {
    const { db, runs } = await runScenario(
      { ...this.desk.source.scenario, report: undefined, skimFiles: [] },
      supervision,
    );
    return { db: basename(db), runs: runs.map(({ name }) => name) };
  }
}
