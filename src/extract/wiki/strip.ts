// What SSQ (section 6.1) leaves out of an article: references, infoboxes and other templates, and tables.

/** Deeper brackets are dropped, which keeps the time linear. */
const MAX_NESTING = 20;
const NOT_PROSE =
  'ref|references|math|chem|ce|gallery|timeline|score|imagemap|syntaxhighlight|source|table|hiero|graph|style|script';
const LITERAL = /[[\]{}<>|'*#:;=_]/g;

/** Removes comments and the tags whose content is not prose, and escapes the markup within `<nowiki>`. */
export function withoutAsides(wikitext: string): string {
  const opening = new RegExp(`<!--|<(${NOT_PROSE}|nowiki)(?:[\\s/][^<>]{0,500})?>`, 'gi');
  const neverClosed = new Set<string>();
  let result = '';
  let copied = 0;
  for (let found = opening.exec(wikitext); found; found = opening.exec(wikitext)) {
    const tag = found[1]?.toLowerCase();
    const closing = tag ? `</${tag} ?>` : '-->';
    result += wikitext.slice(copied, found.index);
    copied = opening.lastIndex;
    if (found[0].endsWith('/>') || neverClosed.has(closing)) continue;
    const end = new RegExp(closing, 'gi');
    end.lastIndex = copied;
    const close = end.exec(wikitext);
    if (!close) {
      neverClosed.add(closing);
      continue;
    }
    if (tag === 'nowiki')
      result += wikitext.slice(copied, close.index).replace(LITERAL, (mark) => `&#${mark.charCodeAt(0)};`);
    copied = opening.lastIndex = end.lastIndex;
  }
  return result + wikitext.slice(copied);
}

/** Replaces each pair of doubled brackets, innermost first. A bracket without its partner is dropped. */
export function replaceNested(text: string, brackets: '{}' | '[]', replace: (inner: string) => string): string {
  const outer: string[] = [];
  let current = '';
  let copied = 0;
  // In `[[File:A|see [http://b c]]]` the first of the three closes the address.
  for (const { 0: token, index } of text.matchAll(brackets === '{}' ? /\{\{|\}\}/g : /\[\[(?!\[)|\]\](?!\](?!\]))/g)) {
    current += text.slice(copied, index);
    copied = index + 2;
    if (token[0] === brackets[1]) current = outer.length > 0 ? outer.pop() + replace(current) : current;
    else if (outer.length < MAX_NESTING) {
      outer.push(current);
      current = '';
    }
  }
  return outer.join('') + current + text.slice(copied);
}

/** Splits at each `|` that is not within a link. */
function parameters(template: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const piece of template.split(/(\[\[|\]\]|\|)/)) {
    depth += Number(piece === '[[') - Number(piece === ']]');
    if (piece === '|' && depth <= 0) parts.push('');
    else parts[parts.length - 1] += piece;
  }
  return parts.map((part) => part.trim());
}

const SYMBOLS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    nbsp: ' ',
    ndash: '–',
    mdash: '—',
    snd: ' – ',
    spnd: ' – ',
    'spaced ndash': ' – ',
    "'": '&#39;',
    "'s": '&#39;s',
  }),
);
const SHOWS_LAST = /^(nowrap|nobr|small|smaller|big|sic|lang|transl|transliteration|flag|flagcountry)$/;
const SHOWS_FIRST = /^(lang-[a-z-]+|nihongo|abbr|ill|quote|blockquote|circa)$/;

/** The words of the few templates that stand within a sentence, which would have a hole without them. */
export function templateText(template: string): string {
  const [written = '', ...all] = parameters(template);
  const name = written.toLowerCase();
  const values = all.filter((value) => !/^[\w -]{1,30}=/.test(value));
  if (name === 'convert' || name === 'cvt')
    return values.slice(0, /^(to|and|or|by|[-–x])$/.test(values[1] ?? '') ? 4 : 2).join(' ');
  if (name === 'as of') return `As of ${values[0] ?? ''}`;
  if (SHOWS_FIRST.test(name)) return values[0] ?? '';
  return (SHOWS_LAST.test(name) ? values.at(-1) : SYMBOLS.get(name)) ?? '';
}

export function withoutTables(wikitext: string): string {
  let depth = 0;
  const isProse = (line: string): boolean => {
    if (/^[:\s]*\{\|/.test(line)) depth++;
    // A table that a template closed is over by the next section.
    else if (line.startsWith('==')) depth = 0;
    else if (depth > 0 && /^\s*\|\}/.test(line)) depth--;
    // Rows of a table that a template opened are left over too.
    return depth === 0 && !/^\s*[|!]/.test(line);
  };
  return wikitext.split('\n').filter(isProse).join('\n');
}
