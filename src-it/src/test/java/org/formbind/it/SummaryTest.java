package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.formbind.it.app.Desk;
import org.formbind.test.FormPage;
import org.htmlunit.html.DomNode;
import org.junit.jupiter.api.Test;

/** The summary says what the page says, in the page's order. */
class SummaryTest {
    public static class Entry implements Serializable {
        @NotBlank(message = "blank")
        public String text = "t";
    }

    public static class Book implements Serializable {
        @NotBlank(message = "blank")
        public String title = "";

        public List<@Valid Entry> entries = new ArrayList<>(List.of(new Entry(), new Entry(), new Entry()));
        public Map<Locale, @NotBlank(message = "blank") String> blurbs = new LinkedHashMap<>(Map.of(Locale.GERMAN, ""));
    }

    @Test
    void orderLabelsKeysAndRowNumbers() {
        Book book = new Book();
        book.entries.get(2).text = "";
        FormPage page = new Desk<Book>(book, "novalidate", """
    <bind:summary/><bind:dictionary field=`*{blurbs}` key-label=`displayName`/>
    <p bind:list=`entry, row : *{entries}` th:if=`${row.index > 0}`><input bind:field=`${entry.text}` bind:label=`'<Remark>'`></p>
    <bind:editor field=`*{title}` label=`Heading`/>""") {}.open();
        page.labelled("German").assertShows("");
        assertThat(page.submit().html().querySelectorAll(".bind-summary li"))
                .extracting(DomNode::getTextContent)
                .containsExactly("Blurbs, German: blank", "Entries 2, <Remark>: blank", "Heading: blank");
    }
}
