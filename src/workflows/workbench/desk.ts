import { basename } from 'node:path';
import { BASE } from '../../model/defaults.js';
import { InputError } from '../../model/errors.js';
import type { Scenario } from '../../model/settings/scenario.js';
import type { WorkbenchState } from '../../model/workbench/answers.js';
import type { Asked } from '../../model/workbench/requests.js';
import { planRuns, type RunPlan } from '../scenario/plan-runs.js';
import { type Draft, keepDraft, mergeDraft, readDraft } from './draft.js';
import { EditError } from './faults.js';
import { readAgain, type ScenarioSource, saveVariants } from './scenario-source.js';
import {
  areAlike,
  changed,
  choosing,
  chosenOf,
  type Variants,
  variantsInFile,
  withVariants,
  worthSaving,
} from './variants.js';

const STEPS_OF_UNDO = 200;

/** A variant's run and that of its base, in one period. */
export interface Plans {
  scenario: Scenario;
  base: RunPlan;
  variant: RunPlan;
}

/** The scenario on the planner's desk: its variants with their history, on disk at every moment. One call at a time. */
export class Desk {
  private variants: Variants;
  private period: string | null = null;
  private past: Variants[] = [];
  private future: Variants[] = [];
  /** Starts from the clock, so that a page from an earlier session is never taken for current. */
  private revision: number = Date.now();
  private notes: string[] = [];

  constructor(
    public source: ScenarioSource,
    private readonly standingNotes: string[],
  ) {
    const draft = readDraft(source.file);
    this.variants = choosing([]);
    this.lay(draft);
    if (draft) this.notes.unshift('The edits that were not saved last time are back.');
  }

  get state(): WorkbenchState {
    const { revision, variants, period } = this;
    const { file, scenario, bytes } = this.source;
    const { name, source, edits } = chosenOf(variants);
    return {
      revision,
      file: basename(file),
      variants: variants.list.map((each) => each.name),
      variant: name,
      edits,
      otherKeys: Object.keys((source !== null && scenario.variants[source]) || {}).filter((key) => key !== 'edits'),
      periods: Object.keys(scenario.periods),
      period,
      classes: Object.keys(scenario.classes),
      canUndo: this.past.length > 0,
      canRedo: this.future.length > 0,
      isSaved: bytes !== null && areAlike(worthSaving(variants.list), variantsInFile(scenario)),
      notes: [...this.notes, ...this.standingNotes],
    };
  }

  /** Of the chosen variant and period, unless others are named. Its edits' faults give their place in its list. */
  plans(name: string = this.variants.chosen, period: string | null = this.period): Plans {
    const scenario = withVariants(this.source.scenario, this.variants.list);
    const all = planRuns(scenario).filter((plan) => plan.periodName === period);
    const [base, plan] = [BASE, name].map((wanted) => all.find(({ variant }) => variant === wanted) as RunPlan);
    const positions = (scenario.variants[name].edits ?? []).flatMap(({ periods }, at) =>
      !periods || periods.includes(period ?? '') ? [at] : [],
    );
    const edits = plan.edits.map(({ edit }, at) => ({
      edit,
      refuse: (cause: string, remedy: string): Error => new EditError(positions[at], cause, remedy),
    }));
    return { scenario, base, variant: { ...plan, edits } };
  }

  /** Those of every run that saving would put into the file. */
  plansToSave(): Plans[] {
    const { periods } = this.state;
    return worthSaving(this.variants.list).flatMap(({ name }) =>
      (periods.length > 0 ? periods : [null]).map((period) => this.plans(name, period)),
    );
  }

  async change({ revision, change }: Asked<'change'>): Promise<void> {
    if (revision !== this.revision)
      throw new InputError('The variants were changed in another window, so this change was not made.', {
        remedy: 'Make it again.',
      });
    const before = this.variants;
    if (change.kind === 'choosePeriod') this.choosePeriod(change.name);
    else if (change.kind === 'undo' || change.kind === 'redo') {
      const [from, to] = change.kind === 'undo' ? [this.past, this.future] : [this.future, this.past];
      if (from.length === 0) return;
      await this.put(from[from.length - 1]);
      from.pop();
      to.push(before);
    } else {
      await this.put(changed(before, change));
      if (change.kind !== 'choose') [this.past, this.future] = [[...this.past, before].slice(-STEPS_OF_UNDO), []];
    }
    this.notes = [];
    this.revision++;
  }

  async save(): Promise<void> {
    const saved = worthSaving(this.variants.list);
    this.source = await saveVariants(this.source, saved);
    const heirOf = (source: string | null): string | null =>
      source === null ? null : (saved.find((each) => each.source === source)?.name ?? null);
    const relinked = ({ list, chosen }: Variants): Variants => ({
      chosen,
      list: list.map((each) => {
        const isInFile = saved.some(({ name, source }) => name === each.name && source === each.source);
        return { ...each, source: isInFile ? each.name : heirOf(each.source) };
      }),
    });
    [this.past, this.future] = [this.past.map(relinked), this.future.map(relinked)];
    await this.put(relinked(this.variants));
    this.notes = [];
    this.revision++;
  }

  /** Reads the file again, and lays the unsaved variants over it. */
  async reload(): Promise<void> {
    const draft = { ...this.variants, inFile: variantsInFile(this.source.scenario) };
    this.source = readAgain(this.source);
    this.lay(draft);
    [this.past, this.future] = [[], []];
    await this.put(this.variants);
    this.revision++;
  }

  private lay(draft: Draft | undefined): void {
    const inFile = variantsInFile(this.source.scenario);
    const { variants, notes } = draft ? mergeDraft(draft, inFile) : { variants: choosing(inFile), notes: [] };
    [this.variants, this.notes] = [variants, notes];
    this.choosePeriod(this.period);
  }

  private choosePeriod(name: string | null): void {
    const periods = Object.keys(this.source.scenario.periods);
    this.period = periods.find((each) => each === name) ?? periods[0] ?? null;
  }

  private async put(variants: Variants): Promise<void> {
    const { file, scenario } = this.source;
    planRuns(withVariants(scenario, variants.list));
    await keepDraft(file, { ...variants, inFile: variantsInFile(scenario) });
    this.variants = variants;
  }
}
