export function fullSentence(words: string): string {
  return `${words.charAt(0).toUpperCase()}${words.slice(1).replace(/[.; ]+$/, '')}.`;
}
