package org.formbind.internal.changeset;

/** Says whether a value that the post changes is stored, new or only shown again. Its properties have the same origin, and its rows their own. */
public enum ValueOrigin {
    /** It did not exist before the post. */
    NEW,
    /** A new row that was posted with an id which none of the stored rows has. */
    UNKNOWN_ID,
    /** A row that is shown again and not saved, such as a blank new one. Errors inside it do not count. */
    PAGE_ONLY,
    /** Part of the row that a copy button makes. It is new, and takes no ids, versions or files. */
    COPIED,
    STORED,
    /** Stored, and known to be just as the page rendered it. */
    STORED_AS_RENDERED,
    /** Stored, but it may be another row than the one that the page rendered. An edit inside it is a conflict. */
    STORED_UNCERTAIN;

    public boolean isStored() {
        return this == STORED || this == STORED_AS_RENDERED || this == STORED_UNCERTAIN;
    }

    /** The origin of a property. */
    ValueOrigin ofMember() {
        return this == UNKNOWN_ID ? NEW : this;
    }

    /**
     * The origin of a row in a collection that has this origin. {@code matched} is what matching found for the row
     * itself.
     */
    ValueOrigin ofRow(ValueOrigin matched) {
        if (this == PAGE_ONLY
                || (this == COPIED && matched != PAGE_ONLY)
                || (this == STORED_UNCERTAIN && matched.isStored())) {
            return this;
        }
        return isStored() || !matched.isStored() ? matched : NEW;
    }
}
