import * as z from 'zod';

export const warningSchema = z.object({
  code: z.enum([
    'SCRIPT_SHELL',
    'GUESSED_ENCODING',
    'NO_MAIN_TEXT',
    'DOUBTFUL_MAIN_TEXT',
    'NO_STEMMER',
    'LITERAL_WILDCARD',
    'EMPTY_PAGE',
    'NOTHING_SELECTED',
    'UNSETTLED',
    'MISSING_PARTS',
    'NO_TEXT_LAYER',
    'UNMAPPED_TEXT',
    'PROXIED_BY_ADDRESS',
    'INSIDE_WORDS',
    'LOGIN_PAGE',
    'UNREAD_MARKUP',
  ]),
  message: z.string(),
});

/** A reason to doubt a count. */
export type Warning = z.infer<typeof warningSchema>;
