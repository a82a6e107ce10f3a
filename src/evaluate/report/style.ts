export const STYLE = `
:root { color-scheme: light dark; --page: #fbfaf8; --card: #fff; --ink: #1d2129; --soft: #626a76; --rule: #e4e2dd;
  --c0: #1f63c6; --c1: #c75a00; --c2: #0b8460; --c3: #b03a8c; --c4: #7656c9; --c5: #8a7400; --c6: #c0303c; --c7: #5a6b7b; }
@media (prefers-color-scheme: dark) {
  :root { --page: #14171c; --card: #1c2027; --ink: #e7e9ec; --soft: #9aa3b0; --rule: #30363f; --c0: #6cabff;
    --c1: #ffa04d; --c2: #45cfa0; --c3: #f084cc; --c4: #b49cff; --c5: #dcc44e; --c6: #ff7d85; --c7: #9fb2c4; }
}
body { margin: 0 auto; max-width: 68rem; padding: 2rem 1rem 4rem; background: var(--page); color: var(--ink);
  font: 15px/1.5 system-ui, sans-serif; }
h1 { margin: 0; font-size: 1.7rem; overflow-wrap: anywhere; }
h2 { margin: 2.5rem 0 0.25rem; font-size: 1.25rem; }
h3 { margin: 2rem 0 0.25rem; font-size: 1.05rem; }
h2::first-letter, h3::first-letter { text-transform: uppercase; }
p, small, .notes { color: var(--soft); }
p { margin: 0.25rem 0 0.75rem; max-width: 48rem; }
.notes { overflow-wrap: anywhere; }
.table, figure { margin: 0; background: var(--card); border: 1px solid var(--rule); border-radius: 8px; }
.table { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 0.4rem 0.7rem; text-align: right; white-space: nowrap; vertical-align: top; }
th:first-child { text-align: left; }
thead th { color: var(--soft); font-size: 0.85rem; }
tbody tr { border-top: 1px solid var(--rule); }
tbody th { font-weight: 500; }
td small { display: block; font-size: 0.7rem; }
.bar { display: inline-block; width: 9rem; height: 0.5rem; margin-left: 0.6rem; border-radius: 2px;
  background: linear-gradient(90deg, var(--c0) var(--share), var(--rule) 0); }
.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(22rem, 100%), 1fr)); gap: 1rem;
  align-items: start; margin-top: 1rem; }
figure { padding: 0.75rem 1rem; }
figcaption { margin-bottom: 0.5rem; font-weight: 600; }
text { fill: var(--soft); font-size: 12px; }
.rule { stroke: var(--rule); }
.series polyline { fill: none; stroke: currentColor; stroke-width: 2; stroke-linejoin: round; }
.series circle { fill: currentColor; }
.s0 { color: var(--c0); }
.s1 { color: var(--c1); stroke-dasharray: 7 3; }
.s2 { color: var(--c2); stroke-dasharray: 2 3; }
.s3 { color: var(--c3); stroke-dasharray: 9 3 2 3; }
.s4 { color: var(--c4); stroke-dasharray: 4 4; }
.s5 { color: var(--c5); stroke-dasharray: 12 3; }
.s6 { color: var(--c6); stroke-dasharray: 2 6; }
.s7 { color: var(--c7); stroke-dasharray: 6 2 2 2 2 2; }
.legend { display: flex; flex-wrap: wrap; gap: 0.1rem 1rem; margin: 0.25rem 0 0; padding: 0; list-style: none;
  font-size: 0.85rem; overflow-wrap: anywhere; }
.legend svg { width: 26px; margin-right: 0.4rem; vertical-align: middle; }
`;
