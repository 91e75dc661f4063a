package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import org.formbind.it.app.Desk;
import org.formbind.it.app.Doc;
import org.formbind.it.browser.Browser;
import org.formbind.it.browser.Chromium;
import org.formbind.test.FormPage;
import org.formbind.test.FormTester;
import org.junit.jupiter.api.Test;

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
        page.field("title").type("first");
        page.submit().field("words").add().type("w");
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
}
