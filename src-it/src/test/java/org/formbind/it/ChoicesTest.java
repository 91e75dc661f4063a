package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.formbind.it.app.Desk;
import org.formbind.it.app.Doc;
import org.formbind.test.FormPage;
import org.htmlunit.html.DomElement;
import org.htmlunit.html.HtmlSelect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Selects, boxes and radio buttons in the author's own markup, with and without a seal. */
class ChoicesTest {
    private static final String RADIOS =
            "<input bind:field=`*{title}`><input type=`radio` bind:field=`*{notes}` th:each=`note : ${doc.title == 't' ? {'m', 'n'} : {'m', 'o'}}` th:value=`${note}`><button bind:refresh>Update</button>";

    private static Desk<Doc> desk(boolean sealed, String markup) {
        Desk<Doc> desk = new Desk<Doc>(new Doc(), markup) {};
        return sealed ? desk.in(SealsTest.SEALED) : desk;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRadioButtonThatARefreshTakesAwayIsCleared(boolean sealed) {
        Desk<Doc> desk = desk(sealed, RADIOS);
        FormPage page = desk.open();

        page.field("title").type("other");
        page.refresh().field("notes").assertShows();
        page.submit().assertAccepted();

        assertThat(desk.stored.notes).isNullOrEmpty();
    }

    @Test
    void aRefreshDoesNotLetASealedPostClearARadioButtonThatIsStillChosen() {
        Desk<Doc> desk = desk(true, RADIOS);
        List<String> pairs = SealsTest.pairsOf(desk.open().refresh());

        assertThat(pairs.remove("notes=n")).isTrue();

        assertThat(SealsTest.post(desk.url(), pairs))
                .isEqualTo("400 The field \"notes\" holds a value that the page did not offer. Nothing was saved.");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anOptionThatAScriptAddedIsShownAgainAndSaved(boolean sealed) {
        Desk<Doc> desk = desk(
                sealed,
                "<select bind:field=`*{labels}` bind:allow><option>x</option><option>y</option></select><button bind:refresh>Update</button>");
        FormPage page = desk.open();
        DomElement option = page.html().createElement("option");
        option.setTextContent("<it's new>");
        page.html().<HtmlSelect>querySelector("select").appendChild(option);

        page.field("labels").choose("<it's new>");
        page.refresh().field("labels").assertShows("x", "<it's new>");
        page.submit().assertAccepted();

        assertThat(desk.stored.labels).containsExactly("x", "<it's new>");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aMultipleSelectOverOneTextJoinsItsOptionsWithCommas(boolean sealed) {
        Desk<Doc> desk =
                desk(sealed, "<select multiple bind:field=`*{title}`><option>t</option><option>u</option></select>");
        FormPage page = desk.open();
        page.field("title").choose("u");
        page.submit().assertAccepted();
        assertThat(desk.stored.title).isEqualTo("t,u");

        page = desk.open();
        page.field("title").assertShows("t", "u").unchoose("t").unchoose("u");
        page.submit().assertAccepted();
        assertThat(desk.stored.title).isNullOrEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "data-own=`1`", "th:class=`${'box'}`"})
    void aBoxStandsRightBesideItsLabelAndShowsItsValueWhateverTheTemplateTicks(String attributes) {
        Desk<Doc> desk = desk(
                false,
                "<p><label>Before</label><input checked bind:field=`*{open}` " + attributes
                        + "></p><p><input value=`x` bind:field=`*{labels}` " + attributes
                        + "><label>After</label></p>");
        FormPage page = desk.open();

        assertThat(page.html().querySelectorAll("label + [name=open], [name=labels] + label"))
                .hasSize(2);
        page.field("open").assertShows("false").tick(true);
        page.field("labels").unchoose("x");
        page.submit().assertAccepted();
        assertThat(desk.stored.open + " " + desk.stored.labels).isEqualTo("true []");
    }

    @Test
    void anOptionMayHaveThePathInPlaceOfItsSelect() {
        FormPage page = desk(
                        false,
                        "<select name=`title`><option bind:field=`*{title}` value=`s`>S</option><option bind:field=`*{title}` value=`t`>T</option></select>")
                .open();

        page.field("title").assertShows("T");
    }

    @Test
    void anEmptySelectTakesItsOptionsFromAnAttributeOfTheDialect() {
        Desk<Doc> desk = desk(false, "<select bind:field=`*{title}` bind:options=`${ {'s', 't'} }`></select>");
        FormPage page = desk.open();

        page.field("title").assertShows("t").choose("s");
        page.submit().assertAccepted();

        assertThat(desk.stored.title).isEqualTo("s");
    }
}
