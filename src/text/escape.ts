const HTML_ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => HTML_ESCAPES[character] ?? character);
}

/** Turns control and direction characters into spaces, one for one, so that text stays text and offsets hold. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, ' ');
}

/** Text for a message: on one line, in quotes, and short. */
export function quoted(text: string, longest = 60): string {
  return `"${printable(text.length > longest ? `${text.slice(0, longest)}…` : text)}"`;
}
