package org.formbind;

import java.util.Map;
import org.formbind.limit.Limits;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.core.convert.ConversionService;

public final class FormBinder {
    public static native FormBinder create();

    public static native FormBinder.Builder builder();

    public native FormBinder withName(String a);

    public native <T> Bound<T> bind(Map<String, String[]> a, Class<T> b);

    public native <T> Bound<T> bind(Map<String, String[]> a, ParameterizedTypeReference<T> b);

    public native <T> Bound<T> bindInto(Map<String, String[]> a, T b);

    public native <T> Bound<T> bindInto(Map<String, String[]> a, T b, ParameterizedTypeReference<T> c);

    public native <T> Bound<T> bindJson(byte[] a, Class<T> b);

    public native <T> Bound<T> bindJson(byte[] a, ParameterizedTypeReference<T> b);

    private FormBinder() {}

    public static final class Builder {
        public native Builder conversionService(ConversionService a);

        public native Builder limits(Limits a);

        public native FormBinder build();

        private Builder() {}
    }
}
