package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Version;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.formbind.it.app.Desk;
import org.formbind.it.app.Doc;
import org.formbind.it.browser.Browser;
import org.formbind.it.browser.Chromium;
import org.formbind.test.FormPage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** Refreshes, checks while typing, and copies. */
class LiveFormsTest {
    private static final String PAGE = """
            <bind:summary/><input bind:field=`*{title}`><b bind:errors=`*{title}`></b><input id=`note` name=`note`><input type=`file` name=`scan`>
            <div><section bind:list=`stop : *{stops}`>
            <select bind:field=`${stop.country}` options=`${cities.keySet()}` bind:refresh></select>
            <select bind:field=`${stop.city}` options=`${cities[stop.country ?: ''] ?: {}}`></select>
            <bind:checkboxes field=`${stop.trips}` options=`${cities[stop.country ?: ''] ?: {}}`/>
            <input type=`text` bind:field=`${stop.nights}`><b bind:errors=`${stop.nights}`></b>
            <i th:if=`${stop.nights > 6}`>A long stay</i><button bind:copy>Copy</button><button bind:remove>Remove</button></section></div>
            <button bind:add=`*{stops}`>Add</button><button bind:refresh>Update</button>""";

    public static class Stop implements Serializable {
        @Id
        @GeneratedValue
        public Long id;

        public String country = "NO";
        public String city;
        public Set<String> trips = new TreeSet<>();

        @Min(value = 0, message = "too few")
        public int nights;

        @Override
        public String toString() {
            return id + " " + country + " " + city + trips + nights;
        }
    }

    public static class Trip implements Serializable {
        @Version
        public int version;

        @NotBlank(message = "name it")
        public String title = "t";

        public List<@Valid Stop> stops = new ArrayList<>();
    }

    private static Desk<Trip> desk(String attributes, boolean sealed) {
        Trip trip = new Trip();
        for (String city : List.of("Oslo", "Atlantis")) {
            Stop stop = new Stop();
            stop.id = trip.stops.size() + 1L;
            stop.city = city;
            stop.trips.add(city);
            trip.stops.add(stop);
        }
        Desk<Trip> desk =
                new Desk<Trip>(trip, "novalidate " + attributes, PAGE) {}.in(sealed ? SealsTest.SEALED : new String[0]);
        desk.model.put("cities", new TreeMap<>(Map.of("NO", List.of("Oslo", "Bergen"), "SE", List.of("Lund"))));
        return desk;
    }

    public static class Stay implements Serializable {
        @Min(0)
        public int from = 1;

        @Min(0)
        public int until = 2;

        @Min(value = 1, message = "who?")
        public int guests = 1;

        @AssertTrue(message = "ends before it begins")
        public boolean isInOrder() {
            return from <= until;
        }
    }

    @Test
    void anErrorOfTheWholeFormStaysThroughChecksUntilItIsMended() {
        Desk<Stay> desk = new Desk<Stay>(
                new Stay(),
                "novalidate bind:live",
                "<bind:summary/><bind:editor properties=`from, until, guests`/>") {};
        Browser browser = Chromium.open(desk.url()).type("#doc-from", "3").save();
        assertThat(browser.texts(".bind-summary li")).containsExactly("ends before it begins");
        List<String> pairs = new ArrayList<>(
                List.of("_formbind.action=refresh", "_formbind.touched=%0Afrom%0A*", "guests=0", "until=2"));
        browser.values("[name='_formbind.page']").forEach(part -> pairs.add("_formbind.page=" + part));

        SealsTest.post(
                desk.url(), Stream.concat(pairs.stream(), Stream.of("from=4")).toList());
        assertThat(desk.errors()).containsExactly(":formbind.unsaved", "inOrder:AssertTrue");
        SealsTest.post(
                desk.url(), Stream.concat(pairs.stream(), Stream.of("from=2")).toList());
        assertThat(desk.errors()).containsExactly(":formbind.unsaved");
    }

    @ParameterizedTest
    @CsvSource({"'', false", "bind:merge, false", "'', true", "bind:merge, true"})
    void refreshesClearWhatIsNoLongerOfferedAndTheSaveStoresAllThatWasTyped(String mode, boolean sealed) {
        Desk<Trip> desk = desk(mode, sealed);
        FormPage page = desk.open();
        page.field("title").type("");
        page.field("stops").row(0).field("country").choose("SE");
        page.field("stops").row(1).field("country").choose("SE");
        page.field("stops").row(1).field("nights").type("7");
        assertThat(page.refresh().refresh().text()).contains("A long stay");
        assertThat(desk.errors()).containsExactly(":formbind.unsaved");
        page.field("title").type("mine");
        page.submit().assertAccepted();
        assertThat(desk.stored.title + desk.stored.stops).isEqualTo("mine[1 SE []0, 2 SE Atlantis[Atlantis]7]");
    }

    @ParameterizedTest
    @CsvSource({"'', version", "bind:merge, title", "'', row", "bind:merge, row", "bind:merge, removed"})
    void theSaveFindsTheConflictsThatItWouldHaveFoundWithNoRefresh(String mode, String changed) {
        List<List<String>> found = new ArrayList<>();
        for (int refreshes : List.of(0, 2)) {
            Desk<Trip> desk = desk(mode, false);
            FormPage page = desk.open(true);
            page.field("title").type("mine");
            page.field("stops").row(0).field("nights").type("3");
            page.field("stops").row(1).remove();
            switch (changed) {
                case "version" -> desk.stored.version++;
                case "title" -> desk.stored.title = "theirs";
                case "row" -> desk.stored.stops.remove(0);
                default -> desk.stored.stops.get(1).nights = 9;
            }
            for (int i = 0; i < refreshes; i++) {
                page.refresh();
                assertThat(desk.errors()).containsExactly(":formbind.unsaved");
            }
            page.submit();
            found.add(desk.errors());
            if (changed.equals("row")) {
                // It has an id, and may be stored elsewhere now.
                page.field("stops").row(0).remove();
            }
            page.submit().assertAccepted();
        }
        assertThat(found.get(1))
                .isNotEmpty()
                .filteredOn(error -> !error.endsWith(":unknownId"))
                .isEqualTo(found.get(0));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCopyHasWhatWasTypedAndNoId(boolean sealed) {
        Desk<Trip> desk = desk("", sealed);
        FormPage page = desk.open();
        page.field("stops").row(0).field("country").choose("SE");
        page.refresh().field("stops").row(0).field("city").choose("Lund");
        page.field("stops").row(0).copy().field("nights").type("2");
        page.submit().assertAccepted();
        assertThat(desk.stored.stops).hasToString("[1 SE Lund[]0, null SE Lund[]2, 2 NO Atlantis[Atlantis]0]");
    }

    @Test
    void aSealRefusesACopyThatThePageDidNotOffer() {
        Desk<Doc> desk = new Desk<Doc>(
                new Doc(), "<bind:list field=`*{items}` editable/><bind:list field=`*{words}` copyable/>") {}.in(
                SealsTest.SEALED);
        FormPage page = desk.open();
        assertThat(SealsTest.post(
                        desk.url(),
                        Stream.concat(SealsTest.pairsOf(page).stream(), Stream.of("_formbind.action=copy:items%5B0%5D"))
                                .toList()))
                .isEqualTo("400 The field \"items[new_copy1]\" is not on the page. Nothing was saved.");
        page.field("words").row(0).copy();
        page.submit().assertAccepted();
        assertThat(desk.stored.words).containsExactly("u", "u", "v");
    }

    @Test
    void aHandlerThatShowsAValidFormAgainSaysSoInOneLine() {
        Desk<Doc> desk = new Desk<Doc>(new Doc(), "bind:merge", "<bind:summary/><input bind:field=`*{title}`>") {};
        desk.onBound = result -> {
            result.reject("formbind.unsaved");
        };
        FormPage page = desk.open();
        page.field("title").type("mine");
        assertThat(page.submit().errors()).containsExactly("Your changes are not saved yet");
        desk.onBound = result -> {};
        page.submit().assertAccepted();
        assertThat(desk.stored.title).isEqualTo("mine");
    }

    @Test
    void theManualsExampleRenders() {
        Desk<Trip> desk = desk("", false).page("<div th:with=`trip=${doc}` th:insert=`~{recipes/trip}`></div>");
        assertThat(desk.open().field("stops").row(0).copy().field("city").shown())
                .containsExactly("Oslo");
    }

    @Test
    void messagesComeOnLeavingAFieldAndGoWhenItIsMended() {
        Desk<Trip> desk = desk("bind:live", true);
        desk.stored.title = "";
        Chromium browser = Chromium.open(desk.url());
        browser.click("[value='add:stops']");
        browser.keys("[name*=new_][name$=nights]", "-1").click("#note");
        Chromium.until("document.querySelector('[aria-invalid]')");
        assertThat(browser.complaints()).containsExactly("-1: too few");
        assertThat(browser.texts(".bind-status")).containsExactly("too few");
        browser.keys("[name*=new_][name$=nights]", "1");
        Chromium.until("!document.querySelector('[aria-invalid], .bind-summary')");
        assertThat(browser.focused("name")).endsWith(".nights");
    }

    @Test
    void anUpdateKeepsTheCaretWidgetsFilesAndWhatIsTypedMeanwhile(@TempDir Path folder) throws IOException {
        Desk<Trip> desk = desk("", false);
        Semaphore answers = new Semaphore(0);
        desk.onErrors = trip -> answers.acquireUninterruptibly();
        Chromium browser = Chromium.open(desk.url());
        browser.upload("[name=scan]", Files.writeString(folder.resolve("scan.txt"), "x"))
                .type("#note", "unbound");
        browser.run("""
                const city = document.querySelector('#doc-stops-0-city');
                const widget = Object.assign(document.createElement('u'), {id: 'widget'});
                city.replaceWith(widget); widget.append(city); city.classList.add('dressed');
                document.addEventListener('formbind:before-refresh', () => window.asked = true);""");
        browser.keys("#doc-stops-0-country", "S");
        Chromium.until("window.asked");
        browser.keys("#doc-title", "mine").run("document.activeElement.setSelectionRange(2, 2)");
        answers.release(10);
        Chromium.until("document.querySelector('#widget > .dressed > [value=Lund]')");
        assertThat(
                        browser.run(
                                "return [document.activeElement.value, document.activeElement.selectionStart, note.value, document.forms[0].scan.files.length].join()"))
                .isEqualTo("mine,2,unbound,1");
    }

    @Test
    void aCheckThatFailsLeavesTheFormAsItIs() {
        Desk<Trip> desk = desk("bind:live", false);
        desk.onErrors = trip -> {
            throw new ResponseStatusException(HttpStatus.SERVICE_UNAVAILABLE);
        };
        Chromium browser = Chromium.open(desk.url());
        browser.run("document.addEventListener('formbind:refresh-error', () => window.failed = true)");
        browser.keys("#doc-title", "mine").click("#note");
        Chromium.until("window.failed");
        browser.save();
        assertThat(desk.stored.title).isEqualTo("mine");
    }

    @Test
    void aSaveWaitsForACheckAndIsSentOnce() {
        Desk<Trip> desk = desk("", false);
        List<String> posts = new CopyOnWriteArrayList<>();
        desk.onBound = result -> posts.add(result.hasErrors() ? "refresh" : "save");
        Browser browser = Chromium.open(desk.url());
        browser.run(
                "window.left = true; document.querySelector('[value=refresh]').click(); save.click(); save.click()");
        Chromium.until("!window.left");
        assertThat(posts).containsExactly("refresh", "save");
    }

    @Test
    void leavingIsQuestionedOnlyWhileSomethingIsUnsaved() {
        String questioned = "return !window.dispatchEvent(new Event('beforeunload', {cancelable: true}))";
        Chromium browser = Chromium.open(desk("bind:confirm-leave", false).url());
        assertThat(browser.keys("#doc-title", "mine").run(questioned)).isEqualTo(true);
        assertThat(browser.keys("#doc-title", "t").run(questioned)).isEqualTo(false);
        assertThat(browser.click("[value='remove:stops[0]']").run(questioned)).isEqualTo(true);
        assertThat(browser.type("#doc-title", "").save().run(questioned)).isEqualTo(true);
        browser.type("#doc-title", "t").save();
    }

    @Test
    void aPageThatIsNotLiveLoadsNoScriptForIt() {
        assertThat(Chromium.open(new Desk<Doc>(new Doc(), "<bind:editor editable/>") {}.url())
                        .attributes("script", "src"))
                .hasSize(1);
    }
}
