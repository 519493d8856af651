import { useSignal } from '@preact/signals';
import type { ComponentChild } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { whenOf } from '../../../report/browser/frame.js';
import { change, download, save, shown, state } from '../state/session.js';
import { freeId } from '../tools/edits.js';
import { Button, Form, Select } from './parts.js';

const NAMINGS = { add: 'Name of the new variant', copy: 'Name of the copy', rename: 'New name' };
type Naming = keyof typeof NAMINGS;

function NameDialog({ kind, onClose }: { kind: Naming; onClose(): void }): ComponentChild {
  const dialog = useRef<HTMLDialogElement>(null);
  const { variant, variants } = state.value;
  const proposed =
    kind === 'rename' ? variant : freeId(kind === 'copy' ? `${variant}-` : 'variant-', new Set(variants));
  useEffect(() => {
    dialog.current?.showModal();
    dialog.current?.querySelector('input')?.select();
  }, []);
  const submit = (values: FormData): void => {
    void change({ kind, name: String(values.get('name')) });
    dialog.current?.close();
  };
  return (
    <dialog ref={dialog} onClose={onClose} aria-label={NAMINGS[kind]}>
      <Form onSubmit={submit}>
        <label>
          {NAMINGS[kind]}
          <input name="name" required maxLength={80} pattern=".*\S.*" defaultValue={proposed} />
        </label>
        <div class="row">
          <button type="submit" class="main">
            OK
          </button>
          <Button onClick={() => dialog.current?.close()}>Cancel</Button>
        </div>
      </Form>
    </dialog>
  );
}

export function TopBar(): ComponentChild {
  const naming = useSignal<Naming | null>(null);
  const { base, isChanged } = shown.value;
  const { file, variants, variant, periods, period, canUndo, canRedo, isSaved } = state.value;
  const name = (kind: Naming | null) => (): void => {
    naming.value = kind;
  };
  return (
    <header class="top">
      <div class="heading">
        <h1>{base.title}</h1>
        <p>{whenOf(base)}</p>
      </div>
      <div class="row">
        {period !== null && (
          <Select
            label="Period"
            options={periods}
            value={period}
            onChoose={(name) => change({ kind: 'choosePeriod', name })}
          />
        )}
        <Select
          label="Variant"
          options={variants}
          value={variant}
          onChoose={(name) => change({ kind: 'choose', name })}
        />
        <Button kind="quiet" label="New variant" onClick={name('add')}>
          New
        </Button>
        <Button kind="quiet" label="Copy variant" onClick={name('copy')}>
          Copy
        </Button>
        <Button kind="quiet" label="Rename variant" onClick={name('rename')}>
          Rename
        </Button>
        <Button
          kind="quiet"
          label="Delete variant"
          title="Undo brings it back"
          onClick={() => change({ kind: 'delete' })}
        >
          Delete
        </Button>
      </div>
      <div class="row">
        <Button disabled={!canUndo} title="Ctrl+Z" onClick={() => change({ kind: 'undo' })}>
          Undo
        </Button>
        <Button disabled={!canRedo} title="Ctrl+Y" onClick={() => change({ kind: 'redo' })}>
          Redo
        </Button>
      </div>
      <div class="row">
        <Button
          disabled={!isChanged}
          label="Download report"
          title="Download a page that compares this variant with the base"
          onClick={() => download('report')}
        >
          ↓ Report
        </Button>
        <Button label="Download GTFS" title="Download this variant as a feed" onClick={() => download('feed')}>
          ↓ GTFS
        </Button>
        <Button kind="main" disabled={isSaved} title={`Save all variants in ${file} (Ctrl+S)`} onClick={save}>
          {isSaved ? 'Saved' : 'Save'}
        </Button>
      </div>
      {naming.value && <NameDialog kind={naming.value} onClose={name(null)} />}
    </header>
  );
}
