package org.formbind.internal.tree;

import org.formbind.error.RefusedPostException;
import org.formbind.limit.Limits;

/** Counts what one post holds against the limits, and words the refusals. */
public final class Budget {

    private static final int BAD_REQUEST = 400;
    private static final int TOO_LARGE = 413;
    private static final int QUOTED_LENGTH = 80;
    private static final int NODES_PER_FIELD = 3;

    private final Limits limits;
    private int fields;
    private long nodes;
    private long expanded;

    public Budget(Limits limits) {
        this.limits = limits;
    }

    public Limits limits() {
        return limits;
    }

    /** Counts more values, and returns how many came before them. */
    int spendFields(int count) {
        checkRoomFor(count);
        fields += count;
        return fields - count;
    }

    void checkRoomFor(int count) {
        if (count > limits.fields() - fields) {
            throw past(TOO_LARGE, "The post has more than " + limits.fields() + " fields", "fields");
        }
    }

    /** Counts a level of nesting. Deep names would otherwise make 64 nodes of each field, and fill the heap. */
    void spendNode() {
        if (++nodes > (long) NODES_PER_FIELD * limits.fields() + limits.depth()) {
            throw past(
                    TOO_LARGE,
                    "The post is nested into more parts than " + limits.fields() + " fields may have",
                    "fields");
        }
    }

    /** Counts JSON or unpacked text. */
    void spendText(long size) {
        expanded += size;
        long most = limits.jsonSize().toBytes();
        if (expanded > most) {
            throw past(TOO_LARGE, "The post has more than " + most + " bytes of JSON or packed fields", "json-size");
        }
    }

    void checkName(String name) {
        if (name.length() > limits.nameLength()) {
            String problem = "The name " + quote(name) + " is longer than " + limits.nameLength() + " characters";
            throw past(BAD_REQUEST, problem, "name-length");
        }
    }

    void checkDepth(int depth, String name) {
        if (depth > limits.depth()) {
            throw past(BAD_REQUEST, quote(name) + " is nested deeper than " + limits.depth() + " levels", "depth");
        }
    }

    public void checkRows(int rows, Node collection) {
        if (rows > limits.rows()) {
            String subject = collection.key().isEmpty() ? "The post" : quote(collection.key());
            throw past(TOO_LARGE, subject + " has more than " + limits.rows() + " rows", "rows");
        }
    }

    public static RefusedPostException malformed(String message) {
        return new RefusedPostException(BAD_REQUEST, message);
    }

    /** A client's text, cut short and with no character that could break a log line. */
    public static String quote(String text) {
        return '"' + printable(text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text) + '"';
    }

    static String printable(String text) {
        return text.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?");
    }

    private static RefusedPostException past(int status, String problem, String setting) {
        return new RefusedPostException(status, problem + ". The limit is formbind.limits." + setting + ".");
    }
}
