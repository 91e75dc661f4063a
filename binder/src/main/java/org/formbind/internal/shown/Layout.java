package org.formbind.internal.shown;

import org.jspecify.annotations.Nullable;

/**
 * All of a record's node that is the same in each row. A row's own key is not. Each layout is spelled out once, and called by
 * its number from then on.
 *
 * @param styles of its two prints, in four bits each
 * @param parts which of the optional parts follow
 */
record Layout(String key, int flags, int styles, int parts, int children) {
    static final int SECOND_PRINT = 1;
    static final int MOVED = 2;
    static final int CHOSEN = 4;
    static final int OFFER = 8;

    static Layout read(Bytes bytes) {
        Layout layout = new Layout(bytes.text(), bytes.number(), bytes.number(), bytes.number(), bytes.count());
        Bytes.check(Style.exists(layout.styles & 15) && Style.exists(layout.styles >> 4));
        return layout;
    }

    void write(Bytes bytes) {
        bytes.putText(key);
        bytes.putNumber(flags);
        bytes.putNumber(styles);
        bytes.putNumber(parts);
        bytes.putNumber(children);
    }

    boolean has(int part) {
        return (parts & part) != 0;
    }

    // The generated methods go through method handles, which are slow until they are fully compiled.
    @Override
    public int hashCode() {
        return (key.hashCode() * 31 + flags) * 31 + children;
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Layout other
                && flags == other.flags
                && styles == other.styles
                && parts == other.parts
                && children == other.children
                && key.equals(other.key);
    }
}
