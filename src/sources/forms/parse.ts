import type { Element } from 'domhandler';
import { fold } from '../../text/fold.js';
import { attributesOf, withoutBound } from './attributes.js';
import { captionOf, controlsOf, isDisabled, submissionOf, submits } from './controls.js';
import { fieldsOf, Layout } from './fields.js';
import { unitsOf } from './grammar.js';
import { kindOf } from './kind.js';
import { readingsOf } from './labels.js';
import type { FormTokens, ScannedPage } from './tokens.js';
import type { ParsedForm } from './types.js';
import { SEARCH } from './vocabulary.js';

const MOST_FORMS = 200;

/** The button that says it searches, or else the first, which is the one that Enter presses. */
function searchButton(form: FormTokens): Element | undefined {
  const buttons = controlsOf(form).filter((control) => submits(control) && !isDisabled(control));
  const searching = buttons.find((button) => {
    const caption = fold(captionOf(button));
    return SEARCH.test(caption) && !/\b(save|clear|reset|delete|new|advanced)\b/.test(caption);
  });
  return searching ?? buttons[0];
}

function parseForm(form: FormTokens, page: ScannedPage): ParsedForm {
  const layout = new Layout(form.tokens, page);
  const units = unitsOf(fieldsOf(layout), layout);
  const alone =
    units.filter(({ members: [field] }) => field!.widget === 'box' && field!.name !== '' && !field!.bound).length === 1;
  const parsed = readingsOf(units, layout).flatMap((read, i) => {
    const unit = units[i]!;
    const readings = unit.members[0]!.bound
      ? read.map((reading) => ({ ...reading, label: withoutBound(reading.label) }))
      : read;
    return attributesOf(unit, readings[0]!.label, alone).map((attribute) => ({
      attribute,
      readings: unit.scope ? [] : readings,
    }));
  });
  const attributes = parsed.map(({ attribute }) => attribute);
  const kind = kindOf(form, attributes);
  const { action, method, defaults } = submissionOf(form, page, searchButton(form));
  return {
    search: kind === 'search',
    kind,
    action,
    method,
    attributes,
    defaults,
    readings: parsed.map(({ readings }) => readings),
  };
}

export function parseForms(page: ScannedPage): ParsedForm[] {
  return page.forms.slice(0, MOST_FORMS).map((form) => parseForm(form, page));
}
