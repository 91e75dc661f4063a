package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.formbind.it.app.Desk;
import org.formbind.it.app.Doc;
import org.formbind.it.app.Sample;
import org.formbind.it.browser.Browser;
import org.formbind.it.browser.Chromium;
import org.formbind.test.FormPage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the script does for chosen files and for a form's reset. */
class FilesAndResetTest {
    public static class Upload implements Serializable {
        @NotBlank
        public String title = "";

        public transient List<Sample.Attachment> rows;
    }

    private static final String ROWS = "<input bind:field=`*{title}`><bind:list field=`*{rows}` editable/>";

    @Test
    void aRedisplayAsksForTheFileAgain() {
        Desk<Upload> desk = new Desk<Upload>(new Upload(), "novalidate enctype=`multipart/form-data`", ROWS) {};
        FormPage page = desk.open();
        page.field("rows").add().field("file").attach("<b>plan.txt", new byte[1]);
        assertThat(page.submit().html().querySelector(".bind-file").getTextContent())
                .isEqualTo("Choose <b>plan.txt again");
    }

    @Test
    void onRequestTheScriptPutsFilesBackOnTheirRowsAndForgetsThemAfterASave(@TempDir Path folder) throws IOException {
        List<String> saved = new ArrayList<>();
        Desk<Upload> desk = new Desk<Upload>(new Upload(), "novalidate enctype=`multipart/form-data`", ROWS) {
            @Override
            protected void store(Upload upload) {
                upload.rows.forEach(row -> saved.add(row.title() + ":"
                        + (row.file() == null ? null : row.file().getSize())));
            }

            @Override
            protected String savedView() {
                return path.substring(1);
            }
        };
        Desk.TEMPLATES.computeIfPresent(
                desk.path.substring(1), (name, page) -> page.replace("<bind:script/>", "<bind:script keep-files/>"));
        Browser browser = Chromium.open(desk.url()).click(".bind-add").click(".bind-add");
        browser.type(".bind-row [name$=title]", "first")
                .upload(".bind-row + .bind-row [type=file]", Files.writeString(folder.resolve("plan.txt"), "four"));
        awaitKept(1);
        browser.save();
        Chromium.until("document.querySelector('.bind-row + .bind-row [type=file]').files.length");
        assertThat(browser.texts(".bind-file")).containsExactly("");
        browser.type("[name=title]", "t").save();
        assertThat(saved).containsExactly("first:null", ":4");
        awaitKept(0);
    }

    private static void awaitKept(int count) {
        Chromium.until(
                "(indexedDB.open('formbind').onsuccess = e => { const all = e.target.result.transaction('files').objectStore('files').count();"
                        + " all.onsuccess = () => window.kept = all.result }) && window.kept === " + count);
    }

    @Test
    void aResetTakesBackWhatTheButtonsDid() {
        Desk<Doc> desk = new Desk<Doc>(new Doc(), StalePagesTest.ITEMS + "<button type=`reset`>Reset</button>") {};
        Browser browser = Chromium.open(desk.url())
                .type("#doc-items-0-quantity", "9")
                .click("[value='down:items[0]']")
                .click("[value='add:items']")
                .click("[value='remove:items[0]']")
                .click("[value='up:items[2]']")
                .click("[type=reset]");
        assertThat(browser.values("[name$=quantity]")).containsExactly("1", "2", "3");
        browser.save();
        assertThat(desk.stored.items).hasToString("[a1, b2, c3]");
    }

    @Test
    void aPackLargerThanAFileMayBeGoesInPieces() {
        Desk<Doc> desk = new Desk<Doc>(new Doc(), "enctype=`multipart/form-data`", "<bind:list field=`*{words}`/>") {};
        desk.stored.words = new ArrayList<>(Collections.nCopies(100, "w".repeat(10_000)));
        Chromium.open(desk.url()).type("#doc-words-99", "last").save();
        assertThat(desk.stored.words).hasSize(100).endsWith("last");
    }
}
