import type { ComponentChild } from 'preact';
import { picked, route, type Tool, takeUp, tool } from '../state/choice.js';
import { state } from '../state/session.js';
import { closeStop, closeStretch, type Extension, NEW_LINE } from '../tools/network-tools.js';
import { isQuestion, JOURNEY, type Question, RIDERS, riderClass, TIMES } from '../tools/questions.js';
import { BEST_HEADWAYS, HeadwaysForm } from './headways-form.js';
import { NewLineForm } from './new-line-form.js';
import { Button, Panel, Select } from './parts.js';
import { PlacePicker } from './place-picker.js';
import { RoutePanel } from './route-panel.js';

function Menu(): ComponentChild {
  const buttons = (tools: Tool[]): ComponentChild => (
    <div class="menu">
      {tools.map((each) => (
        <Button key={each.title} onClick={() => takeUp(each)}>
          {each.title}
        </Button>
      ))}
    </div>
  );
  return (
    <Panel title="Change the network">
      <p class="prompt">Click a route on the map or in the table to change its headway, speed or way.</p>
      {buttons([NEW_LINE, closeStop(null), closeStretch(null), BEST_HEADWAYS])}
      <h2>Look closer</h2>
      {buttons([JOURNEY, TIMES, RIDERS])}
    </Panel>
  );
}

function QuestionOptions({ question }: { question: Question }): ComponentChild {
  const { classes } = state.value;
  const turn = (): void => {
    picked.value = picked.value.toReversed();
  };
  const choose = (name: string): void => {
    riderClass.value = name;
  };
  return (
    <div class="fields">
      {question.isByClass && classes.length > 1 && (
        <Select label="Riders" options={classes} value={riderClass.value ?? classes[0]} onChoose={choose} />
      )}
      {picked.value.length === 2 && <Button onClick={turn}>Other direction</Button>}
    </div>
  );
}

/** The top of the left column: the tool in hand, or the route, or else the choice of tools. */
export function ToolPanel(): ComponentChild {
  const held = tool.value;
  if (!held) return route.value ? <RoutePanel route={route.value} /> : <Menu />;
  return (
    <Panel title={held.title} onClose={() => takeUp(null)}>
      {held === BEST_HEADWAYS ? <HeadwaysForm /> : <PlacePicker tool={held} />}
      {held === NEW_LINE && <NewLineForm />}
      {isQuestion(held) && <QuestionOptions question={held} />}
      {'finish' in held && (
        <Button kind="main" disabled={picked.value.length < 2} onClick={() => (held as Extension).finish(picked.value)}>
          Extend it
        </Button>
      )}
    </Panel>
  );
}
