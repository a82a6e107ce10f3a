import { EntrawlError } from '../../model/errors.js';
import { quoted } from '../../text/escape.js';

/** Words before a noun, but no preposition: "Characters in British novels" are not novels. */
const ADJECTIVES = '((?!(in|of|about|for|from|into|on|by) )\\S+ ){0,6}';

/** The ten types of the SSQ paper (section 6.1) and a few more, by the names of English Wikipedia's categories. */
const USUAL_TYPES: Readonly<Record<string, string>> = {
  PERSON: '^\\d.{0,20} (births|deaths)$|^living people$|^year of (birth|death) ',
  PLAYER: ' (players|footballers|cricketers|golfers)$',
  COMPANY: `^${ADJECTIVES}companies( (of|based in|established in|listed on) .+)?$`,
  UNIVERSITY: '^(\\S+ )?universities( and colleges)? in ',
  CLUB: '(^| )(clubs|teams) (in|established in) | (football|league) clubs$',
  CITY: '^(port )?(cities|towns|capitals)( and towns)? in |^county seats in ',
  COUNTRY: '^(former )?countries in |^member states of the united nations$',
  RIVER: '^rivers of ',
  FILM: `^${ADJECTIVES}films$`,
  NOVEL: `^${ADJECTIVES}novels$`,
  SONG: '^\\d{4} (songs|singles)$|^songs written by ',
  ALBUM: '^\\d{4} (\\S+ )?albums$',
  AWARD: '^awards established in | (film|music|literary|science|sports|television) awards$',
};

function compiled(type: string, pattern: string): RegExp {
  try {
    return new RegExp(pattern, 'i');
  } catch {
    throw new EntrawlError('invalid_option', `The category pattern for ${quoted(type)} is not a regular expression.`);
  }
}

/** Makes the function that types an article by its categories. The user's patterns add to the usual ones, or replace them by name. */
export function categoryTyper(own: Readonly<Record<string, string>> = {}): (categories: readonly string[]) => string[] {
  const replaced = new Set(Object.keys(own).map((type) => type.toUpperCase()));
  const patterns = [...Object.entries(USUAL_TYPES).filter(([type]) => !replaced.has(type)), ...Object.entries(own)]
    .filter(([, pattern]) => pattern !== '')
    .map(([type, pattern]) => ({ type, pattern: compiled(type, pattern) }));
  return (categories) =>
    patterns.filter(({ pattern }) => categories.some((name) => pattern.test(name))).map(({ type }) => type);
}
