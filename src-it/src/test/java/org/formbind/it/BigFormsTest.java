package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.formbind.dialect.FormbindDialect;
import org.formbind.it.app.Sample;
import org.formbind.it.app.Stage;
import org.formbind.it.browser.Browser;
import org.formbind.it.browser.HtmlUnitBrowser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The container's limits are the defaults of whichever Boot runs these tests. */
class BigFormsTest {
    private static Stage rows(int count) {
        return Stage.form(
                "<p bind:list='line : *{lines}'><input bind:field='${line.sku}'><input bind:field='${line.quantity}'></p><input bind:field='*{text}'>",
                sample -> sample.lines = Sample.lines(
                        IntStream.range(0, count).mapToObj(i -> "Ü😀," + i).toArray(String[]::new)));
    }

    @ParameterizedTest
    @CsvSource({"HTMLUNIT, 1000", "CHROMIUM, 10000"})
    void manyRowsSaveWithTheScript(Browser.Kind kind, int count) {
        Stage stage = rows(count);
        kind.open("loaded").type("#sample-text", "outside the rows").save();
        assertThat(stage.sample().lines).hasToString(stage.initial.get().lines.toString());
        assertThat(stage.sample().text).isEqualTo("outside the rows");
    }

    @ParameterizedTest
    @EnumSource(names = {"HTMLUNIT", "CHROMIUM"})
    void aHundredRowsSaveWithAnUpload(Browser.Kind kind, @TempDir Path folder) throws IOException {
        Stage stage = Stage.form(
                "<bind:list field='*{attachments}'/><bind:checkboxes field='*{flags}'/><bind:checkboxes field='*{days}'/>",
                sample -> {
                    sample.attachments = IntStream.range(0, 100)
                            .mapToObj(i -> new Sample.Attachment("two\nlines " + i, null))
                            .toList();
                    sample.flags = Sample.map("a\r\n", true, "b", false);
                    sample.days = Set.of(DayOfWeek.FRIDAY);
                });
        stage.template = stage.template.replace("<form ", "<form enctype='multipart/form-data' ");
        kind.open("fresh")
                .upload("#sample-attachments-57-file", Files.writeString(folder.resolve("plan.txt"), "plan"))
                .save();
        Sample saved = stage.sample();
        assertThat(saved.attachments)
                .hasSize(100)
                .filteredOn(row -> row.file() != null)
                .extracting(row -> row.title() + " " + row.file().getOriginalFilename())
                .containsExactly("two\nlines 57 plan.txt");
        assertThat(saved.flags + " " + saved.days).isEqualTo("{a\r\n=true, b=false} [FRIDAY]");
    }

    @Test
    void aFormThatNeedsTheScriptLogsOneWarning() {
        Stage.application();
        try (CapturedLog log = new CapturedLog(FormbindDialect.class.getName())) {
            // Each template is warned of once, so these go by a name that no other test uses.
            for (int count : List.of(20, 30, 30)) {
                Stage stage = Stage.page(
                        "<form enctype='multipart/form-data'><bind:list field='${sample.strings}'/></form>",
                        sample -> sample.strings = Collections.nCopies(count, ""));
                stage.view = "warned";
                Browser.Kind.HTMLUNIT_NO_SCRIPT.open("fresh");
                assertThat(log.messages()).hasSize(count == 20 ? 0 : 1);
            }
            assertThat(log.messages().get(0))
                    .isEqualTo(
                            "A form in template \"warned\" has more than 50 fields, so it cannot be posted without Formbind's script."
                                    + " To do without the script, raise server.tomcat.max-part-count.");
        }
    }

    @Test
    void aPostThatIsTooLargeForTheContainerNamesItsSetting() {
        Stage.form("<input bind:field='*{text}'>", sample -> sample.text = "x".repeat(2_100_000));
        HtmlUnitBrowser browser = HtmlUnitBrowser.open(Stage.url("fresh"), false);
        browser.save();
        assertThat(browser.response().getStatusCode() + " " + browser.response().getContentAsString())
                .isEqualTo(
                        "413 The server cut the post short, so none of it was used. The limit is server.tomcat.max-http-form-post-size.");
    }

    @Test
    void aPostThatTheContainerCutsShortIsRefusedAndTheStoredObjectIsUntouched() {
        Stage stage = rows(3_400);
        Sample stored = stage.initial.get();
        stage.initial = () -> stored;
        HtmlUnitBrowser browser = HtmlUnitBrowser.open(Stage.url("loaded"), false);
        browser.type("#sample-lines-0-sku", "changed").save();
        assertThat(browser.response().getStatusCode() + " " + browser.response().getContentAsString())
                .isEqualTo(
                        "413 The server cut the post short, so none of it was used. The limit is server.tomcat.max-parameter-count.");
        assertThat(stage.posts).hasValue(0);
        assertThat(stored.lines).hasSize(3_400).first().hasToString("Ü😀,0/1/ü😀,0");
    }
}
