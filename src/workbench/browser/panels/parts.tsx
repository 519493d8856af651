import type { ComponentChild, ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Child } from '../../../report/browser/dom.js';

/** Holds elements that the report's code makes. They are made again when any of `from` changes. */
export function Made({ make, from, name }: { make(): Child[]; from: unknown[]; name?: string }): ComponentChild {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => holder.current?.replaceChildren(...make().flatMap((child) => child || [])), from);
  return <div ref={holder} class={name} />;
}

interface ButtonProps {
  onClick(): unknown;
  children: ComponentChildren;
  kind?: 'plain' | 'main' | 'quiet';
  disabled?: boolean;
  title?: string;
  label?: string;
}

export function Button({ onClick, children, kind = 'plain', disabled, title, label }: ButtonProps): ComponentChild {
  // A button that is really disabled would drop the keyboard's focus.
  return (
    <button
      type="button"
      class={kind}
      aria-disabled={disabled}
      title={title}
      aria-label={label}
      onClick={() => disabled || onClick()}
    >
      {children}
    </button>
  );
}

export function Form({
  onSubmit,
  children,
  name,
}: {
  onSubmit(values: FormData): unknown;
  children: ComponentChildren;
  name?: string;
}): ComponentChild {
  return (
    <form
      class={name}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit(new FormData(event.currentTarget));
      }}
    >
      {children}
    </form>
  );
}

interface NumberProps {
  label: string;
  unit?: string;
  name?: string;
  value: number;
  min: number;
  max: number;
  /** Called when a valid number is entered. */
  onCommit?(value: number): unknown;
}

export function NumberField({ label, unit, name, value, min, max, onCommit }: NumberProps): ComponentChild {
  const input = useRef<HTMLInputElement>(null);
  const text = String(Number(value.toFixed(2)));
  useLayoutEffect(() => {
    if (input.current) input.current.value = text;
  }, [text]);
  return (
    <label class="field">
      <span>{label}</span>
      <input
        ref={input}
        type="number"
        step="any"
        required
        {...{ name, min, max }}
        onChange={({ currentTarget }) =>
          onCommit && currentTarget.reportValidity() && onCommit(currentTarget.valueAsNumber)
        }
      />
      <span class="unit">{unit}</span>
    </label>
  );
}

interface SelectProps {
  label: string;
  /** Each is its value, or its value and its text. */
  options: (string | [string, string])[];
  value: string;
  onChoose(value: string): unknown;
}

export function Select({ label, options, value, onChoose }: SelectProps): ComponentChild {
  return (
    <label class="field">
      <span>{label}</span>
      <select value={value} onChange={({ currentTarget }) => onChoose(currentTarget.value)}>
        {options.map((option) => {
          const [own, text] = typeof option === 'string' ? [option, option] : option;
          return (
            <option key={own} value={own}>
              {text}
            </option>
          );
        })}
      </select>
    </label>
  );
}

/** A part of the left column. It takes the focus as it opens, so that the keyboard goes on from there. */
export function Panel({
  title,
  onClose,
  children,
}: {
  title: string;
  onClose?(): void;
  children: ComponentChildren;
}): ComponentChild {
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    if (!document.activeElement?.closest('.map')) heading.current?.focus({ preventScroll: true });
  }, [title]);
  return (
    <section class="panel">
      <header>
        <h2 ref={heading} tabIndex={-1}>
          {title}
        </h2>
        {onClose && (
          <Button kind="quiet" label="Close" title="Close (Esc)" onClick={onClose}>
            ✕
          </Button>
        )}
      </header>
      {children}
    </section>
  );
}
