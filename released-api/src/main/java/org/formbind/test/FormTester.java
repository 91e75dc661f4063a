package org.formbind.test;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.htmlunit.WebClient;
import org.springframework.test.web.servlet.MockMvc;

public final class FormTester implements AutoCloseable {
    private FormTester() {}

    public static native FormTester of(MockMvc mvc);

    public static native FormTester of(String baseUrl);

    public native FormTester withoutScript();

    public native FormTester savingWith(String button);

    public native WebClient client();

    public native FormPage open(String path);

    public native void assertRoundTrip(String path, Supplier<?> stored);

    public native void assertRoundTrip(String path, Object shown, Supplier<?> saved);

    public native <T> void assertAwkwardRoundTrips(String path, Supplier<T> stored, Consumer<T> store);

    @Override
    public native void close();
}
