package org.formbind.limit;

import org.springframework.util.unit.DataSize;

public final class Limits {
    public static native Limits defaults();

    public native int fields();

    public native int rows();

    public native int depth();

    public native int nameLength();

    public native DataSize jsonSize();

    public native int errors();

    public native Limits withFields(int a);

    public native Limits withRows(int a);

    public native Limits withDepth(int a);

    public native Limits withNameLength(int a);

    public native Limits withJsonSize(DataSize a);

    public native Limits withErrors(int a);

    private Limits() {}
}
