/** Raise this whenever a change alters any page's text or counts: stored pages are then read again from their HTML. */
export const RULES_VERSION: number = 6;
