import { html } from 'lit';
import type { ShareForm, Sheet } from './form.ts';
import { lengthAdvice, lengthNote } from './link-length.ts';
import type { Packing } from './packing.ts';
import './short-address.ts';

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
      below: html`<orrery-short-address></orrery-short-address>${lengthAdvice(this.#packing, { isForChat: true })}`,
      note: lengthNote(link),
    };
  }
}
