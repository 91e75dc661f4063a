package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.formbind.it.app.Desk;
import org.formbind.it.app.Doc;
import org.formbind.test.FormPage;
import org.formbind.test.FormTester;
import org.htmlunit.html.DomElement;
import org.htmlunit.html.HtmlInput;
import org.htmlunit.html.HtmlPage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Someone else changes the stored object while a page is open. */
class StalePagesTest {
    static final String ITEMS = """
            <div th:fragment=`items`><p bind:list=`item : *{items}`><b th:text=`${item.name}`></b><input type=`text` bind:field=`${item.quantity}`>
            <button bind:move=`up`>Up</button><button bind:move=`down`>Down</button><button bind:remove>Remove</button></p></div>
            <button bind:add=`*{items}`>Add</button>""";
    static final String PAGE = """
            <bind:summary/><input bind:field=`*{title}`><input bind:field=`*{notes}`><input bind:field=`*{open}`>
            <bind:checkboxes field=`*{labels}` options=`${ {'x', 'y', 'z'} }`/><bind:dictionary field=`*{links}` editable/>""" + ITEMS;

    private static Desk<Doc> desk(String attributes) {
        return new Desk<Doc>(new Doc(), "novalidate " + attributes, PAGE) {};
    }

    private static void quantity(FormPage page, int row, String text) {
        page.field("items").row(row).field("quantity").type(text);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void whatOthersAddedStays(boolean script) {
        Desk<Doc> desk = desk("");
        FormPage page = desk.open(script);
        desk.stored.items.add(0, Doc.Item.of("z", 7));
        desk.stored.links.put("b", "3");
        // The page shows an empty box for y, and none for the other.
        desk.stored.labels.addAll(List.of("y", "unlisted"));
        page.field("items").row(0).remove();
        page.field("links").entry("it's").remove();
        page.field("labels").unchoose("x");
        page.submit().assertAccepted();
        assertThat(desk.stored.items + " " + desk.stored.links + " " + desk.stored.labels)
                .isEqualTo("[z7, b2, c3] {a=1, b=3} [unlisted]");
    }

    /** Rows that are alike share their part of the page state, but for the fingerprints. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 17, 29})
    void eachOfManyRowsHasItsOwnFingerprints(int row) {
        Desk<Doc> desk = desk("bind:merge");
        desk.stored.items = IntStream.range(0, 30)
                .mapToObj(i -> Doc.Item.of("r", i))
                .collect(Collectors.toCollection(ArrayList::new));
        FormPage page = desk.open();
        desk.stored.items.get(row).quantity = 100;
        quantity(page, row, "200");
        quantity(page, 10, "300");
        page.submit();
        assertThat(desk.errors()).containsExactly("items[" + row + "].quantity:conflict");
        page.submit().assertAccepted();
        assertThat(desk.stored.items)
                .extracting(item -> item.quantity)
                .isEqualTo(IntStream.range(0, 30)
                        .mapToObj(i -> i == row ? 200 : i == 10 ? 300 : i)
                        .toList());
    }

    @Test
    void aRowThatSomeoneMadeLikeAllOthersIsAConflict() {
        Desk<Doc> desk = desk("bind:merge");
        desk.stored.items = IntStream.range(0, 30)
                .mapToObj(i -> Doc.Item.of("r", i == 17 ? 5 : 1))
                .collect(Collectors.toCollection(ArrayList::new));
        FormPage page = desk.open();
        desk.stored.items.get(17).quantity = 1;
        quantity(page, 17, "200");
        page.submit();
        assertThat(desk.errors()).isNotEmpty().allMatch(error -> error.endsWith(":conflict"));
        assertThat(desk.stored.items).allMatch(item -> item.quantity == 1);
    }

    @Test
    void aSelectThatLacksTheStoredValueChangesNothingUntilItIsUsed() {
        Desk<Doc> desk = new Desk<Doc>(
                new Doc(),
                "bind:merge",
                "<select bind:field=`*{title}`><option>first</option><option>second</option></select>") {};

        desk.open().submit().assertAccepted();
        assertThat(desk.stored.title).isEqualTo("t");

        FormPage page = desk.open();
        page.field("title").choose("second");
        page.submit().assertAccepted();
        assertThat(desk.stored.title).isEqualTo("second");
    }

    @Test
    void thePageStateOfASearchDoesNotGrowWithItsControls() {
        Function<String, String> stateOf = controls -> {
            Desk<Doc> desk = desk("").page("<form method=`get` th:object=`${doc}`>" + controls + "</form>");
            return String.join("", SealsTest.fieldsOf(desk.open()).get("_formbind.page"));
        };

        assertThat(stateOf.apply(PAGE))
                .isEqualTo(stateOf.apply("<input bind:field=`*{title}`>"))
                .hasSizeLessThan(40);
    }

    @Test
    void anEditFollowsItsRowThroughARemovalAndAMove() {
        Desk<Doc> desk = desk("");
        FormPage page = desk.open();
        desk.stored.items.remove(0);
        Collections.reverse(desk.stored.items);
        quantity(page, 1, "9");
        page.submit().assertAccepted();
        assertThat(desk.stored.items).hasToString("[c3, b9]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "bind:merge"})
    void anEditedRowThatIsGoneKeepsItsTextAndASecondSaveAddsIt(String mode) {
        Desk<Doc> desk = desk(mode);
        FormPage page = desk.open();
        desk.stored.items.remove(1);
        quantity(page, 1, "9");
        assertThat(page.submit().errors())
                .containsExactly("Items 2: Someone else has removed this row. Save again to add it anew");
        page.field("items").row(1).field("quantity").assertShows("9");
        page.submit().assertAccepted();
        assertThat(desk.stored.items).hasToString("[a1, null9, c3]");
    }

    @Test
    void anEditAmongLookalikesReachesNoRow() {
        Desk<Doc> desk = desk("");
        desk.stored.items.forEach(item -> item.quantity = 1);
        FormPage page = desk.open();
        desk.stored.items.remove(0);
        quantity(page, 1, "9");
        page.submit();
        assertThat(desk.errors()).containsExactly("items[2]:conflict");
        assertThat(((Doc) desk.result.getTarget()).items).hasToString("[b1, c1]");
        assertThat(page.html().querySelectorAll("[name$=quantity]"))
                .extracting(input -> ((HtmlInput) input).getValue())
                .containsExactlyInAnyOrder("1", "1", "9");
    }

    @Test
    void aRowThatTookAnothersPlaceIsNotWrittenUnasked() {
        Desk<Doc> desk = desk("");
        FormPage page = desk.open();
        desk.stored.items.set(1, Doc.Item.of("x", 8));
        page.submit();
        assertThat(desk.errors()).containsExactly("items[1].quantity:conflict");
        assertThat(desk.stored.items).hasToString("[a1, x8, c3]");
    }

    @Test
    void whatTheHandlerOfTheGetAddedIsSavedThroughARedisplay() {
        Desk<Doc> desk = desk("");
        desk.stored.items.get(0).quantity = 0;
        desk.onShow = doc -> {
            doc.notes = "filled";
            doc.items.get(0).quantity = 5;
            doc.items.add(new Doc.Item());
            doc.links.put("offered", "yes");
        };
        FormPage page = desk.open();
        quantity(page, 3, "x");
        page.submit();
        quantity(page, 3, "4");
        page.submit().assertAccepted();
        assertThat(desk.stored.notes + " " + desk.stored.items + " " + desk.stored.links)
                .isEqualTo("filled [a5, b2, c3, null4] {a=1, it's=2, offered=yes}");
    }

    @Test
    void aDraftThatWasSavedOnPurposeIsCarriedOn() {
        Desk<Doc> desk = desk("");
        desk.onErrors = doc -> desk.stored = doc;
        FormPage page = desk.open(true);
        page.field("items").row(0).remove();
        page.field("items").add().field("quantity").type("-4");
        page.submit();
        quantity(page, 2, "4");
        page.submit().assertAccepted();
        assertThat(desk.stored.items).hasToString("[b2, c3, null4]");
    }

    @Test
    void thePageStateRevealsNothingThatThePageDoesNotShow() {
        Desk<Doc> desk = new Desk<Doc>(new Doc(), "bind:merge", """
                <input type=`password` bind:field=`*{secret}`><select bind:field=`*{title}`><option>other</option></select>
                <input type=`checkbox` value=`y` bind:field=`*{labels}`><p bind:list=`item : *{items}`><input bind:field=`${item.quantity}`></p>""") {};
        String before = desk.open().html().getWebResponse().getContentAsString();
        desk.stored.secret = "another";
        desk.stored.title = "another";
        desk.stored.notes = "another";
        desk.stored.labels = new HashSet<>(Set.of("w"));
        desk.stored.items.forEach(item -> item.name = null);
        assertThat(desk.open().html().getWebResponse().getContentAsString()).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<bind:list field=`*{items}`/>",
                "<p bind:list=`w : *{words}`><input bind:field=`${w}`></p>",
                "<bind:dictionary field=`*{links}`/>"
            })
    void thePageStateTakesTwoFieldsAndUnderATenthOfThePage(String markup) {
        Desk<Doc> desk = new Desk<Doc>(new Doc(), "bind:merge", markup) {};
        for (int i = 0; i < 300; i++) {
            desk.stored.items.add(Doc.Item.of("n" + i, i));
            desk.stored.words.add("w" + i);
            desk.stored.links.put("k" + i, "v");
        }
        HtmlPage page = desk.open().html();
        List<DomElement> parts = page.getElementsByName("_formbind.page");
        assertThat(parts).hasSize(2);
        assertThat(parts.stream().mapToInt(part -> part.asXml().length()).sum())
                .isLessThan(page.getWebResponse().getContentAsString().length() / 11);
    }

    @Test
    void aPackedPostKnowsWhatItsPageShowed() {
        Desk<Doc> desk = desk("");
        IntStream.range(4, 700).forEach(i -> desk.stored.items.add(Doc.Item.of("n", i)));
        FormPage page = desk.open(true);
        desk.stored.items.add(0, Doc.Item.of("z", 7000));
        quantity(page, 1, "9");
        page.submit().assertAccepted();
        assertThat(desk.stored.items).hasSize(700).first().hasToString("z7000");
        assertThat(desk.stored.items.get(2)).hasToString("b9");
    }

    @Test
    void aFragmentThatIsSwappedInBringsItsOwnPageState() throws IOException {
        Desk<Doc> desk = desk("");
        FormPage page = desk.open();
        desk.stored.items.remove(0);
        swapIn(desk, page, desk.url() + "?fragment=items");
        desk.stored.items.add(Doc.Item.of("d", 4));
        quantity(page, 0, "9");
        page.submit().assertAccepted();
        assertThat(desk.stored.items).hasToString("[b9, c3, d4]");
    }

    /** Does what htmx does. */
    static void swapIn(Desk<Doc> desk, FormPage page, String url) throws IOException {
        DomElement old = (DomElement)
                page.html().querySelector("[data-formbind-rows=items]").getParentNode();
        try (FormTester other = desk.browser(false)) {
            other.client().addRequestHeader("HX-Request", "true");
            HtmlPage fragment = other.client().getPage(url);
            old.replace(fragment.getBody().getFirstElementChild());
        }
    }

    @Test
    void eachFormOfAPageHasItsOwnPageState() {
        Desk<Doc> desk = desk("").page(
                        "<form method=`post` th:object=`${doc}`><bind:list field=`*{words}` editable/><button>Save</button></form>"
                                + "<form method=`post` th:object=`${doc}`>" + ITEMS + "<button>Save</button></form>");
        FormPage page = desk.open(true).form(1);
        desk.stored.items.add(Doc.Item.of("d", 4));
        page.field("items").row(0).remove();
        page.submit();
        assertThat(desk.stored.items + " " + desk.stored.words).isEqualTo("[b2, c3, d4] [u, v]");
    }

    @Test
    void mergingKeepsChangesToDifferentFieldsRowsEntriesAndBoxes() {
        Desk<Doc> desk = desk("bind:merge");
        FormPage mine = desk.open(true);
        FormPage theirs = desk.open(true);
        theirs.field("notes").type("theirs");
        theirs.field("open").tick(true);
        theirs.field("labels").unchoose("x");
        theirs.field("links").entry("a").type("7");
        quantity(theirs, 0, "5");
        theirs.submit().assertAccepted();
        mine.field("title").type("mine");
        mine.field("labels").choose("z");
        mine.field("links").entry("it's").rename("b");
        quantity(mine, 2, "6");
        mine.field("items").row(2).moveUp();
        mine.submit().assertAccepted();
        assertThat(desk.stored).hasToString("[mine, theirs, s, true, [z], [u, v], {a=7, b=2}, [a5, c6, b2]]");
    }

    @Test
    void aConflictShowsTheOthersValueAsTextAndOutlivesARowButton() {
        Desk<Doc> desk = desk("bind:merge");
        FormPage page = desk.open();
        desk.stored.title = "it's {0} <b>";
        page.field("title").type("mine");
        page.field("items").row(0).remove();
        page.field("title")
                .assertShows("mine")
                .assertErrors("Title: Someone else has changed this to “it's {0} <b>”. Save again to keep yours");
        page.submit().assertAccepted();
        assertThat(desk.stored.title + " " + desk.stored.items).isEqualTo("mine [b2, c3]");
    }

    @Test
    void aRemovedEntryThatWasEditedGoesWithASecondSaveAndARowWithNoIdIsShownAgain() {
        Desk<Doc> desk = desk("bind:merge");
        FormPage page = desk.open(true);
        desk.stored.items.get(1).quantity = 8;
        desk.stored.links.put("a", "9");
        page.field("items").row(1).remove();
        page.field("links").entry("a").remove();
        assertThat(page.submit().errors())
                .containsExactly(
                        "Links: Someone else has changed a row that you removed. Save again to remove it",
                        "Items: Someone else has changed these rows. Check them and save again");
        page.field("items").row(1).field("quantity").assertShows("8");
        page.field("items").row(1).remove();
        page.submit().assertAccepted();
        assertThat(desk.stored.items + " " + desk.stored.links).isEqualTo("[a1, c3] {it's=2}");
    }

    @Test
    void theSettingMergesThFieldControlsToo() {
        Desk<Doc> desk = new Desk<Doc>(
                new Doc(),
                "<input bind:field=`*{title}`><p th:with=`x=1` bind:list=`item : *{items}`><input th:field=`${item.name}`></p>") {}.in(
                "formbind.merge=true",
                "formbind.translate=false",
                "formbind.theme=bootstrap",
                "formbind.model-attributes=none");
        FormPage page = desk.open();
        desk.stored.title = "theirs";
        desk.stored.items.get(0).name = "theirs";
        page.field("items").row(2).field("name").type("mine");
        page.submit().assertAccepted();
        assertThat(desk.stored.title + " " + desk.stored.items).isEqualTo("theirs [theirs1, b2, mine3]");
    }

    @Test
    void aFormThatOnlyHtmxPostsHasPageState() {
        Desk<Doc> desk = new Desk<Doc>(new Doc(), "") {}.page(
                "<form th:object=`${doc}` hx-post=``><p bind:list=`item : *{items}`><input bind:field=`${item.name}`></p><button>Save</button></form>");
        FormPage page = desk.open();
        page.html().getForms().get(0).setAttribute("method", "post");
        page.field("items").row(1).field("name").type("B");
        desk.stored.items.remove(0);
        page.submit().assertAccepted();
        assertThat(desk.stored.items).hasToString("[B2, c3]");
    }
}
