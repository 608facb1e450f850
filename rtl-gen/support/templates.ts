/** Fills the Handlebars templates in `templates/`. */
import { readFileSync } from 'node:fs';
import Handlebars from 'handlebars';
import { packagePath } from './files.js';
import { HELPERS } from './template-helpers.js';

const handlebars = Handlebars.create();
handlebars.registerHelper(HELPERS);

export function templateText(name: string): string {
  return readFileSync(packagePath('templates', name), 'utf8');
}

/** JSON for a `script` element, which nothing but a `<` can end. */
export function scriptJson(value: unknown): string {
  return JSON.stringify(value).replaceAll('<', '\\u003c');
}

/** Only HTML is escaped, so all that goes into other files must have been validated. A missing field is an error. */
export function compileOptions(name: string): { strict: boolean; noEscape: boolean } {
  return { strict: true, noEscape: !name.endsWith('.html') };
}

export function render(name: string, fields: object): string {
  return handlebars.compile(templateText(`${name}.hbs`), compileOptions(name))(fields);
}
