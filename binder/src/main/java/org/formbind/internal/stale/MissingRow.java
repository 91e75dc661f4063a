package org.formbind.internal.stale;

/** What is known of a row that the page rendered and that the stored collection does not hold. */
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
