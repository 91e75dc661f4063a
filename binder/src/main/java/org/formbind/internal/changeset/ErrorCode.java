package org.formbind.internal.changeset;

/** The errors that binding finds. Each has Spring's message code, and the key of its default message in {@code messages.properties}. */
public enum ErrorCode {
    MISMATCH("typeMismatch", "enter.valid"),
    NO_LIST("typeMismatch", "enter.list"),
    NO_MAP("typeMismatch", "enter.map"),
    NO_FILE("typeMismatch", "file.name"),
    STRAY_FILE("typeMismatch", "file.refused"),
    REQUIRED("required", "enter.value"),
    NOT_AN_OPTION("option", "choose.option"),
    BELOW_MIN("Min", "enter.min"),
    ABOVE_MAX("Max", "enter.max"),
    TOO_LONG("Size", "enter.length"),
    NO_MATCH("Pattern", "enter.valid"),
    REFUSED("methodInvocation", "refused"),
    READ_ONLY("methodInvocation", "readOnly"),
    MISSING_KEY("missingKey", "enter.key"),
    DUPLICATE_KEY("duplicateKey", "duplicateKey"),
    UNKNOWN_ID("unknownId", "unknownId"),
    STALE("conflict", "conflict"),
    BOTH_CHANGED("conflict", "conflict.value"),
    ROW_GONE("conflict", "conflict.gone"),
    ROW_ELSEWHERE("conflict", "conflict.elsewhere"),
    ROW_CHANGED("conflict", "conflict.removed"),
    ROWS_UNCLEAR("conflict", "conflict.rows");

    private final String code;
    private final String messageKey;

    ErrorCode(String code, String messageKey) {
        this.code = code;
        this.messageKey = messageKey;
    }

    public String code() {
        return code;
    }

    public String messageKey() {
        return messageKey;
    }
}
