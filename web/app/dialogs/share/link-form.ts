import { html } from 'lit';
import { count } from '../../../ui/wording.ts';
import { warning, type ShareForm, type Sheet } from './form.ts';
import { BROWSER_LENGTH, browserWarning, lengthNote } from './link-length.ts';
import type { Packing } from './packing.ts';
import './short-address.ts';

/** This is Discord's limit for a message, which is the lowest among common chat tools. */
const CHAT_LENGTH = 2000;

function lengthWarning(link: string) {
  if (link.length <= CHAT_LENGTH || link.length > BROWSER_LENGTH) return browserWarning(link);
  const most = count(CHAT_LENGTH, 'character');
  return warning(`Chat tools may cut a link of more than ${most}. There, send a zip or put the link in a text file.`);
}

export class LinkForm implements ShareForm {
  readonly label = 'Link';
  #packing: Packing;

  constructor(packing: Packing) {
    this.#packing = packing;
  }

  sheet(): Sheet {
    const { link } = this.#packing;
    return {
      about: 'The whole project is in the link itself. Nothing is uploaded, and later edits do not change it.',
      text: link,
      below: html`<orrery-short-address></orrery-short-address>${lengthWarning(link)}`,
      note: lengthNote(link),
    };
  }
}
