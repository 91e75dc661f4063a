package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.EntityManager;
import java.util.List;
import org.formbind.it.app.Desk;
import org.formbind.it.app.Doc;
import org.formbind.it.app.Playlist;
import org.formbind.it.app.Stage;
import org.formbind.it.browser.Browser;
import org.formbind.it.browser.Chromium;
import org.formbind.test.FormField;
import org.formbind.test.FormPage;
import org.formbind.test.FormTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.ApplicationContext;
import org.springframework.transaction.support.TransactionTemplate;

class RecipesTest {
    private final Desk<Doc> anyPage = new Desk<Doc>(new Doc(), "") {};

    @Test
    void aSearchFilterLivesInTheAddress() {
        FormTester forms = anyPage.browser(false);
        assertThat(forms.open("/recipes/search?days=MONDAY,FRIDAY").text()).contains("days=[MONDAY, FRIDAY]");
        FormPage page = forms.open("/recipes/search");
        page.labelled("Text").type("tea");
        page.field("days").choose("SUNDAY");
        assertThat(page.submit().text()).contains("Search[text=tea, days=[SUNDAY]]");
        assertThat(forms.open("/recipes/search?" + page.html().getUrl().getQuery())
                        .text())
                .contains("Search[text=tea, days=[SUNDAY]]");
    }

    @Test
    void eachStepOfAWizardChangesItsOwnPart() {
        FormPage page = anyPage.browser(false).open("/recipes/wizard/1");
        page.field("title").type("");
        page.submit().field("title").assertErrors("Enter a title").type("first");
        page.submit().field("words").add().type("w");
        page.submit("Back").field("title").assertShows("first");
        page.submit();
        page.field("links").entry("a").remove();
        assertThat(page.submit().text()).isEqualTo("[first, n, s, false, [x], [u, v, w], {it's=2}, [a1, b2, c3]]");
    }

    @Test
    void htmxFetchesANewRowFromTheServer() {
        Browser browser = Chromium.open(anyPage.url().replace(anyPage.path, "/recipes/rows"));
        browser.type("#doc-words-0", "typed").click("[hx-post]");
        Chromium.until(
                "document.querySelectorAll('[aria-label=Word]').length === 3 && !document.querySelector('.htmx-settling')");
        browser.type("[name*=new_]", "added").save();
        assertThat(browser.run("return document.body.textContent")).asString().contains("[typed, v, added]");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void songsKeepTheirPositionsAndOneCanBeReplacedUnderAUniqueConstraint(boolean handlerGetsCopy) {
        String[] settings = handlerGetsCopy ? new String[] {"formbind.entities=copy"} : new String[0];
        ApplicationContext application = Stage.application(settings);
        Playlist playlist = new Playlist();
        application
                .getBean(TransactionTemplate.class)
                .executeWithoutResult(
                        status -> application.getBean(EntityManager.class).persist(playlist));
        FormPage page = anyPage.in(settings).browser(false).open("/recipes/songs/" + playlist.id);
        FormField songs = page.field("songs");
        List.of("A", "B").forEach(title -> songs.add().field("title").type(title));
        assertThat(page.submit("Preview").errors()).containsExactly("Your changes are not saved yet");
        page.submit("Save").assertAccepted();
        songs.row(1).remove();
        songs.add().moveUp().field("title").type("B");
        page.submit("Save").assertAccepted();
        assertThat(List.of(
                        songs.row(0).field("title").shown(),
                        songs.row(1).field("title").shown()))
                .hasToString("[[B], [A]]");
        songs.row(1).moveUp();
        page.submit("Save").assertAccepted();
        songs.row(0).field("title").assertShows("A");
    }
}
