import { type ComponentChild, render } from 'preact';
import { MapView } from './map/map-view.js';
import { EditList } from './panels/edit-list.js';
import { Headlines } from './panels/headlines.js';
import { Cautions, Messages } from './panels/messages.js';
import { Results } from './panels/results.js';
import { ToolPanel } from './panels/tool-panel.js';
import { TopBar } from './panels/top-bar.js';
import { listenForShortcuts } from './shortcuts.js';
import { isSettled, shown, start } from './state/session.js';
import { fault } from './state/work.js';
import { keepAsking } from './tools/questions.js';

function Workbench(): ComponentChild {
  if (!shown.value)
    return (
      <p class="opening" role="status">
        {fault.value?.message ?? 'Opening the workbench…'}
      </p>
    );
  return (
    <>
      <TopBar />
      <main aria-busy={!isSettled.value}>
        <Headlines />
        <div class="left">
          <Cautions />
          <ToolPanel />
          <EditList />
        </div>
        <div class="middle">
          <MapView />
          <Messages />
        </div>
        <Results />
      </main>
    </>
  );
}

render(<Workbench />, document.body.appendChild(Object.assign(document.createElement('div'), { id: 'workbench' })));
listenForShortcuts();
keepAsking();
void start();
