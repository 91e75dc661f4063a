package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.formbind.it.app.Desk;
import org.formbind.it.app.Doc;
import org.formbind.test.FormPage;
import org.htmlunit.html.HtmlInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a seal makes of markup that Formbind did not write, and of forms that are no posts. */
class SealedMarkupTest {
    private static Desk<Doc> desk(String markup) {
        return new Desk<Doc>(new Doc(), markup) {}.in(SealsTest.SEALED);
    }

    /** Posts the page with one field replaced, or left out where the replacement is empty. */
    private static String postReplacing(Desk<Doc> desk, String pair, String replacement) {
        List<String> pairs = SealsTest.pairsOf(desk.open());
        assertThat(pairs).contains(pair);
        pairs.set(pairs.indexOf(pair), replacement);
        return SealsTest.post(desk.url(), pairs);
    }

    @Test
    void aHandWrittenMarkerLetsItsBoxBeUnticked() {
        Desk<Doc> desk = desk(
                "<input type=`checkbox` name=`open` value=`true` checked><input type=`hidden` name=`_open` value=`on`>");
        desk.stored.open = true;

        assertThat(postReplacing(desk, "open=true", "")).isEqualTo("200");
        assertThat(desk.stored.open).isFalse();
    }

    @Test
    void aHandWrittenDefaultIsOfferedAsItStands() {
        Desk<Doc> desk = desk("<input type=`hidden` name=`!title` value=`usual`>");

        assertThat(postReplacing(desk, "%21title=usual", "%21title=mine"))
                .isEqualTo("400 The field \"title\" holds a value that the page did not offer. Nothing was saved.");
        desk.open().submit().assertAccepted();
        assertThat(desk.stored.title).isEqualTo("usual");
    }

    @Test
    void handWrittenRowsCanBeEditedButNotRemoved() {
        Desk<Doc> desk = desk(
                "<p th:each=`word, at : *{words}`><input type=`hidden` name=`words.Index` th:value=`${at.index}`><input th:name=`|words[${at.index}]|` th:value=`${word}`></p>");

        assertThat(postReplacing(desk, "words.Index=1", ""))
                .isEqualTo("400 The field \"words\" has a row that cannot be removed. Nothing was saved.");
        assertThat(postReplacing(desk, "words%5B1%5D=v", "words%5B1%5D=w")).isEqualTo("200");
        assertThat(desk.stored.words).containsExactly("u", "w");
    }

    @Test
    void aReadOnlyTextareaMustComeBackWithItsText() {
        Desk<Doc> desk = desk("<textarea readonly name=`notes` th:text=`${text}`></textarea>");
        desk.model.put("text", "a <b>\n& c");

        assertThat(postReplacing(desk, "notes=" + SealsTest.encoded("a <b>\r\n& c"), "notes=mine"))
                .isEqualTo("400 The field \"notes\" holds a value that the page did not offer. Nothing was saved.");
        desk.open().submit().assertAccepted();
        assertThat(desk.stored.notes).isEqualTo("a <b>\n& c");
    }

    @Test
    void aDisabledBoxThatIsTickedCannotBeLeftOut() {
        Desk<Doc> desk =
                desk("<input disabled value=`x` bind:field=`*{labels}`><input value=`y` bind:field=`*{labels}`>");

        assertThat(postReplacing(desk, "labels=x", "labels=y"))
                .isEqualTo("400 The field \"labels\" holds a value that the page did not offer. Nothing was saved.");
        assertThat(postReplacing(desk, "labels=x", "labels=x&labels=y")).isEqualTo("200");
        assertThat(desk.stored.labels).containsExactly("x", "y");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            remove | links.Index=0.    | ``                | {it's=2}      | "links" has a row that cannot be removed
            rename | links%5B0%5D.Key=a | links%5B0%5D.Key=b | {b=1, it's=2} | "links[0].Key" holds a value that the page did not offer
            """)
    void aScriptMayDoToEntriesWhatItIsAllowed(
            String verb, String pair, String replacement, String saved, String refusal) {
        String rows = "<p bind:dictionary=`link : *{links}` bind:allow=`%s`><input bind:field=`${link.value}`></p>";
        Desk<Doc> allowing = desk(rows.formatted(verb));

        assertThat(postReplacing(desk(rows.formatted("move")), pair, replacement))
                .isEqualTo("400 The field " + refusal + ". Nothing was saved.");
        assertThat(postReplacing(allowing, pair, replacement)).isEqualTo("200");
        assertThat(allowing.stored.links).hasToString(saved);
    }

    @ParameterizedTest
    @CsvSource({"'', false", "'', true", "bind:merge, false", "bind:merge, true"})
    void aKeyThatAScriptHasChangedStaysChangedThroughAFailedPost(String attributes, boolean sealed) {
        Desk<Doc> desk = new Desk<Doc>(
                new Doc(),
                attributes,
                "<p bind:dictionary=`link : *{links}` bind:allow=`rename`><input bind:field=`${link.value}`></p>") {};
        FormPage page = (sealed ? desk.in(SealsTest.SEALED) : desk).open();
        desk.onBound = errors -> errors.reject("again");

        page.html().<HtmlInput>querySelector("[name='links[0].Key']").setValue("b");
        page.submit();
        desk.onBound = errors -> {};
        page.submit().assertAccepted();

        assertThat(desk.stored.links).hasToString("{b=1, it's=2}");
    }

    @Test
    void thePageOfOneFormCannotBePostedAsAnother() {
        Desk<Doc> desk = desk("").page(
                        "<form method=`post` th:object=`${other}`><input bind:field=`*{title}`><button>Save</button></form>");
        desk.model.put("other", new MergedPartsTest.Event());

        assertThat(desk.open().submit().text())
                .isEqualTo(
                        "The field _formbind.page is sealed for the form \"other\", which this handler does not take. Nothing was saved.");
        assertThat(desk.result).isNull();
    }
}
