package org.formbind.internal.bind;

/** The mistakes that binding finds, with their message codes and the keys of their default messages. */
enum Mistake {
    MISMATCH("typeMismatch", "enter.valid"),
    NO_LIST("typeMismatch", "enter.list"),
    NO_MAP("typeMismatch", "enter.map"),
    NO_FILE("typeMismatch", "file.name"),
    STRAY_FILE("typeMismatch", "file.refused"),
    REQUIRED("required", "enter.value"),
    REFUSED("methodInvocation", "refused"),
    READ_ONLY("methodInvocation", "readOnly"),
    MISSING_KEY("missingKey", "enter.key"),
    DUPLICATE_KEY("duplicateKey", "duplicateKey"),
    UNKNOWN_ID("unknownId", "unknownId"),
    STALE("conflict", "conflict"),
    BOTH_CHANGED("conflict", "conflict.value"),
    ROW_GONE("conflict", "conflict.gone"),
    ROW_CHANGED("conflict", "conflict.removed"),
    ROWS_UNCLEAR("conflict", "conflict.rows");

    final String code;
    final String word;

    Mistake(String code, String word) {
        this.code = code;
        this.word = word;
    }
}
