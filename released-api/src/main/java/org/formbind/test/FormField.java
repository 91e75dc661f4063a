package org.formbind.test;

import java.util.List;

public final class FormField {
    private FormField() {}

    public native FormField field(String property);

    public native FormField row(int position);

    public native FormField entry(Object key);

    public native FormField labelled(String label);

    public native int rows();

    public native FormField type(String text);

    public native FormField choose(String option);

    public native FormField unchoose(String option);

    public native FormField tick(boolean ticked);

    public native FormField attach(String fileName, byte[] content);

    public native FormField add();

    public native FormField add(String kind);

    public native void remove();

    public native FormField copy();

    public native FormField leave();

    public native FormField moveUp();

    public native FormField moveDown();

    public native FormField rename(String key);

    public native List<String> shown();

    public native List<String> errors();

    public native FormField assertShows(String... texts);

    public native FormField assertErrors(String... messages);
}
