import { EntrawlError, type Place } from '../../model/errors.js';
import { fill, h } from './dom.js';
import type { Input } from './jobs.js';

export interface Editor {
  element: HTMLElement;
  /** Throws an `EntrawlError` if there is nothing fit to send. */
  read(): Input;
  write(input: Input): void;
  focus(): void;
  showFault(error: EntrawlError): void;
}

interface Looks {
  label: string;
  placeholder: string;
  /** `words` is sent by Enter alone. */
  kind: 'words' | 'code' | 'prose';
}

/** Columns count characters, and offsets UTF-16 units. */
function offsetOf(text: string, { line = 1, column = 1 }: Place): number {
  const lines = text.split('\n');
  const before = [...(lines[line - 1] ?? '')].slice(0, column - 1).join('');
  return [...lines.slice(0, line - 1), before].join('\n').length;
}

let made = 0;

/** A text area over a copy of its text. The copy gives it its height, and carries the mark under a mistake. */
export class TextEditor implements Editor {
  readonly element: HTMLElement;
  readonly area: HTMLTextAreaElement;
  private readonly copy = h('div', { class: 'copy', 'aria-hidden': 'true' });
  private readonly fault = h('p', { class: 'fault', id: `fault-${++made}`, role: 'alert' });

  constructor({ label, placeholder, kind }: Looks) {
    const typing = kind === 'code' && { spellcheck: 'false', autocapitalize: 'off', autocorrect: 'off' };
    const described = { 'aria-label': label, 'aria-describedby': this.fault.id };
    this.area = h('textarea', { ...described, ...typing, placeholder, rows: 1, input: () => this.clearFault() });
    this.area.addEventListener('keydown', (event) => {
      if (kind !== 'words' || event.key !== 'Enter' || event.isComposing || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      this.area.form?.requestSubmit();
    });
    this.element = h('div', {}, h('div', { class: `text-editor ${kind}` }, this.copy, this.area), this.fault);
  }

  read(): string {
    if (this.area.value.trim() === '')
      throw new EntrawlError('invalid_input', 'Type something first, or pick an example.');
    return this.area.value;
  }

  write(input: Input): void {
    this.area.value = typeof input === 'string' ? input : JSON.stringify(input, null, 2);
    this.clearFault();
  }

  focus(): void {
    this.area.focus();
  }

  showFault({ message, place }: EntrawlError): void {
    this.fault.textContent = message;
    this.area.setAttribute('aria-invalid', 'true');
    if (!place) return;
    const text = this.area.value;
    const start = Math.min(offsetOf(text, place), text.trimEnd().length);
    const [token = ''] = /^(?:[\p{L}\p{N}_#]+|\S)/u.exec(text.slice(start)) ?? [];
    const mark = h('mark', { class: token === '' && 'gap' }, token);
    fill(this.copy, text.slice(0, start), mark, `${text.slice(start + token.length)} `);
  }

  private clearFault(): void {
    this.fault.textContent = '';
    this.area.removeAttribute('aria-invalid');
    this.copy.textContent = `${this.area.value} `;
  }
}
