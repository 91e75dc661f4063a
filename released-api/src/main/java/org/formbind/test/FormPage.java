package org.formbind.test;

import java.util.List;
import org.htmlunit.html.HtmlPage;

public final class FormPage {
    private FormPage() {}

    public native FormPage form(String id);

    public native FormPage form(int position);

    public native FormField field(String property);

    public native FormField labelled(String label);

    public native FormPage submit();

    public native FormPage submit(String button);

    public native FormPage refresh();

    public native int status();

    public native String path();

    public native String text();

    public native HtmlPage html();

    public native List<String> errors();

    public native FormPage assertAccepted();
}
