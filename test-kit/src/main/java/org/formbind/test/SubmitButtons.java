package org.formbind.test;

import java.util.List;
import org.htmlunit.html.HtmlElement;
import org.htmlunit.html.HtmlInput;
import org.jspecify.annotations.Nullable;

/** The buttons by which a person can submit the forms in view, apart from Formbind's own. */
record SubmitButtons(List<HtmlElement> all) {
    /** The button with this text, or the first one for null. */
    HtmlElement named(@Nullable String text) {
        return all.stream()
                .filter(one -> text == null || text.equals(textOf(one)))
                .findFirst()
                .orElseThrow(
                        () -> new AssertionError("There is no submit button \"" + text + "\". There are: " + texts()));
    }

    /** The text of the button that saves; null if that is the first. It fails where it would have to guess. */
    @Nullable
    String saving() {
        if (all.stream().map(SubmitButtons::effectOf).distinct().count() <= 1) {
            return null;
        }
        List<String> calledSave = texts().stream()
                .filter(text -> text.equalsIgnoreCase("save"))
                .distinct()
                .toList();
        if (calledSave.size() == 1) {
            return calledSave.get(0);
        }
        if (effectOf(all.get(0)).isBlank()) {
            return null;
        }
        throw new AssertionError(
                "The form has several submit buttons: " + texts() + ". Name the one that saves with savingWith.");
    }

    static String textOf(HtmlElement button) {
        return button instanceof HtmlInput
                ? button.getAttribute("value")
                : button.getTextContent().strip();
    }

    private List<String> texts() {
        return all.stream().map(SubmitButtons::textOf).toList();
    }

    /** What a server can tell a button by. It is blank for one that only submits. */
    private static String effectOf(HtmlElement button) {
        String name = button.getAttribute("name");
        return String.join(
                " ",
                name,
                name.isEmpty() ? "" : button.getAttribute("value"),
                button.getAttribute("formaction"),
                button.getAttribute("formmethod"));
    }
}
