/** The window's commands, the same from the native menu, the keyboard and the buttons. */
import type { MenuCommand } from '@core/api';
import { newScenario } from '@core/scenario/operator-defaults';
import { useEventListener } from '@vueuse/core';
import { onScopeDispose } from 'vue';
import { bridge } from '../bridge';
import { backUpLibrary, openScenarioFile, restoreLibrary, saveScenarioFile } from '../library/actions';
import { useDocument } from '../stores/document';
import { useLibrary } from '../stores/library';
import { useLive } from '../stores/live';
import { useReplay } from '../stores/replay';
import { TABS, useView } from '../stores/view';
import { attempt, isTyping } from '../ui';

/** A number that has been entered is part of the scenario, so its field no longer counts. */
const isInTextField = (): boolean =>
  document.activeElement?.matches(
    'input:not([type=checkbox], [type=radio], [type=range], [data-committed]), textarea',
  ) ?? false;

/** Makes a field hand over what has been typed in it. */
function commitField(): void {
  if (isInTextField()) (document.activeElement as HTMLElement).blur();
}

function travel(direction: 'undo' | 'redo'): void {
  // Undo in the native menu is for the field being typed in, whose history only execCommand reaches.
  if (isInTextField()) document.execCommand(direction);
  else if (!document.querySelector('[role=dialog]')) useDocument()[direction]();
}

export const COMMANDS: Record<MenuCommand, () => unknown> = {
  async new() {
    await useLibrary().create(newScenario());
    useView().tab = 'plan';
  },
  open: openScenarioFile,
  save() {
    commitField();
    const { id } = useDocument();
    return id && saveScenarioFile(id);
  },
  import: () => useView().openImport(),
  undo: () => travel('undo'),
  redo: () => travel('redo'),
  backup: backUpLibrary,
  restore: restoreLibrary,
  shortcuts: () => (useView().dialog = 'shortcuts'),
  async closing() {
    commitField();
    bridge.readyToClose(await useDocument().saveAll());
  },
};

export function togglePanel(panel: 'library' | 'inspector'): void {
  const view = useView();
  view[panel] = view[panel] === 'shown' ? 'hidden' : 'shown';
}

/** With Ctrl, or ⌘ on a Mac. */
const CONTROL_KEYS: Record<string, () => unknown> = {
  n: COMMANDS.new,
  o: COMMANDS.open,
  s: COMMANDS.save,
  i: COMMANDS.import,
  b: () => togglePanel('library'),
};

function stepDrop(by: number): void {
  const { tab } = useView();
  if (tab === 'plan' || (tab === 'compare' && !useReplay().shown)) useLive().stepDrop(by);
}

const PLAIN_KEYS: Record<string, () => unknown> = {
  '?': COMMANDS.shortcuts,
  '[': () => stepDrop(-1),
  ']': () => stepDrop(1),
};

function actionFor(event: KeyboardEvent): (() => unknown) | undefined {
  const key = event.key.toLowerCase();
  if (event.defaultPrevented || document.querySelector('[role=dialog]')) return undefined;
  if ((event.ctrlKey || event.metaKey) && !event.altKey) {
    if (key !== 'z' && key !== 'y') return event.shiftKey ? undefined : CONTROL_KEYS[key];
    if (isInTextField()) return undefined;
    return key === 'y' || event.shiftKey ? COMMANDS.redo : COMMANDS.undo;
  }
  if (isTyping(event)) return undefined;
  const tab = TABS.find((_, index) => event.altKey && !event.ctrlKey && event.code === `Digit${index + 1}`);
  return tab ? () => (useView().tab = tab) : PLAIN_KEYS[key];
}

/** On macOS the native menu takes its shortcuts whatever the page does with them, and so behind a dialog too. */
function runMenuCommand(command: MenuCommand): void {
  const behindDialog = document.querySelector('.ui-dialog') && !['undo', 'redo', 'closing'].includes(command);
  if (!behindDialog) void attempt(COMMANDS[command]);
}

export function useCommands(): void {
  const open = useDocument();
  onScopeDispose(bridge.on('menu', runMenuCommand));

  useEventListener('keydown', (event) => {
    const action = actionFor(event);
    if (!action) return;
    event.preventDefault();
    void attempt(action);
  });

  // A press on the map changes the selection before the field that edits it would lose the focus.
  useEventListener('pointerdown', ({ target }) => target !== document.activeElement && commitField(), {
    capture: true,
  });

  // The desktop host sends `closing` instead: there, `beforeunload` would block closing without a word.
  if (bridge.host === 'browser') {
    useEventListener('beforeunload', (event) => {
      commitField();
      if (open.unsaved.length === 0) return;
      void open.saveAll();
      event.preventDefault();
    });
  }
}
