package org.formbind.internal.bind;

/** The mistakes that binding finds, with their message codes and default messages. */
enum Mistake {
    MISMATCH("typeMismatch", "Enter a valid value"),
    REQUIRED("required", "Enter a value"),
    REFUSED("methodInvocation", "This value is not accepted"),
    READ_ONLY("methodInvocation", "This value cannot be changed"),
    MISSING_KEY("missingKey", "Enter a key"),
    DUPLICATE_KEY("duplicateKey", "Another row has this key"),
    UNKNOWN_ID("unknownId", "This item does not belong here, or was deleted");

    final String code;
    final String message;

    Mistake(String code, String message) {
        this.code = code;
        this.message = message;
    }
}
