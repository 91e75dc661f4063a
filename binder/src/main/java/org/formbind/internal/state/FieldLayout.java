package org.formbind.internal.state;

/**
 * What a rendered field has in common with the same field of other rows, such as its name and flags. The page state
 * holds each layout once, and refers to it by number.
 *
 * @param formats of its two fingerprints, in four bits each
 * @param parts which of the optional parts follow
 */
record FieldLayout(String key, int flags, int formats, int parts, int children) {
    static final int SECOND_FINGERPRINT = 1;
    static final int MOVED = 2;
    static final int CHOSEN = 4;
    static final int OFFER = 8;

    static FieldLayout read(StateBytes bytes) {
        FieldLayout layout =
                new FieldLayout(bytes.text(), bytes.number(), bytes.number(), bytes.number(), bytes.count());
        StateBytes.check(Math.max(layout.formats & 15, layout.formats >> 4) < ControlFormat.values().length);
        return layout;
    }

    void write(StateBytes bytes) {
        bytes.putText(key);
        bytes.putNumber(flags);
        bytes.putNumber(formats);
        bytes.putNumber(parts);
        bytes.putNumber(children);
    }

    boolean has(int part) {
        return (parts & part) != 0;
    }
}
