import { parseJson } from '../../files/json/parse.js';
import { groupBy, isObject } from '../../model/collections.js';
import { asEntrawlError, EntrawlError } from '../../model/errors.js';
import { button, fill, h } from './dom.js';
import type { Input } from './jobs.js';
import { type Editor, TextEditor } from './text-editor.js';

type Values = Record<string, unknown>;

const HINTS = [
  ['name', 'Ada Lovelace'],
  ['occupation', 'mathematician'],
];

/** Fields can show text and lists of text, the latter as a repeated field. Anything else needs JSON. */
function fitsFields(record: Values): boolean {
  return Object.values(record).every((value) => [value].flat().every((item) => typeof item === 'string'));
}

function parseRecord(text: string): Values {
  let value: unknown;
  try {
    value = parseJson(text.trim() === '' ? '{}' : text, 'The record');
  } catch (error) {
    const { message, place } = asEntrawlError(error);
    throw new EntrawlError('invalid_input', message, { place });
  }
  if (isObject(value)) return value;
  throw new EntrawlError('invalid_input', 'A record is one JSON object, such as {"name": "Ada Lovelace"}.');
}

/** One record, as fields or as JSON. An empty row always waits at the end of the fields. */
export class RecordEditor implements Editor {
  readonly element: HTMLElement;
  private readonly rows = h('div', { class: 'fields' });
  private readonly fault = h('p', { class: 'fault', role: 'alert' });
  private readonly fields = h('div', {}, this.rows, this.fault);
  private readonly json = new TextEditor({
    label: 'Record as JSON',
    placeholder: '{"name": "Ada Lovelace"}',
    kind: 'code',
  });
  private readonly toggle = button('', () => this.switchView(), { class: 'plain switch' });
  private asJson = false;

  constructor() {
    this.element = h('div', {}, this.fields, this.json.element, this.toggle);
    this.write({});
  }

  read(): Values {
    const record = this.values();
    if (Object.keys(record).length === 0)
      throw new EntrawlError('invalid_input', 'Give a name first, or pick an example.');
    return record;
  }

  write(input: Input): void {
    const record = input === '' ? {} : input;
    this.show(record, typeof record === 'string' || !fitsFields(record));
  }

  focus(): void {
    if (this.asJson) this.json.focus();
    else this.rows.querySelectorAll('input')[1]?.focus();
  }

  showFault(error: EntrawlError): void {
    if (this.asJson) this.json.showFault(error);
    else this.fault.textContent = error.message;
  }

  private values(): Values {
    if (this.asJson) return parseRecord(this.json.area.value);
    const pairs = [...this.rows.children].map((row) =>
      [...row.querySelectorAll('input')].map(({ value }) => value.trim()),
    );
    const byKey = groupBy(
      pairs.filter(([, value]) => value !== ''),
      ([key]) => key || 'note',
    );
    return Object.fromEntries(
      [...byKey].map(([key, same]) => [key, same.length > 1 ? same.map(([, value]) => value) : same[0]![1]]),
    );
  }

  private show(input: Input, asJson: boolean): void {
    this.asJson = asJson;
    this.fields.hidden = asJson;
    this.json.element.hidden = !asJson;
    this.toggle.textContent = asJson ? 'Edit as fields' : 'Edit as JSON';
    this.fault.textContent = '';
    if (asJson) this.json.write(input);
    else this.showFields(input as Values);
  }

  private showFields(record: Values): void {
    const pairs = Object.entries(record).flatMap(([key, value]) => [value].flat().map((item) => [key, String(item)]));
    fill(this.rows);
    for (const [key, value] of pairs.length > 0 ? pairs : [['name', '']]) this.addRow(key, value);
    this.addRow();
  }

  private switchView(): void {
    try {
      const record = this.values();
      if (!fitsFields(record))
        throw new EntrawlError('invalid_input', 'Fields hold only text, and this record has more.');
      this.show(record, !this.asJson);
    } catch (error) {
      this.showFault(asEntrawlError(error));
    }
  }

  private addRow(key = '', value = ''): void {
    const [keyHint = 'field', valueHint = 'value'] = HINTS[this.rows.children.length] ?? [];
    const input = (): void => {
      this.fault.textContent = '';
      if (row === this.rows.lastChild) this.addRow();
    };
    const remove = (): void => {
      row.nextElementSibling?.querySelector('input')?.focus();
      row.remove();
    };
    const row: HTMLElement = h(
      'div',
      { input },
      h('input', { 'aria-label': 'Field', value: key, placeholder: keyHint, autocapitalize: 'off' }),
      h('input', { 'aria-label': 'Value', value, placeholder: valueHint }),
      // The keyboard passes it by, since emptying a value does the same.
      button('×', remove, { class: 'plain', 'aria-label': 'Remove this field', tabindex: -1 }),
    );
    this.rows.append(row);
  }
}
