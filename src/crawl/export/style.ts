export const STYLE = `
:root { color-scheme: light dark; --back: #fbfaf8; --panel: #fff; --text: #1d2129; --faint: #626a76; --line: #e4e2dd;
  --link: #1f63c6; --good: #0b7352; --doubt: #9a5b00; --bad: #c0303c; --mark: #fdeeb3; }
@media (prefers-color-scheme: dark) {
  :root { --back: #14171c; --panel: #1c2027; --text: #e7e9ec; --faint: #9aa3b0; --line: #30363f; --link: #6cabff;
    --good: #45cfa0; --doubt: #ffb866; --bad: #ff7d85; --mark: #5a4a12; }
}
body { max-width: 56rem; margin: 2rem auto; padding: 0 1rem; font: 15px/1.5 system-ui, sans-serif; color: var(--text);
  background: var(--back); overflow-wrap: anywhere; }
h1, h2, p { margin: 0; }
h1 { font-size: 1.6rem; }
h2 { font-size: 1.1rem; }
a { color: var(--link); text-decoration: none; }
a:hover { text-decoration: underline; }
mark { color: inherit; background: var(--mark); }
section { margin-top: 1rem; padding: 0.9rem 1.1rem; background: var(--panel); border: 1px solid var(--line);
  border-radius: 8px; content-visibility: auto; contain-intrinsic-size: auto 20rem; }
ol { margin: 0; padding-left: 1.8rem; }
li { margin-top: 0.7rem; }
blockquote { margin: 0.2rem 0 0; padding-left: 0.7rem; border-left: 2px solid var(--line); font-size: 0.9rem; }
summary { margin-top: 0.6rem; cursor: pointer; }
summary, small, .about { color: var(--faint); font-size: 0.85rem; }
.tag { margin-left: 0.5rem; font-size: 0.8rem; font-weight: 600; white-space: nowrap; color: var(--faint); }
.match { color: var(--good); }
.partial, .pending { color: var(--doubt); }
.failed { color: var(--bad); }
`;
