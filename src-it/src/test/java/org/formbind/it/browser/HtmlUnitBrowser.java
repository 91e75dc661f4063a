package org.formbind.it.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.htmlunit.WebClient;
import org.htmlunit.WebResponse;
import org.htmlunit.html.HtmlElement;
import org.htmlunit.html.HtmlFileInput;
import org.htmlunit.html.HtmlInput;
import org.htmlunit.html.HtmlPage;
import org.htmlunit.html.HtmlSelect;
import org.htmlunit.html.HtmlTextArea;

/** HtmlUnit. Opening one closes the last. */
public final class HtmlUnitBrowser implements Browser {
    private static WebClient client;

    private HtmlUnitBrowser() {}

    public static HtmlUnitBrowser open(String url, boolean script) {
        return open(url, script, "en-US");
    }

    public static HtmlUnitBrowser open(String url, boolean script, String language) {
        if (client != null) {
            client.close();
        }
        client = new WebClient();
        client.getOptions().setJavaScriptEnabled(script);
        client.getOptions().setCssEnabled(false);
        client.getOptions().setThrowExceptionOnFailingStatusCode(false);
        client.getOptions().setPrintContentOnFailingStatusCode(false);
        client.addRequestHeader("Accept-Language", language);
        HtmlUnitBrowser browser = new HtmlUnitBrowser();
        browser.attempt(() -> client.getPage(url));
        assertThat(browser.response().getStatusCode()).isEqualTo(200);
        return browser;
    }

    public WebResponse response() {
        return client.getCurrentWindow().getEnclosedPage().getWebResponse();
    }

    @Override
    public Browser click(String selector) {
        return attempt(() -> one(selector).click());
    }

    @Override
    public Browser submit(String selector) {
        HtmlPage before = page();
        click(selector);
        assertThat(client.getCurrentWindow().getEnclosedPage())
                .as("the page after %s", selector)
                .isNotSameAs(before);
        return this;
    }

    @Override
    public Browser type(String selector, String text) {
        HtmlElement control = one(selector);
        if (control instanceof HtmlTextArea area) {
            area.setText(text);
        } else {
            ((HtmlInput) control).setValue(text);
        }
        return this;
    }

    @Override
    public Browser enter(String selector) {
        return attempt(() -> one(selector).type('\n'));
    }

    @Override
    public Browser upload(String selector, Path file) {
        ((HtmlFileInput) one(selector)).setFiles(file.toFile());
        return this;
    }

    @Override
    public List<String> values(String selector) {
        return all(selector)
                .map(control -> control instanceof HtmlTextArea area
                        ? area.getText()
                        : control instanceof HtmlSelect select
                                ? select.getSelectedOptions().get(0).getValueAttribute()
                                : ((HtmlInput) control).getValue())
                .toList();
    }

    @Override
    public List<String> texts(String selector) {
        return all(selector).map(HtmlElement::getTextContent).toList();
    }

    @Override
    public List<String> attributes(String selector, String name) {
        return all(selector)
                .map(element -> element.hasAttribute(name) ? element.getAttribute(name) : null)
                .toList();
    }

    @Override
    public String focused(String attribute) {
        return client.isJavaScriptEnabled()
                ? page().getFocusedElement().getAttribute(attribute)
                : one("[autofocus]").getAttribute(attribute);
    }

    @Override
    public Object run(String script) {
        return page().executeJavaScript("(function () {" + script + "})()").getJavaScriptResult();
    }

    private HtmlPage page() {
        return (HtmlPage) client.getCurrentWindow().getEnclosedPage();
    }

    private Stream<HtmlElement> all(String selector) {
        return page().querySelectorAll(selector).stream().map(HtmlElement.class::cast);
    }

    private HtmlElement one(String selector) {
        return all(selector)
                .findFirst()
                .orElseThrow(() -> new AssertionError("No " + selector + " in " + page().asXml()));
    }

    private Browser attempt(Callable<Object> action) {
        try {
            action.call();
            return this;
        } catch (Exception e) {
            throw new AssertionError(e);
        }
    }
}
