package org.formbind.limit;

import org.springframework.util.unit.DataSize;

/**
 * How much one post may hold. Immutable: each {@code with} method returns a changed copy. Under Spring Boot the values
 * come from the {@code formbind.limits.*} settings.
 */
public final class Limits {

    private static final Limits DEFAULTS = new Limits(200_000, 20_000, 64, 2_048, DataSize.ofMegabytes(10), 200);

    private final int fields;
    private final int rows;
    private final int depth;
    private final int nameLength;
    private final DataSize jsonSize;
    private final int errors;

    private Limits(int fields, int rows, int depth, int nameLength, DataSize jsonSize, int errors) {
        this.fields = fields;
        this.rows = rows;
        this.depth = depth;
        this.nameLength = nameLength;
        this.jsonSize = jsonSize;
        this.errors = errors;
    }

    /** Returns the limits that apply when nothing is set. */
    public static Limits defaults() {
        return DEFAULTS;
    }

    /** Returns the most values in one post, JSON values and files included. */
    public int fields() {
        return fields;
    }

    /** Returns the most rows in one collection. */
    public int rows() {
        return rows;
    }

    /** Returns the most segments in one name, and the deepest nesting of JSON. */
    public int depth() {
        return depth;
    }

    /** Returns the most characters in a field's name or a JSON member's name. */
    public int nameLength() {
        return nameLength;
    }

    /** Returns the most JSON in one post, and the most text that packed fields may unpack to. */
    public DataSize jsonSize() {
        return jsonSize;
    }

    /** Returns the most field errors that a result keeps. */
    public int errors() {
        return errors;
    }

    /** Returns a copy with another {@link #fields()}. */
    public Limits withFields(int fields) {
        return new Limits(positive("fields", fields), rows, depth, nameLength, jsonSize, errors);
    }

    /** Returns a copy with another {@link #rows()}. */
    public Limits withRows(int rows) {
        return new Limits(fields, positive("rows", rows), depth, nameLength, jsonSize, errors);
    }

    /** Returns a copy with another {@link #depth()}. */
    public Limits withDepth(int depth) {
        return new Limits(fields, rows, positive("depth", depth), nameLength, jsonSize, errors);
    }

    /** Returns a copy with another {@link #nameLength()}. */
    public Limits withNameLength(int nameLength) {
        return new Limits(fields, rows, depth, positive("name-length", nameLength), jsonSize, errors);
    }

    /** Returns a copy with another {@link #jsonSize()}. */
    public Limits withJsonSize(DataSize jsonSize) {
        if (jsonSize.toBytes() < 1
                || jsonSize.toBytes() > DataSize.ofGigabytes(1).toBytes()) {
            throw new IllegalArgumentException("formbind.limits.json-size must be from 1B to 1GB, not " + jsonSize);
        }
        return new Limits(fields, rows, depth, nameLength, jsonSize, errors);
    }

    /** Returns a copy with another {@link #errors()}. */
    public Limits withErrors(int errors) {
        return new Limits(fields, rows, depth, nameLength, jsonSize, positive("errors", errors));
    }

    private static int positive(String setting, int value) {
        if (value < 1) {
            throw new IllegalArgumentException("formbind.limits." + setting + " must be at least 1, not " + value);
        }
        return value;
    }
}
