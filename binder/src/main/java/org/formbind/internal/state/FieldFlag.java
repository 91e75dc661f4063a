package org.formbind.internal.state;

/** A fact that the page state holds of a rendered field. The order of the constants is part of the wire format. */
public enum FieldFlag {
    /** It is a row, and its key is its token. */
    ROW,
    /** A collection whose rows the page lists in {@code Index}. */
    LISTED,
    /** The page shows every row of the collection, or every option that is chosen. */
    COMPLETE,
    /** A collection that is rendered as options. */
    CHOICES,
    /** A row that the user removed before this redisplay. It is no longer on the page. */
    REMOVED,
    /** The page rendered a property that only an undeclared subclass has. */
    SUBCLASS,
    /** A control that takes any text or file. */
    FREE,
    /** Choosing nothing is offered, through Spring's marker. */
    CLEARABLE,
    /** The control comes with a {@code Fixed} metadata field. */
    FIXED_FORMAT,
    REMOVABLE,
    MOVABLE,
    /** In format 2 alone: a row from a post whose seal had expired. It is accepted only where rows may be added. */
    FROM_EXPIRED_PAGE,
    /** Another part of the page state describes it. */
    IN_OTHER_PART,
    /** An entity's version. It vouches for the whole form, so a fragment does not renew it. */
    VERSION,
    /** While the page state is being built: one of Formbind's tags has recorded what is locked here. It is never written. */
    RECORDED_BY_TAG,
    /** A select, radio button or submit button, of whose options a post holds one at most. */
    SINGLE_CHOICE,
    /** A multiple select, whose options a widget may put into an order of the user's. */
    SORTABLE,
    COPYABLE,
    /** A refresh found a conflict here, which the next save reports. */
    POSTPONED_CONFLICT,
    /** A map's row for a key that the author offers, and that the stored map does not have. */
    OFFERED_KEY,
    /** A row after which its collection held no other. */
    LAST_ROW;

    @SuppressWarnings("EnumOrdinal") // The order is pinned by the wire format.
    int bit() {
        return 1 << ordinal();
    }
}
