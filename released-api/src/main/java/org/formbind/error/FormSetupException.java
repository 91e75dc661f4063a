package org.formbind.error;

public final class FormSetupException extends RuntimeException {
    public FormSetupException(String a) {}
}
