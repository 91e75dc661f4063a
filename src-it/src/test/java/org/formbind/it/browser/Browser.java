package org.formbind.it.browser;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.formbind.it.app.Stage;

/** What a test does in a page. Elements are named by CSS selectors. */
public interface Browser {
    /** The browsers, each with and without Formbind's script. */
    enum Kind {
        HTMLUNIT,
        HTMLUNIT_NO_SCRIPT,
        CHROMIUM,
        CHROMIUM_NO_SCRIPT;

        public boolean hasScript() {
            return this == HTMLUNIT || this == CHROMIUM;
        }

        /** Opens a page of the application in a new session. */
        public Browser open(String path) {
            Stage.current().script = hasScript();
            return this == HTMLUNIT || this == HTMLUNIT_NO_SCRIPT
                    ? HtmlUnitBrowser.open(Stage.url(path), hasScript())
                    : Chromium.open(Stage.url(path));
        }
    }

    Browser click(String selector);

    /** Clicks, and waits for the next page. */
    Browser submit(String selector);

    /** Replaces a control's text. */
    Browser type(String selector, String text);

    /** Presses Enter in a control, and waits for the next page. */
    Browser enter(String selector);

    Browser upload(String selector, Path file);

    List<String> values(String selector);

    List<String> texts(String selector);

    List<String> attributes(String selector, String name);

    /** The selector {@code :focus}, which HtmlUnit does not update for {@code autofocus}, is left to each browser. */
    String focused(String attribute);

    Object run(String script);

    default Browser save() {
        return submit("#save");
    }

    /** Presses a row button, which loads a page only without the script. */
    default Browser press(String selector) {
        return Stage.current().script ? click(selector) : submit(selector);
    }

    /** The message that each invalid control is described by, after that control's value. */
    default List<String> complaints() {
        List<String> values = values("[aria-invalid=true]");
        List<String> ids = attributes("[aria-invalid=true]", "aria-describedby");
        return IntStream.range(0, ids.size())
                .mapToObj(i -> values.get(i) + ": " + String.join("", texts("#" + ids.get(i))))
                .toList();
    }
}
