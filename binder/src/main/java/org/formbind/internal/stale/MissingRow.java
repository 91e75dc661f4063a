package org.formbind.internal.stale;

/** Why a row that the page rendered is not in the stored collection, as far as that is known. */
enum MissingRow {
    /** It had an id, so it was stored, and someone removed it. */
    REMOVED,
    /** A stored row that nothing matches may be the same one, changed. */
    UNCLEAR,
    /** Rows that are still stored follow it. */
    AMID,
    /** It stands where the handler of the GET would append one. */
    LAST,
    /** Nothing is stored at all. */
    ALL
}
