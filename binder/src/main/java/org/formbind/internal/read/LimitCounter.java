package org.formbind.internal.read;

import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.Quotes;
import org.formbind.limit.Limits;

/** Counts the fields, rows and bytes of one post, and refuses the post once it is past a limit. */
public final class LimitCounter {

    private static final String SETTING = "formbind.limits.";
    private static final int NODES_PER_FIELD = 3;

    private final Limits limits;
    private final long mostNodes;

    private int fieldsLeft;
    private long nodes;
    private long textSize;
    private long stateFields;

    public LimitCounter(Limits limits) {
        this.limits = limits;
        this.fieldsLeft = limits.fields();
        this.mostNodes = (long) NODES_PER_FIELD * limits.fields() + limits.depth();
    }

    public Limits limits() {
        return limits;
    }

    /** Counts more values, and returns how many the post has had so far. */
    public int countFields(int count) {
        checkRoomFor(count);
        fieldsLeft -= count;
        return limits.fields() - fieldsLeft;
    }

    void checkRoomFor(int count) {
        if (count > fieldsLeft) {
            throw Refusals.tooLarge("The post has more than " + limits.fields() + " fields", SETTING + "fields");
        }
    }

    /** Counts one segment of a name. Deep names would otherwise make 64 nodes of each field, and fill the heap. */
    void countNode() {
        if (++nodes > mostNodes) {
            throw Refusals.tooLarge(
                    "The post is nested into more parts than " + limits.fields() + " fields may have",
                    SETTING + "fields");
        }
    }

    /** Counts names in the page state, which has about as many as the post. */
    public void countStateFields(int count) {
        stateFields += count;
        if (stateFields > mostNodes) {
            throw Refusals.malformed(
                    "The field " + FieldNames.PAGE + " describes more than " + limits.fields() + " fields may have.");
        }
    }

    /** Counts JSON, unpacked text or the page state. */
    void countText(long size) {
        textSize += size;
        long most = limits.jsonSize().toBytes();
        if (textSize > most) {
            throw Refusals.tooLarge(
                    "The post has more than " + most + " bytes of JSON or packed fields", SETTING + "json-size");
        }
    }

    public void checkName(String name) {
        if (name.length() > limits.nameLength()) {
            String problem = "The name " + Quotes.of(name) + " is longer than " + limits.nameLength() + " characters";
            throw Refusals.tooDeep(problem, SETTING + "name-length");
        }
    }

    public void checkDepth(int depth, String name) {
        if (depth > limits.depth()) {
            throw Refusals.tooDeep(
                    Quotes.of(name) + " is nested deeper than " + limits.depth() + " levels", SETTING + "depth");
        }
    }

    public void checkRows(int rows, String collection) {
        if (rows > limits.rows()) {
            String subject = collection.isEmpty() ? "The post" : Quotes.of(collection);
            throw Refusals.tooLarge(subject + " has more than " + limits.rows() + " rows", SETTING + "rows");
        }
    }
}
