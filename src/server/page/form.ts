import { asEntrawlError, EntrawlError } from '../../model/errors.js';
import type { Status } from '../api/status.js';
import { request } from './api.js';
import { button, byId, fill, h } from './dom.js';
import { JOBS, LIMITS, type Limits, OPERATIONS, type Operation, type Search } from './jobs.js';
import { RecordEditor } from './record-editor.js';
import { type Editor, TextEditor } from './text-editor.js';

const PAUSE_MS = 700;
/** Namesakes rank last, and the usual ten results would seldom reach them. */
export const REVERSE_LIMIT = 30;

/** Checks the query whenever typing pauses. A dry run parses it and sends nothing. */
function queryEditor(): Editor {
  const editor = new TextEditor({
    label: 'Query',
    placeholder: 'SELECT x\nFROM   PERSON x\nWHERE  x:["a phrase"]',
    kind: 'code',
  });
  let timer: ReturnType<typeof setTimeout> | undefined;
  const check = async (input: string): Promise<void> => {
    try {
      await request({ job: 'query', input, limits: {} }, { dryRun: true }, AbortSignal.timeout(30_000));
    } catch (thrown) {
      const error = asEntrawlError(thrown);
      if (error.code === 'invalid_query' && editor.area.value === input) editor.showFault(error);
    }
  };
  editor.area.addEventListener('input', () => {
    clearTimeout(timer);
    if (editor.area.value.trim() !== '') timer = setTimeout(() => void check(editor.area.value), PAUSE_MS);
  });
  return editor;
}

interface Listeners {
  onSubmit(): void;
  onJob(): void;
}

/** The choice of job, its input and its limits. Each job keeps what was typed for it. */
export class Form {
  job: Operation = 'reverse';
  private status?: Status;
  private readonly listeners: Listeners;
  private readonly editors: Readonly<Record<Operation, Editor>> = {
    reverse: new RecordEditor(),
    federate: new TextEditor({ label: 'Words', placeholder: 'Keywords or a question', kind: 'words' }),
    query: queryEditor(),
    search: new TextEditor({ label: 'Words', placeholder: 'Words to search for', kind: 'words' }),
    extract: new TextEditor({ label: 'Text', placeholder: 'Any text', kind: 'prose' }),
  };
  private readonly amounts = Object.keys(LIMITS).map((name) =>
    h('input', { name, inputmode: 'decimal', autocomplete: 'off' }),
  );

  constructor(listeners: Listeners) {
    this.listeners = listeners;
    fill(
      byId('jobs'),
      OPERATIONS.map((job) => this.tab(job)),
    );
    fill(
      byId('limits'),
      Object.values(LIMITS).map((label, i) => h('label', {}, label, this.amounts[i])),
    );
    const form = byId('ask') as HTMLFormElement;
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      listeners.onSubmit();
    });
    form.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      form.requestSubmit();
    });
  }

  get editor(): Editor {
    return this.editors[this.job];
  }

  read(): Search {
    const given = this.job === 'extract' ? [] : this.amounts.filter(({ value }) => value.trim() !== '');
    const wrong = given.find(({ value }) => !Number.isFinite(Number(value)));
    if (wrong) throw new EntrawlError('invalid_option', `${LIMITS[wrong.name as keyof Limits]} must be a number.`);
    const limits = Object.fromEntries(given.map(({ name, value }) => [name, Number(value)]));
    return { job: this.job, input: this.editor.read(), limits };
  }

  write({ job, input, limits }: Search): void {
    this.choose(job);
    this.editor.write(input);
    for (const amount of this.amounts) amount.value = String(limits[amount.name as keyof Limits] ?? '');
    if (Object.keys(limits).length > 0) byId('options').setAttribute('open', '');
  }

  /** An empty limit shows the default that stands for it. */
  showDefaults(status = this.status): void {
    this.status = status;
    if (!status || this.job === 'extract') return;
    const defaults = { ...status.jobs[this.job].defaults, ...(this.job === 'reverse' && { limit: REVERSE_LIMIT }) };
    for (const amount of this.amounts) amount.placeholder = String(defaults[amount.name as keyof Limits] ?? 'any');
  }

  private tab(job: Operation): HTMLElement {
    const change = (): void => {
      this.choose(job);
      this.listeners.onJob();
    };
    return h(
      'label',
      {},
      h('input', { type: 'radio', name: 'job', id: `job-${job}`, change }),
      h('span', {}, JOBS[job].name),
    );
  }

  private choose(job: Operation): void {
    this.job = job;
    const { question, examples } = JOBS[job];
    (byId(`job-${job}`) as HTMLInputElement).checked = true;
    byId('question').textContent = question;
    byId('submit').textContent = job === 'extract' ? 'Extract' : 'Search';
    byId('options').hidden = job === 'extract';
    fill(byId('editor'), this.editor.element);
    const items = Object.entries(examples).map(([label, input]) => {
      const run = (): void => {
        this.editor.write(input);
        this.listeners.onSubmit();
      };
      return h('li', {}, button(label, run, { class: 'plain' }));
    });
    fill(byId('examples'), h('h2', {}, 'Examples'), h('ul', {}, items));
    this.showDefaults();
  }
}
