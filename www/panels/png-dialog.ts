// "Save PNG": a view rendered afresh, or a diagram or a panel, at any size.
import { type TemplateResult, html } from 'lit';
import { savePanel } from '../share/panel-png';
import { type Views, saveView } from '../share/png';
import { showsPanel } from '../state/parts';
import { carryOut, dialogOf } from '../widgets/dialog';

/** The parts of the page that each choice copies. */
const PANELS: Record<string, string> = { diagram: '.board, .diagram', panel: '.details > :not(.bar, h2)' };

export function pngDialog(views: Views): TemplateResult {
  const { store, screen, texture } = views;
  const shows = (panel: string): boolean => showsPanel(store, panel);
  const choices = [
    ['screen', 'Screen space', shows('screen')],
    ['texture', 'Texture space', shows('texture')],
    ['both', 'Both, side by side', shows('screen') && shows('texture')],
    ['diagram', 'The lesson’s diagram', shows('lesson') && store.lesson?.diagram],
    ['panel', `The panel “${store.label('tab')}”`, shows('inspector')],
  ].filter(([, , isThere]) => isThere);
  const stage = shows('screen') ? screen.stage : texture.stage;
  const shape =
    (shows('screen') || shows('texture')) && stage.height > 0 ? stage.width / stage.height : 16 / 9;

  const submit = (event: SubmitEvent | MouseEvent): void => {
    const form = dialogOf(event).querySelector('form') as HTMLFormElement;
    event.preventDefault();
    if (!form.reportValidity()) return;
    const data = new FormData(form);
    const size = { width: Number(data.get('width')), height: Number(data.get('height')) };
    const view = data.get('view') as string;
    const selector = PANELS[view];
    carryOut(event, async (signal) => {
      if (selector)
        await savePanel([...(form.getRootNode() as ShadowRoot).querySelectorAll(selector)], size, view);
      else await saveView(views, { view, ...size, overlays: data.has('overlays') }, signal);
      return 'The picture is saved.';
    });
  };
  const side = (name: string, label: string, value: number): TemplateResult => html`<div class="field">
    <label for="png-${name}">${label}</label>
    <input id="png-${name}" name=${name} type="number" min="16" max="4096" required value=${Math.min(value, 4096)} />
  </div>`;
  // The button is not left to submit the form, which a sandboxed frame would refuse.
  return html`<form @submit=${submit}>
    <div class="field">
      <label for="png-view">Picture of</label>
      <select id="png-view" name="view">
        ${choices.map(([view, label]) => html`<option value=${view}>${label}</option>`)}
      </select>
    </div>
    ${side('width', 'Width', Math.round(1080 * shape))} ${side('height', 'Height', 1080)}
    <label class="switch">
      <input type="checkbox" name="overlays" checked />With overlays: labels, lines and marks
    </label>
    <div class="actions"><button class="primary" ?disabled=${choices.length === 0} @click=${submit}>Save</button></div>
  </form>`;
}
