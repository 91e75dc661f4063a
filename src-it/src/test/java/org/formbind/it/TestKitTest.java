package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.Serializable;
import java.math.BigDecimal;
import java.time.LocalTime;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.formbind.it.app.Desk;
import org.formbind.it.app.Doc;
import org.formbind.it.app.Stage;
import org.formbind.test.FormPage;
import org.formbind.test.FormTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.propertyeditors.StringTrimmerEditor;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.multipart.MultipartFile;

/** The kit does only what a person could, and its assertions can fail. */
class TestKitTest {
    private final Desk<Doc> desk = new Desk<Doc>(new Doc(), """
            <label>Title <input bind:field=`*{title}` required></label><input type=`hidden` bind:field=`*{secret}`><input readonly bind:field=`*{notes}`>
            <fieldset disabled><input bind:field=`*{open}`></fieldset><bind:checkboxes field=`*{labels}` options=`${ {'x', 'y'} }`/>
            <bind:dictionary field=`*{links}`/><bind:list field=`*{items}`/>""") {};

    private static Arguments refused(Consumer<FormPage> use, String message) {
        return Arguments.of(use, message);
    }

    public static class Shift implements Serializable {
        public LocalTime start = LocalTime.of(18, 45, 30);
    }

    @Test
    void aTimeOfTheAfternoonIsPostedWithItsSeconds() {
        Desk<Shift> shifts = new Desk<Shift>(new Shift(), "<input bind:field=`*{start}`>") {};
        shifts.browser(false).assertRoundTrip(shifts.path, () -> shifts.stored);
        FormPage page = shifts.open();

        page.field("start").assertShows("18:45:30").type("23:05");
        page.submit().assertAccepted();

        assertThat(shifts.stored.start).hasToString("23:05");
    }

    static Stream<Arguments> whatNobodyCould() {
        return Stream.of(
                refused(
                        page -> page.field("titel"),
                        "There is no field \"titel\". There are: [title, secret, notes, open, labels, links, items]"),
                refused(page -> page.field("secret").type("x"), "\"secret\" is hidden."),
                refused(page -> page.field("notes").type("x"), "\"notes\" is read-only."),
                refused(page -> page.field("open").tick(true), "\"open\" is disabled."),
                refused(page -> page.field("labels").choose("z"), "\"labels\" does not offer \"z\". It offers: [x, y]"),
                refused(page -> page.field("links").entry("b"), "\"links\" has no entry \"b\". It has: [a, it's]"),
                refused(page -> page.field("links").entry("a").rename("b"), "\"links[0].Key\" is hidden."),
                refused(page -> page.field("items").row(3), "\"items\" has no row 3. It has 3."),
                refused(page -> page.field("items").add(), "There is no button for add:items. There are: []"),
                refused(
                        page -> page.field("items").row(0).field("quantity").type("x"),
                        "\"items[0].quantity\" takes only a number."),
                refused(
                        page -> page.labelled("Name"),
                        "Several controls have the label \"Name\": [items[0].name, items[1].name, items[2].name]. Pick the row first."),
                refused(page -> page.submit("Send"), "There is no submit button \"Send\". There are: [Save]"),
                refused(page -> page.form("other"), "There is no form #other. The page has 1, with the ids: [form]"),
                refused(page -> page.labelled("Title").assertShows("u"), "[what \"title\" shows]"),
                refused(page -> page.field("title").assertErrors("Wrong"), "[the errors of \"title\"]"),
                refused(
                        page -> {
                            page.field("title").type("");
                            page.submit();
                        },
                        "[the controls for which a browser would refuse to submit]"));
    }

    @ParameterizedTest
    @MethodSource
    void whatNobodyCould(Consumer<FormPage> use, String message) {
        FormPage page = desk.open();
        assertThatThrownBy(() -> use.accept(page))
                .isInstanceOf(AssertionError.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void theLawIsCheckedInOneLineAndNamesTheFirstDifference() {
        desk.browser(true).assertRoundTrip(desk.path, () -> desk.stored);
        Desk<Doc> lossy = new Desk<Doc>(
                new Doc(), "<p bind:list=`item : *{items}`><input bind:field=`${item.quantity}`></p>") {}.fresh();
        lossy.stored.items.add(Doc.Item.of("d", 4));
        assertThatThrownBy(() -> lossy.browser(true).assertRoundTrip(lossy.path, () -> lossy.stored))
                .hasMessage("After an untouched save, items[3].name is empty. It was <d>.");
    }

    @Test
    void awkwardValuesFindAHandlerThatMistreatsThem() {
        desk.browser(true).assertAwkwardRoundTrips(desk.path, () -> desk.stored, value -> desk.stored = value);
        assertThat(desk.stored.links).isEmpty();
        assertThat(desk.stored.title).startsWith(" é");
        Desk<Doc> trimming = new Desk<Doc>(new Doc(), "<input bind:field=`*{title}`>") {};
        trimming.rules = binder -> binder.registerCustomEditor(String.class, new StringTrimmerEditor(false));
        assertThatThrownBy(() -> trimming.browser(true)
                        .assertAwkwardRoundTrips(
                                trimming.path, () -> trimming.stored, value -> trimming.stored = value))
                .hasMessageStartingWith("With the text < é")
                .hasMessageContaining("title is");
    }

    @Test
    void aRoundTripPressesTheButtonThatSavesOrAsksWhichItIs() {
        String form =
                "<form method=`post` th:object=`${doc}`><input bind:field=`*{title}`><button name=`preview`>Preview</button><button name=`go`>Store</button></form>";
        Desk<Doc> several = new Desk<Doc>(new Doc(), "") {}.page(form);
        assertThatThrownBy(() -> several.browser(false).assertRoundTrip(several.path, () -> several.stored))
                .hasMessage(
                        "The form has several submit buttons: [Preview, Store]. Name the one that saves with savingWith.");
        several.browser(false).savingWith("Store").assertRoundTrip(several.path, () -> several.stored);
        several.onBound = result -> result.reject("no");
        assertThatThrownBy(() ->
                        several.browser(false).savingWith("Store").assertRoundTrip(several.path, () -> several.stored))
                .hasMessageStartingWith("The post had errors that the page does not show");
    }

    public static class Offer implements Serializable {
        public BigDecimal price;
    }

    @Test
    void aDecimalInANumberInputIsSubmitted() {
        Desk<Offer> offers = new Desk<Offer>(new Offer(), "<bind:editor/>") {};
        for (boolean script : List.of(true, false)) {
            offers.stored.price = null;
            FormPage page = offers.open(script);
            page.field("price").type("3.50");
            page.submit().assertAccepted();
            assertThat(offers.stored.price).isEqualTo("3.50");
        }
    }

    public static class Scan implements Serializable {
        public transient MultipartFile file;
    }

    @Test
    void aMultipartFormGoesThroughMockMvcWithAndWithoutAFile() {
        Desk<Scan> scans =
                new Desk<Scan>(new Scan(), "enctype=`multipart/form-data`", "<input bind:field=`*{file}`>") {}.in();
        FormTester forms = FormTester.of(MockMvcBuilders.webAppContextSetup((WebApplicationContext) Stage.application())
                .build());
        forms.open(scans.path).submit().assertAccepted();
        assertThat(scans.stored.file).isNull();
        FormPage page = forms.open(scans.path);
        page.field("file").attach("plan.txt", new byte[3]);
        page.submit().assertAccepted();
        assertThat(scans.stored.file.getOriginalFilename() + scans.stored.file.getSize())
                .isEqualTo("plan.txt3");
    }

    @Test
    void aPageWithHtmxOpensAndAFormThatNeedsItSaysSo() {
        String htmx = "<script th:src=`@{/webjars/htmx.org/2.0.4/dist/htmx.js}`></script>";
        Desk<Doc> boosted = new Desk<Doc>(new Doc(), "hx-boost=`true`", htmx + "<bind:editor/>") {};
        boosted.browser(true).assertRoundTrip(boosted.path, () -> boosted.stored);
        boosted.page(htmx + "<form hx-post=`` th:object=`${doc}`><bind:editor/><button>Save</button></form>");
        assertThatThrownBy(() -> boosted.open(true).submit()).hasMessageStartingWith("The form is sent by htmx");
    }
}
