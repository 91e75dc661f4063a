package org.formbind;

import org.springframework.validation.BindingResult;

public final class Bound<T> {
    public native T value();

    public native BindingResult errors();

    private Bound() {}
}
