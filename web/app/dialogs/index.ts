import { html, type TemplateResult } from 'lit';
import '../astro-releases/picker-dialog.ts';
import type { DialogName } from '../state/shell.ts';
import './examples-dialog.ts';
import './open-dialog.ts';
import './projects-dialog.ts';
import './quick-open.ts';
import './share-dialog.ts';
import './shortcuts-dialog.ts';
import './stackblitz-dialog.ts';

export const dialogs: Record<DialogName, TemplateResult> = {
  examples: html`<orrery-examples-dialog></orrery-examples-dialog>`,
  open: html`<orrery-open-dialog></orrery-open-dialog>`,
  projects: html`<orrery-projects-dialog></orrery-projects-dialog>`,
  share: html`<orrery-share-dialog></orrery-share-dialog>`,
  'bug-report': html`<orrery-share-dialog form="report"></orrery-share-dialog>`,
  'quick-open': html`<orrery-quick-open></orrery-quick-open>`,
  palette: html`<orrery-quick-open query=">"></orrery-quick-open>`,
  release: html`<orrery-release-picker></orrery-release-picker>`,
  // These two are large, so their commands load them.
  compare: html`<orrery-compare-dialog></orrery-compare-dialog>`,
  bisect: html`<orrery-bisect-dialog></orrery-bisect-dialog>`,
  shortcuts: html`<orrery-shortcuts-dialog></orrery-shortcuts-dialog>`,
  stackblitz: html`<orrery-stackblitz-dialog></orrery-stackblitz-dialog>`,
};
