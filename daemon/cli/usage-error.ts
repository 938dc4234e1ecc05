/** The command line was wrong, rather than the work: the exit status is 2. */
export class UsageError extends Error {}
