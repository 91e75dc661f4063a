package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.validation.constraints.AssertTrue;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.formbind.it.app.Desk;
import org.formbind.it.browser.Chromium;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.web.multipart.MultipartFile;

/** What an update of a live form changes in the page, and what it leaves alone. */
class UpdatesTest {
    public static class Period implements Serializable {
        public String title = "t";
        public String note;
        public int from = 1;
        public int to = 2;
        public List<List<String>> lanes =
                new ArrayList<>(List.of(new ArrayList<>(List.of("a", "b")), new ArrayList<>(List.of("c"))));
        public transient MultipartFile scan;

        @AssertTrue(message = "out of order")
        public boolean isOrdered() {
            return from <= to;
        }
    }

    private static Desk<Period> desk(String attributes, String markup) {
        return new Desk<Period>(
                new Period(),
                "novalidate " + attributes,
                "<bind:summary/><input bind:field=`*{title}`><input bind:field=`*{from}` bind:refresh><input bind:field=`*{to}`>"
                        + markup) {};
    }

    private static void refreshed(Chromium browser, Runnable action) {
        browser.run("window.done = false; addEventListener('formbind:refresh', () => done = true, {once: true})");
        action.run();
        Chromium.until("done");
    }

    @Test
    void theServersValueShowsExceptUnderTheFocusAndResetStillRestoresTheStoredOne() {
        Desk<Period> desk = desk("", "");
        desk.onErrors = period -> {
            period.from = 1;
            period.to = 5;
        };
        Chromium browser = Chromium.open(desk.url());
        refreshed(browser, () -> browser.keys("#doc-from", "9\t"));
        assertThat(browser.values("[type=number]")).containsExactly("1", "2");
        assertThat(browser.click("#doc-title").values("[type=number]")).containsExactly("1", "5");
        assertThat(browser.attributes("#doc-to", "value")).containsExactly("2");
    }

    @Test
    void whatAScriptHidStaysHiddenAndWhatTheTemplateHidIsShown() {
        Chromium browser = Chromium.open(desk("", "<p id=`mine`>a</p><p id=`theirs` th:hidden=`*{from == 1}`>b</p>")
                .url());
        // The form is first seen with the script's change in it.
        browser.run("mine.hidden = true; form.replaceWith(form.cloneNode(true))");
        refreshed(browser, () -> browser.keys("#doc-from", "0\t"));
        assertThat(browser.texts("p[hidden]")).containsExactly("a");
    }

    @Test
    void aHandWrittenControlThatTheServerDoesNotFillInKeepsItsText() {
        Chromium browser = Chromium.open(
                desk("", "<textarea id=`note` name=`note`></textarea>").url());
        refreshed(browser, () -> browser.keys("#note", "mine").keys("#doc-from", "0\t"));
        assertThat(browser.values("#note")).containsExactly("mine");
    }

    @Test
    void aMessageAboutTwoFieldsStaysUntilItIsMended() {
        Chromium browser = Chromium.open(desk("bind:live", "").url());
        browser.type("#doc-from", "9").save();
        refreshed(browser, () -> browser.keys("#doc-title", "x\t"));
        assertThat(browser.texts(".bind-summary")).containsExactly("out of order");
        browser.keys("#doc-to", "9\t");
        Chromium.until("!document.querySelector('.bind-summary')");
    }

    @Test
    void aRowThatIsDraggedIntoAnotherListGoesBack() {
        Desk<Period> desk = desk(
                "",
                "<ul bind:list=`lane : *{lanes}`><li bind:list=`card : ${lane}`><input bind:field=`${card}`></li></ul>");
        Chromium browser = Chromium.open(desk.url());
        browser.run("const cards = document.querySelectorAll('li[data-formbind-row]'); cards[2].before(cards[0])");
        assertThat(browser.texts(".bind-alert")).containsExactly("A row cannot be moved to another list");
        browser.run(
                "const cards = document.querySelectorAll('li[data-formbind-row]'); cards[0].parentNode.append(cards[0])");
        browser.save();
        assertThat(desk.stored.lanes).hasToString("[[b, a], [c]]");
    }

    @Test
    void aFileThatIsTooLargeIsReportedBeforeThePost(@TempDir Path folder) throws IOException {
        Desk<Period> desk = desk("enctype=`multipart/form-data`", "<input bind:field=`*{scan}`>");
        Chromium browser = Chromium.open(desk.url());
        browser.type("#doc-title", "mine")
                .upload("#doc-scan", Files.write(folder.resolve("big"), new byte[1_500_000]))
                .click("#save");
        assertThat(browser.texts("#doc-scan + .bind-error")).containsExactly("Choose files of at most 1 MB");
        assertThat(desk.result).isNull();
        browser.upload("#doc-scan", Files.write(folder.resolve("small"), new byte[1]))
                .save();
        assertThat(desk.stored.title).isEqualTo("mine");
    }

    @Test
    void aSaveByScriptWaitsForTheRefreshAndIsSentOnce() {
        Desk<Period> desk = desk("", "");
        List<Boolean> saves = new CopyOnWriteArrayList<>();
        desk.onBound = result -> saves.add(!result.hasErrors());
        Chromium.open(desk.url()).keys("#doc-from", "0").run("window.left = true; form.submit(); form.submit()");
        Chromium.until("!window.left");
        assertThat(saves).containsExactly(false, true);
    }

    @Test
    void aScriptThatOnlyReadsTheFormCausesNoConflict() {
        Desk<Period> desk = desk("bind:merge", "");
        Chromium browser = Chromium.open(desk.url());
        browser.type("#doc-title", "oops").run("new FormData(form)");
        desk.stored.title = "theirs";
        browser.type("#doc-title", "t").save();
        assertThat(desk.errors() + desk.stored.title).isEqualTo("[]theirs");
    }
}
