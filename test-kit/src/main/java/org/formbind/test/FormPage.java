package org.formbind.test;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.formbind.internal.name.RowAction;
import org.htmlunit.html.HtmlPage;
import org.springframework.util.StringUtils;

/** A tab of the browser. It follows the tab from page to page, so it stays good after a submit. */
public final class FormPage {
    private final Tab tab;

    FormPage(Tab tab) {
        this.tab = tab;
    }

    Tab tab() {
        return tab;
    }

    /** Returns this tab with only the form of this id in view, for a page that has several. */
    public FormPage form(String id) {
        return new FormPage(tab.inForm("#" + id));
    }

    /** Returns this tab with only the form at this position in view, from 0. */
    public FormPage form(int position) {
        return new FormPage(tab.inForm(Integer.toString(position)));
    }

    /** Returns a property of the form object. A map or list that is itself the form object goes by its attribute's name. */
    public FormField field(String property) {
        return root().field(property);
    }

    /** Returns the one control that has this label. */
    public FormField labelled(String label) {
        return root().labelled(label);
    }

    /** Presses the form's first submit button that is no row's, and returns this. */
    public FormPage submit() {
        tab.submit(null);
        return this;
    }

    /** Presses the submit button with this text, and returns this. */
    public FormPage submit(String button) {
        tab.submit(button);
        return this;
    }

    /** Presses the button with {@code bind:refresh}, and returns this. A control with that attribute refreshes by itself. */
    public FormPage refresh() {
        tab.press(RowAction.REFRESH);
        return this;
    }

    /** Returns the HTTP status of the current page. */
    public int status() {
        return tab.page().getWebResponse().getStatusCode();
    }

    /** Returns the path of the current page, after any redirect. */
    public String path() {
        return tab.page().getUrl().getPath();
    }

    /** Returns the text that a person sees. */
    public String text() {
        return tab.page() instanceof HtmlPage html
                ? html.asNormalizedText()
                : tab.page().getWebResponse().getContentAsString();
    }

    /** Returns the current page, for what this kit does not do. */
    public HtmlPage html() {
        return tab.html();
    }

    /** Returns the items of the summary, or where there is none, the messages of the invalid controls. */
    public List<String> errors() {
        return tab.errors();
    }

    /** Fails if the answer is a refusal or a form with errors. Returns this. */
    public FormPage assertAccepted() {
        assertThat(status())
                .as(() -> "the status of the answer: " + StringUtils.truncate(text(), 300))
                .isLessThan(400);
        assertThat(errors()).as("the errors on the page").isEmpty();
        if (tab.showsUnsavedPost()) {
            throw new AssertionError(
                    "The post had errors that the page does not show. Add <bind:summary/> to see them.");
        }
        return this;
    }

    private FormField root() {
        return new FormField(tab, "", "");
    }
}
