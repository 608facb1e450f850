/** The option `--mapping`. Some published designs also have a form of ours that takes fewer LUTs, and this picks it. */
import type { BuildContext } from './contract.js';
import { choiceOption, type Option, withLeaner } from './options.js';

export const MAPPING: Option<'published' | 'lean'> = withLeaner(
  choiceOption(
    'mapping',
    'of some published designs: published, or lean, which is ours and takes fewer LUTs',
    ['published', 'lean'],
    'published',
  ),
  'lean',
);

/** For a design whose lean form saves only a few LUTs. */
export const FALLBACK_MAPPING: typeof MAPPING = { ...MAPPING, isFallback: true, trustsLeaner: true };

export function isLean({ option }: Pick<BuildContext, 'option'>): boolean {
  return option(MAPPING) === 'lean' || option(FALLBACK_MAPPING) === 'lean';
}
