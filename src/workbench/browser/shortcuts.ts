import { picked, pickRoute, takeUp, tool } from './state/choice.js';
import { change, save } from './state/session.js';

function undo(): void {
  // While a line is being drawn, the last thing done was to pick a stop.
  if (tool.value?.makesStops && picked.value.length > 0) picked.value = picked.value.slice(0, -1);
  else void change({ kind: 'undo' });
}

export function listenForShortcuts(): void {
  document.addEventListener('keydown', (event) => {
    if (document.querySelector('dialog[open]')) return;
    const { target, ctrlKey, metaKey, shiftKey } = event;
    const key = event.key.toLowerCase();
    if (key === 'escape') (tool.value ? takeUp : pickRoute)(null);
    const isTyping =
      target instanceof HTMLInputElement && ['text', 'search'].includes(target.type) && target.value !== '';
    if (!(ctrlKey || metaKey) || !['s', ...(isTyping ? [] : ['z', 'y'])].includes(key)) return;
    event.preventDefault();
    if (key === 's') save();
    else if (key === 'y' || shiftKey) void change({ kind: 'redo' });
    else undo();
  });
}
