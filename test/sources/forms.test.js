import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { extractForms } from '../../src/sources/index.ts';

const PAGE = 'https://example.org/shop/page?lang=en';
const formOf = (body, attributes = '') => extractForms(`<form ${attributes}>${body}</form>`, PAGE)[0];
const labelsOf = (body) => formOf(body).attributes.map(({ label }) => label);
const select = (name, options) =>
  `<select name="${name}">${options.map((text) => `<option>${text}`).join('')}</select>`;
const numbers = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const date = (name) =>
  select(`${name}a`, numbers(1, 31)) + select(`${name}b`, MONTHS) + select(`${name}c`, numbers(2020, 2024));

describe('kinds', () => {
  test.each([
    ['search', '', '<input name="q">'],
    ['search', 'method="post"', '<input name="begriff"><button>Suchen</button>'],
    ['search', 'method="post"', '<input name="x1"><input type="submit" value="Найти">'],
    [
      'search',
      '',
      `Make ${select('make', ['Audi', 'Fiat'])} Model ${select('model', ['A4', 'Uno'])}<button>Go</button>`,
    ],
    ['login', 'method="post"', '<input name="user"><input type="password" name="pw"><button>Log in</button>'],
    ['login', 'action="/search"', '<input name="q"><input type="password" name="pw"><button>Search</button>'],
    ['login', 'action="/forgot"', '<input name="email"><button>Reset password</button>'],
    ['signup', 'method="post"', '<input name="u"><input type="password" name="a"><input type="password" name="b">'],
    ['signup', '', '<input type="email" name="address"><button>Subscribe</button>'],
    ['checkout', 'action="/cart"', '<input name="qty" value="1"><button>Add to cart</button>'],
    ['checkout', 'method="post"', 'Card number <input name="n"> CVV <input name="c"><button>Pay</button>'],
    ['message', 'method="post"', '<input name="subject"><textarea name="body"></textarea><button>Send</button>'],
    ['other', '', '<input name="q"><button>Delete</button>'],
    ['other', 'action="/go"', 'Name <input name="n"> Comment <input name="c"><input type="submit">'],
    ['other', '', select('lang', ['English', 'Eesti'])],
    ['other', 'action="/search"', '<input type="hidden" name="q" value="x"><button>csv</button>'],
  ])('%s: <form %s>%s', (kind, attributes, body) => {
    expect(formOf(body, attributes)).toMatchObject({ kind, search: kind === 'search' });
  });
});

describe('labels', () => {
  test.each([
    [
      'tied by for',
      '<input id="b" name="x"><input id="a" name="y"><label for="a">Author</label><label for="b">Title</label>',
    ],
    ['around the control', '<label><input name="x"> Title</label><label><input name="y"> Author</label>'],
    ['to the left', 'Title: <input name="x"> (or a part of it)<br>*Author: <input name="y">'],
    [
      'in the cell to the left',
      '<table><tr><td><p>Title</p><td><input name="x"><td>any part<tr><td><b>Au</b>thor<td><input name="y"></table>',
    ],
    ['in the cell above', '<table><tr><th>Title<th>Author<tr><td><input name="x"><td><input name="y"></table>'],
    ['on the line above', '<h2>Our books</h2><div>Title</div><input name="x"><div>Author</div><input name="y">'],
    [
      'inside the box',
      '<h2>Our books</h2><input name="x" placeholder="Title..."><input name="y" value="Author" onfocus="clear()">',
    ],
    ['in ARIA', '<span id="t">Title</span><p><input name="x" aria-labelledby="t"><input name="y" aria-label="Author">'],
    ['in the first option', select('x', ['-- Select a Title --', 'Emma']) + select('y', ['Any Author', 'Austen'])],
    ['in a picture', '<img alt="Title" src="t.gif"><input name="x"><img alt="Author" src="a.gif"><input name="y">'],
  ])('%s', (_, body) => {
    expect(labelsOf(body)).toEqual(['Title', 'Author']);
  });

  test.each([
    ['<input name="ctl00$top$x1">', 'keywords'],
    ['<input name="w" placeholder="What are you looking for?">', 'keywords'],
    ['<input name="w" placeholder="Search Acme"><input name="lat" style="display: none">', 'keywords'],
    ['<input name="suchwort" placeholder="Hier suchen"><input name="plz">', 'keywords'],
    ['<input name="location">', 'text'],
    ['Search by title <input name="q">', 'text'],
  ])('%s takes %s', (body, type) => {
    expect(formOf(body).attributes[0].type).toBe(type);
  });

  test('the field name is the last resort', () => {
    expect(labelsOf('<input name="bookTitle"><input name="author_name">')).toEqual(['book title', 'author name']);
  });
});

describe('productions', () => {
  test('radio buttons after a box are its operators', () => {
    const { attributes } = formOf(`Author: <input name="a"><br>
      <input type=radio name=m value=1 checked>All words <input type=radio name=m value=2>Start of last name
      <input type=radio name=m value=3>Exact name<br>
      Title: ${select('how', ['contains', 'begins with'])} <input name="t">`);
    expect(attributes).toMatchObject([
      { label: 'Author', operators: ['all', 'starts', 'exact'], operatorInput: { field: 'm', values: { exact: '3' } } },
      { label: 'Title', field: 't', operators: ['contains', 'starts'] },
    ]);
  });

  test.each([
    ['after', 'Format: <input type=radio name=f value=h> Hardback <input type=radio name=f value=p> Paperback'],
    ['before', 'Format:<br>Hardback <input type=radio name=f value=h> Paperback <input type=radio name=f value=p>'],
  ])('other radio buttons are values, with captions %s them', (_, body) => {
    expect(formOf(body).attributes).toMatchObject([
      { label: 'Format', type: 'choice', values: ['Hardback', 'Paperback'] },
    ]);
  });

  test.each([
    'Price: from $<input name="a"> to $<input name="b">',
    'Price <input name="a"> - <input name="b">',
    '<table><tr><td>Price<td>from <input name="a"> to <input name="b"></table>',
    'Price between <input name="a"> and <input name="b">',
    '<label>Min price <input name="a_min"></label><label>Max price <input name="a_max"></label>',
    'Price <input name="priceFrom" placeholder="from"><input name="priceTo" placeholder="to">',
    `Price ${select('a', ['Any', '$5', '$10'])} to ${select('b', ['Any', '$10', '$20'])}`,
  ])('a range: %s', (body) => {
    expect(formOf(body).attributes).toMatchObject([
      {
        label: expect.stringMatching(/^price$/i),
        type: 'number',
        operators: ['min', 'max'],
        inputs: [{ bound: 'min' }, { bound: 'max' }],
      },
    ]);
  });

  test('one bound is half a range, and a journey is none', () => {
    expect(
      formOf('From <input name="city_from"> To <input name="city_to"> Maximum price <input name="p">').attributes,
    ).toMatchObject([
      { label: 'From', type: 'text' },
      { label: 'To', type: 'text' },
      { label: 'price', operators: ['max'] },
    ]);
  });

  test('any measure can have a range', () => {
    expect(
      formOf('Voltage <input name="a"> to <input name="b"><br>Fly from <input name="c"> to <input name="d">')
        .attributes,
    ).toMatchObject([{ label: 'Voltage', operators: ['min', 'max'] }, { type: 'text' }, { type: 'text' }]);
  });

  test('several menus make a date, and two dates a range', () => {
    const [leaving, published] = formOf(
      `Leaving ${date('l')}<br>Published from ${date('f')} to ${date('t')}`,
    ).attributes;
    expect(leaving).toMatchObject({
      label: 'Leaving',
      type: 'date',
      inputs: [{ part: 'day' }, { part: 'month' }, { part: 'year' }],
    });
    expect(published).toMatchObject({ label: 'Published', type: 'date', operators: ['min', 'max'] });
    expect(published.inputs).toHaveLength(6);
  });

  test('a menu of fields makes one box several attributes, and a sort order does not', () => {
    const body = `<input name="q"> in ${select('in', ['Keyword', 'Title', 'Author'])} Sort by ${select('s', ['Title', 'Year'])}`;
    expect(formOf(body).attributes).toMatchObject([
      { type: 'keywords', field: 'q', scope: { field: 'in', value: 'Keyword' } },
      { label: 'Title', type: 'text', field: 'q' },
      { label: 'Author', scope: { value: 'Author' } },
      { label: 'Sort by', type: 'choice' },
    ]);
  });
});

describe('what a browser would send', () => {
  test('defaults, and the button that searches', () => {
    const body = `<input type=hidden name=db value=main><input name=q value=x><input name=off disabled>
      <input type=checkbox name=a checked><input type=checkbox name=b><select name=s><option>1<option value=two selected>2</select>
      <input type=submit name=clear value=Clear><input type=submit name=do value=Search>`;
    expect(formOf(body, 'action="find?old=1#top"')).toMatchObject({
      action: 'https://example.org/shop/find',
      method: 'GET',
      defaults: [
        ['db', 'main'],
        ['q', 'x'],
        ['a', 'on'],
        ['s', 'two'],
        ['do', 'Search'],
      ],
    });
  });

  test.each([
    ['<form method=POST><input name=q></form>', PAGE],
    ['<base href="/other/"><form action=go><input name=q></form>', 'https://example.org/other/go'],
    ['<form action="javascript:go()"><input name=q></form>', ''],
    ['<form action=a><input name=q><button formaction=/b>Search</button></form>', 'https://example.org/b'],
  ])('the action of %s', (html, action) => {
    expect(extractForms(html, PAGE)[0].action).toBe(action);
  });
});

describe('broken pages', () => {
  const fieldsOf = (html) => extractForms(html, PAGE).map(({ attributes }) => attributes.map(({ field }) => field));

  test.each([
    ['<table><tr><td><form></td><td><input name=a></td></tr></table><input name=b></form><input name=c>', [['a', 'b']]],
    ['<FORM><INPUT NAME=a><form><input name=b>', [['a'], ['b']]],
    ['<form><select name=a><option>1<input name=b></form><input name=c>', [['a', 'b']]],
    ['<form id=f><input name=a></form><input name=b form=f>', [['a', 'b']]],
    ['<!-- <form><input name=a></form> --><script>"<form>"</script><form></form>', [[]]],
    ['', []],
  ])('%s', (html, fields) => {
    expect(fieldsOf(html)).toEqual(fields);
  });

  test('bad input is named', () => {
    expect(() => extractForms(Buffer.from('<form>'), PAGE)).toThrow(/html must be/);
    expect(() => extractForms('<form>', 'page.html')).toThrow(/url must be/);
    expect(() => extractForms('<b>'.repeat(300_000), PAGE)).toThrow(
      expect.objectContaining({ code: 'limit_exceeded' }),
    );
  });

  test('a form is read only as far as its limits', () => {
    expect(formOf(`${'<div>'.repeat(5000)}${'x <input name=a>'.repeat(5000)}`).attributes).toHaveLength(200);
  });

  const piece = fc.oneof(
    fc.constantFrom(
      ...'form /form table tr td /td /table br div /div label /label select /select option button textarea legend'
        .split(' ')
        .map((tag) => `<${tag}>`),
      ...['text', 'radio', 'checkbox', 'hidden', 'submit', 'date'].flatMap((type) =>
        ['a', 'min', 'max'].map((name) => `<input type=${type} name=${name} id=${name}>`),
      ),
      ...[
        '<label for=a>',
        '<select name=field>',
        '<option>Title',
        '<option>any words',
        '<option>exact',
        '<option>May',
        '<input',
        '<!--',
        ' to ',
        'Price:',
      ],
    ),
    fc.string({ unit: 'binary', maxLength: 8 }),
  );

  test('any soup of tags gives well-formed templates, the same each time', () => {
    const check = (pieces) => {
      const html = `<form>${pieces.join('')}`;
      const forms = extractForms(html, PAGE);
      expect(forms.length).toBeGreaterThan(0);
      expect(JSON.parse(JSON.stringify(forms))).toEqual(extractForms(html, PAGE));
      for (const { label, field, operators, inputs } of forms.flatMap(({ attributes }) => attributes)) {
        expect([typeof label, field, operators.length > 0]).toEqual(['string', inputs[0].field, true]);
      }
    };
    fc.assert(fc.property(fc.array(piece, { maxLength: 60, size: 'max' }), check), { seed: 1, numRuns: 250 });
  });

  test('stray markup between rows loses no box and no label', () => {
    const stray = fc.constantFrom(
      '',
      '</div>',
      '</td>',
      '<p>',
      '<font size=2>',
      '</b>',
      '<tr>',
      '</table>',
      '<!-- x -->',
      '<center>',
    );
    const check = (junk) => {
      const labels = junk.map((_, i) => `Part ${i}`);
      expect(labelsOf(junk.map((tag, i) => `${tag}${labels[i]}: <input name=f${i}><br>`).join(''))).toEqual(labels);
    };
    fc.assert(fc.property(fc.array(stray, { minLength: 1, maxLength: 10 }), check), { seed: 1, numRuns: 100 });
  });
});
