package org.formbind.internal.shown;

import java.util.Arrays;

/**
 * The fields of a row that was read, with where their prints lie among its bytes. A later row that has the same bytes but for
 * those prints needs no nodes of its own, until someone asks for one.
 */
final class Likewise {
    /** Shared by all such rows, so they never change. Their prints are the first row's. */
    final Shown[] fields;

    final int length;
    private final ShownReader reader;
    private final Bytes bytes;
    private final int start;

    /** Of each field's print from the row's start; -1 where it has none. */
    private final int[] offsets;

    /** For each eight bytes of the row: the bits that are no print's. */
    private final long[] masks;

    Likewise(ShownReader reader, Bytes bytes, int start, Shown[] fields, int[] offsets) {
        this.reader = reader;
        this.bytes = bytes;
        this.start = start;
        this.length = bytes.position() - start;
        this.fields = fields;
        this.offsets = offsets;
        this.masks = new long[(length + Long.BYTES - 1) / Long.BYTES];
        byte[] mask = new byte[masks.length * Long.BYTES];
        Arrays.fill(mask, 0, length, (byte) -1);
        for (int offset : offsets) {
            if (offset >= 0) {
                Arrays.fill(mask, offset, offset + Integer.BYTES, (byte) 0);
            }
        }
        Bytes words = new Bytes(mask, mask.length);
        for (int i = 0; i < masks.length; i++) {
            masks[i] = words.longAt(i * Long.BYTES);
        }
    }

    /** Whether the bytes that come next are these, but for the prints. */
    boolean isRepeated() {
        boolean same = masks.length * Long.BYTES <= bytes.left();
        for (int i = 0; same && i < masks.length; i++) {
            same = ((bytes.longAt(start + i * Long.BYTES) ^ bytes.longAt(bytes.position() + i * Long.BYTES)) & masks[i])
                    == 0;
        }
        return same;
    }

    long print(int rowStart, int field) {
        long first = fields[field].before;
        return offsets[field] < 0
                ? first
                : (first >>> Integer.SIZE << Integer.SIZE)
                        | Integer.toUnsignedLong(bytes.intAt(rowStart + offsets[field]));
    }

    Shown[] unpack(int rowStart) {
        return reader.readAgain(rowStart, fields.length);
    }
}
