// What result pages say about themselves. Each pattern is tested on one short line, folded.

export const NO_RESULTS = new RegExp(
  [
    String.raw`\b(no|0|zero) (\w+ ){0,2}(results?|match(es|ing)?|hits|records|items|documents|products|entries|found)\b`,
    String.raw`\bnothing (was )?(found|match)|(\bnot|n.t) (find|match|return) any|\b(results|hits|matches|found):? \(?0\b`,
    String.raw`\bkeine (\w+ )?(treffer|ergebnisse)|\baucun resultat|\bsin resultados|\bno se (han )?encontr|\bnessun risultato`,
    String.raw`\bnenhum resultado|\bgeen resultaten|\bbrak wynikow|не наидено`,
  ].join('|'),
);

export const SOME_RESULTS =
  /\b(results?|match(es|ing)|hits|found|showing|treffer|ergebnisse|resultats?|resultados|risultati)\b/;

/** A sentence that repeats the query. */
export const ECHO = /\b(results? for|your search|you searched|you mean)\b/;

export const FAILURE =
  /^\W{0,3}((an?|fatal|internal|database|server|sql|search|unexpected) ){0,3}(error|exception)\b|\b(captcha|access denied|temporarily unavailable|too many requests|try again later|(down for|under) maintenance|went wrong|session (has )?expired)\b/;

/** The whole caption of a control that turns the page. */
export const NEXT =
  /^\W{0,3}(next( (page|\d+))?( (results|records|items))?|((show|load) )?more results|(show|load) more|older( \w+)?|weiter|nachste( seite)?|(page )?suivante?|siguiente|successiva|proxima|volgende|далее)\W{0,4}$|^[>›→]$/;
