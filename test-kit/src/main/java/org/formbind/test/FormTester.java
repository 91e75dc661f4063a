package org.formbind.test;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.htmlunit.ScriptException;
import org.htmlunit.WebClient;
import org.htmlunit.WebRequest;
import org.htmlunit.WebWindow;
import org.jspecify.annotations.Nullable;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.htmlunit.MockMvcWebConnection;

/**
 * One person's browser. It keeps cookies, follows redirects and posts what a page holds, CSRF tokens too.
 *
 * <pre>{@code
 * FormPage page = FormTester.of(mvc).open("/shop");
 * page.field("lines").add().field("sku").type("B2");
 * page.submit();
 * }</pre>
 */
public final class FormTester implements AutoCloseable {
    private static final Pattern UNRUNNABLE =
            Pattern.compile("https?://\\S*/(htmx|turbo)[^/\\s]*(\\.js(\\?\\S*)?|@[^/\\s]+)");

    private final WebClient browser = new WebClient();
    private final String base;
    private int tabs;
    private @Nullable String saveButton;

    private FormTester(String base) {
        this.base = base.replaceFirst("/$", "");
        browser.getOptions().setCssEnabled(false);
        browser.getOptions().setThrowExceptionOnFailingStatusCode(false);
        browser.getOptions().setPrintContentOnFailingStatusCode(false);
        // HtmlUnit cannot parse these libraries. Without them, a form is posted as it is for a user with no script.
        browser.setScriptPreProcessor((page, code, source, line, element) ->
                source != null && UNRUNNABLE.matcher(source).matches() ? "" : code);
    }

    /** Returns a browser that talks to the application through {@code MockMvc}. */
    public static FormTester of(MockMvc mvc) {
        FormTester tester = new FormTester("http://localhost");
        tester.browser.setWebConnection(new UploadConnection(new MockMvcWebConnection(mvc, tester.browser, "")));
        return tester;
    }

    /** Returns a browser for a running server, such as {@code http://localhost:8080/shop}. */
    public static FormTester of(String baseUrl) {
        return new FormTester(baseUrl);
    }

    /** Turns JavaScript off, so that row buttons go to the server. Returns this. */
    public FormTester withoutScript() {
        browser.getOptions().setJavaScriptEnabled(false);
        return this;
    }

    /** Names the button that the round trips press, by its text, for a form that has several. Returns this. */
    public FormTester savingWith(String button) {
        saveButton = button;
        return this;
    }

    /** Returns the HtmlUnit client, for a header such as {@code Accept-Language}. */
    public WebClient client() {
        return browser;
    }

    /** Opens a page in a new tab. It fails unless the answer is a page. */
    public FormPage open(String path) {
        WebWindow tab = browser.openWindow(null, "tab" + tabs++);
        try {
            browser.getPage(
                    tab,
                    new WebRequest(
                            URI.create(base + path).toURL(),
                            browser.getBrowserVersion().getHtmlAcceptHeader(),
                            null));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (ScriptException e) {
            throw Controls.scriptFailure(e);
        }
        return new FormPage(new Tab(tab, Tab.ANY_FORM).checkOpened(path));
    }

    /**
     * Opens a page and submits it untouched. It fails at the first path where the object then differs from what it was.
     *
     * @param stored gives the object that the page shows and the handler saves
     */
    public void assertRoundTrip(String path, Supplier<?> stored) {
        assertRoundTrip(path, stored.get(), stored);
    }

    /** The same, for a handler that builds a new object. {@code saved} is asked after the post. */
    public void assertRoundTrip(String path, Object shown, Supplier<?> saved) {
        Leaves before = new Leaves(shown);
        FormPage page = open(path);
        Tab tab = page.tab();
        Object opened = tab.page();
        boolean askedForPassword = tab.has("[type=password]");
        tab.submit(saveButton != null ? saveButton : tab.submitButtons().saving());
        if (tab.page() == opened && tab.has("form")) {
            throw new AssertionError(
                    "Pressing the button loaded no page, so it is not known whether anything was saved.");
        }
        page.assertAccepted();
        if (!askedForPassword && tab.has("[type=password]")) {
            throw new AssertionError("The post led to a sign-in page at " + page.path() + ". Sign in first.");
        }
        before.assertSameAs(new Leaves(saved.get()));
    }

    /**
     * Repeats the round trip with awkward keys and texts in place of the object's own, and with its collections empty. It
     * changes only what the page lets a person change, and nothing that has a constraint on its size or pattern. The object may
     * be changed in place, and is left holding the last of these values.
     *
     * @param store makes its argument the object that the page shows
     */
    public <T> void assertAwkwardRoundTrips(String path, Supplier<T> stored, Consumer<T> store) {
        for (Awkward awkward : Awkward.all()) {
            store.accept(awkward.applyTo(stored.get(), open(path).tab()));
            try {
                assertRoundTrip(path, stored);
            } catch (AssertionError e) {
                throw new AssertionError("With " + awkward + ": " + e.getMessage(), e);
            }
        }
    }

    @Override
    public void close() {
        browser.close();
    }
}
