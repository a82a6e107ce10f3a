import type { Element } from 'domhandler';
import type { HttpRequest } from '../../model/provider.js';
import { fold } from '../../text/fold.js';
import { captionOf, controlsOf, isDisabled, submissionOf, submits, typeOf } from '../forms/controls.js';
import type { FormTokens, ScannedPage } from '../forms/tokens.js';
import { markupWords, parentOf, targetOf } from '../html.js';
import { requestFor } from '../query/request.js';
import type { SourceForm } from '../repository/types.js';
import { acts, siteOf } from '../site.js';
import { NEXT } from './wording.js';

/** How plainly an element says that it leads to page `number`; 0 for not at all. */
function plainness(element: Element, number: number): number {
  const { rel = '', title = '', 'aria-label': aria = '' } = element.attribs;
  const parent = parentOf(element);
  const markup = `${markupWords(element)} ${parent?.name === 'li' ? markupWords(parent) : ''}`;
  if (isDisabled(element) || /\bdisabled\b/.test(markup)) return 0;
  if (/\bnext\b/i.test(rel)) return 5;
  const caption = captionOf(element);
  if ([caption, title, aria].some((text) => NEXT.test(fold(text.slice(0, 50).trim())))) return 4;
  if (caption === String(number)) return 3;
  // Double arrows often mean the last page, so they come after the page's own number.
  return /\bnext\b/.test(markup) && caption.length < 20 ? 2 : Number(/^(»|>>)$/.test(caption));
}

interface Way {
  plainness: number;
  request(): Promise<HttpRequest> | HttpRequest;
}

function byLink(page: ScannedPage, number: number, results: ReadonlySet<string>, action: URL): Way[] {
  return page.elements.flatMap((element) => {
    const plain = /^(a|link)$/.test(element.name) ? plainness(element, number) : 0;
    const url = plain > 0 ? targetOf(element, page.base) : undefined;
    if (!url || siteOf(url) !== siteOf(action) || acts(url) || results.has(url.href) || url.href === page.url.href)
      return [];
    // A calendar or a carousel has a "next" too, but elsewhere.
    const staysHere = [page.url, action].some(({ pathname }) =>
      url.pathname.startsWith(pathname.replace(/(\/page)?\/\d+\/?$/, '')),
    );
    return staysHere || plain >= 4
      ? { plainness: plain + (staysHere ? 5 : 0), request: () => ({ url: url.href }) }
      : [];
  });
}

/** A form's plainest button is pressed if it sends to the search's own address; one that posts, only where that is allowed. */
function byButton(form: FormTokens, page: ScannedPage, number: number, source: SourceForm, mayPost: boolean): Way[] {
  const controls = controlsOf(form);
  if (controls.some((control) => typeOf(control) === 'password')) return [];
  const buttons = controls.filter(submits).map((button) => ({ button, plain: plainness(button, number) }));
  const [best] = buttons.sort((a, b) => b.plain - a.plain);
  if (!best?.plain) return [];
  const submission = submissionOf(form, page, best.button);
  const isSearch = submission.action.split('?')[0] === source.action.split('?')[0];
  if (!isSearch || (submission.method === 'POST' && !mayPost)) return [];
  return [{ plainness: best.plain + 5, request: () => requestFor({ ...submission, charset: source.charset }) }];
}

/** The request for page `number`, counted from 1, that the page before it offers. `results` are that page's URLs. */
export async function nextRequest(
  page: ScannedPage,
  number: number,
  results: ReadonlySet<string>,
  source: SourceForm,
  mayPost: boolean,
): Promise<HttpRequest | undefined> {
  const buttons = page.forms.flatMap((form) => byButton(form, page, number, source, mayPost));
  const ways = [...byLink(page, number, results, new URL(source.action)), ...buttons];
  return ways.sort((a, b) => b.plainness - a.plainness)[0]?.request();
}
