const KIB = 1024;
export const MIB = 1024 * KIB;

export const MAX_LINE_BYTES = 2 * MIB;
export const MAX_KEYS = 10_000;
/** Keys, lists, and all that comes before a dot in a key: `a.b.c` has three. */
export const MAX_KEY_PARTS = 100_000;
export const MAX_KEY_BYTES = 256;
export const MAX_TEXT_BYTES = 4 * KIB;
export const MAX_LIST_NUMBERS = 4096;
export const MAX_VALUES_BYTES = 32 * MIB;
/** A picture that is a value: as it is sent, and all of them as they are kept. */
export const MAX_PICTURE_BYTES = 32 * MIB;
export const MAX_KEPT_PICTURES_BYTES = 64 * MIB;
export const MAX_CLIENTS = 256;
/** Replies that wait for one client to read them. */
export const MAX_UNREAD_BYTES = 1 * MIB;
/** More than a line can hold of well-formed requests, so only junk meets it. */
export const MAX_BATCH_REQUESTS = 65_536;
/** A batch's replies are held until its end. This is room for all the values there can be. */
export const MAX_BATCH_REPLY_BYTES = 64 * MIB;
