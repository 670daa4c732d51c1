const SIDE_FILE = /^(?:\.|~\$|(?:thumbs\.db|desktop\.ini|__MACOSX)$)/i;

/** Whether a name in a folder is that of a hidden file, a lock file, or the like. */
export const isSideFile = (name: string): boolean => SIDE_FILE.test(name);
