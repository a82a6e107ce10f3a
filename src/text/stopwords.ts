const STOPWORDS: ReadonlySet<string> = new Set(
  `a about after again against all also am an and any are as at be because been before being between both but by can
  could did do does during each for from had has have he her here hers him his how i if in into is it its just many
  may me might more most much must my no nor not of off on once only onto or other our out over s shall she should so
  some such t than that the their them then there these they this those through to too under until up upon very was we
  were what when where which while who whom whose why will with would you your`.split(/\s+/),
);

/** Whether a folded term is an English function word. */
export function isStopword(term: string): boolean {
  return STOPWORDS.has(term);
}
