package org.formbind.test;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.name.NameScanner;
import org.formbind.internal.name.RowAction;
import org.formbind.internal.name.RowTokens;
import org.htmlunit.WebResponse;
import org.htmlunit.WebWindow;
import org.htmlunit.html.DomElement;
import org.htmlunit.html.DomNode;
import org.htmlunit.html.DomText;
import org.htmlunit.html.HtmlElement;
import org.htmlunit.html.HtmlForm;
import org.htmlunit.html.HtmlInput;
import org.htmlunit.html.HtmlPage;
import org.jspecify.annotations.Nullable;

/**
 * The current page of a tab, read by the names of its fields.
 *
 * @param form the form in view: {@code #} and its id, its position, or empty for all
 */
record Tab(WebWindow window, String form) {
    static final String ANY_FORM = "";

    Tab inForm(String which) {
        Tab narrowed = new Tab(window, which);
        narrowed.forms();
        return narrowed;
    }

    Tab checkOpened(String path) {
        int status = page().getWebResponse().getStatusCode();
        if (status >= 400 || !(page() instanceof HtmlPage)) {
            throw new AssertionError("Opening " + path + " gave the status " + status + " and no form.");
        }
        return this;
    }

    org.htmlunit.Page page() {
        return window.getEnclosedPage();
    }

    HtmlPage html() {
        if (page() instanceof HtmlPage html) {
            html.querySelectorAll("input[type=time]").forEach(control -> Controls.keepingItsTime((HtmlInput) control));
            return html;
        }
        WebResponse answer = page().getWebResponse();
        throw new AssertionError(
                "The tab holds no page but the answer " + answer.getStatusCode() + ": " + answer.getContentAsString());
    }

    /** The fields and buttons at and below a name, hidden ones too. */
    List<HtmlElement> named(String name) {
        return fields().filter(field -> isAtOrBelow(field.getAttribute("name"), name))
                .toList();
    }

    Controls controlsAt(String name) {
        return new Controls(this, name, named(name));
    }

    Set<String> membersOf(String name) {
        int start = name.isEmpty() ? 0 : name.length() + 1;
        return named(name).stream()
                .map(field -> field.getAttribute("name"))
                .filter(field -> field.length() > start
                        && !field.matches("[_!].*")
                        && (start == 0 || field.charAt(start - 1) == '.'))
                .map(field -> field.substring(start).split("[.\\[]", 2)[0])
                .filter(member -> !member.equals(FieldNames.INDEX) && !member.equals(MetadataField.KIND.word()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** The names of a collection's rows, in the order of the page. */
    List<String> rowsOf(String name) {
        Set<String> rows = new LinkedHashSet<>();
        for (HtmlElement field : named(name)) {
            String own = field.getAttribute("name");
            if (own.equals(FieldNames.member(name, FieldNames.INDEX))
                    && !field.getAttribute("value").isEmpty()) {
                rows.add(FieldNames.row(name, RowTokens.inIndex(field.getAttribute("value"))));
            } else if (own.startsWith(name + '[') && own.indexOf(']', name.length()) > 0) {
                rows.add(own.substring(0, own.indexOf(']', name.length()) + 1));
            }
        }
        return List.copyOf(rows);
    }

    /** The key of a map's row; null for a row that has none. */
    @Nullable
    String keyOf(String row) {
        String name = FieldNames.member(row, FieldNames.KEY);
        String key = valueOf(name);
        String exact = valueOf(MetadataField.EXACT.nameUnder(name));
        return key == null || exact == null ? key : ExactText.restore(key, MetadataField.EXACT.decode(exact));
    }

    void press(RowAction action) {
        List<HtmlElement> buttons = named(FieldNames.ACTION);
        HtmlElement button = buttons.stream()
                .filter(one -> one.getAttribute("value").equals(action.spelled()))
                .findFirst()
                .orElseThrow(() -> new AssertionError("There is no button for " + action.spelled() + ". There are: "
                        + buttons.stream().map(one -> one.getAttribute("value")).toList()));
        Controls.click(Controls.usable(button, action.spelled()));
    }

    /** Does what the script of a live form does when the user leaves a field, but by loading the answer as a page. */
    void check(String name) {
        HtmlForm owner = requireNonNull(named(name).get(0).getEnclosingForm());
        if (!owner.hasAttribute("data-formbind-live")) {
            throw new AssertionError("The form of \"" + name + "\" has no bind:live.");
        }
        Stream<HtmlElement> touched =
                Stream.concat(named(name).stream(), fields().filter(field -> field.hasAttribute("aria-invalid")));
        append(
                owner,
                "input",
                "hidden",
                FieldNames.TOUCHED,
                touched.map(field -> "\n" + field.getAttribute("name")).collect(Collectors.joining()));
        refresh(owner);
    }

    private void refresh(HtmlForm owner) {
        DomElement button = append(owner, "button", "submit", FieldNames.ACTION, RowAction.REFRESH.spelled());
        button.setAttribute("formnovalidate", "");
        Controls.click(button);
    }

    private DomElement append(HtmlForm owner, String element, String type, String name, String value) {
        DomElement field = html().createElement(element);
        field.setAttribute("type", type);
        field.setAttribute("name", name);
        field.setAttribute("value", value);
        owner.appendChild(field);
        return field;
    }

    SubmitButtons submitButtons() {
        return new SubmitButtons(elements("button, input[type=submit]")
                .filter(one -> !one.getAttribute("name").equals(FieldNames.ACTION)
                        && !one.hasAttribute("hidden")
                        && !one.getAttribute("type").matches("button|reset"))
                .toList());
    }

    /** Whether the page shows a post that had errors, whether or not it shows the errors. */
    boolean showsUnsavedPost() {
        return has("[data-formbind-unsaved]");
    }

    boolean has(String selector) {
        return page() instanceof HtmlPage html && html.querySelector(selector) != null;
    }

    void submit(@Nullable String text) {
        List<HtmlElement> buttons = submitButtons().all();
        HtmlElement button = submitButtons().named(text);
        HtmlForm owner = requireNonNull(button.getEnclosingForm());
        if (text == null
                && form.equals(ANY_FORM)
                && buttons.stream()
                                .map(HtmlElement::getEnclosingForm)
                                .distinct()
                                .count()
                        > 1) {
            throw new AssertionError("The page has several forms. Pick one with form, or name the button.");
        }
        if (!owner.getMethodAttribute().equalsIgnoreCase("post")
                && Stream.of(owner, button).anyMatch(Tab::postsByHtmx)) {
            throw new AssertionError(
                    "The form is sent by htmx, which this browser cannot run. Give it method=\"post\" and the same address as its action.");
        }
        Controls.usable(button, SubmitButtons.textOf(button));
        if (owner.hasAttribute("novalidate") || button.hasAttribute("formnovalidate")) {
            Controls.click(button);
        } else {
            List<String> invalid = fields().filter(field -> owner.equals(field.getEnclosingForm()) && !isValid(field))
                    .map(field -> field.getAttribute("name"))
                    .toList();
            assertThat(invalid)
                    .as("the controls for which a browser would refuse to submit")
                    .isEmpty();
            // HtmlUnit's own check would silently stop some forms that a browser sends.
            button.setAttribute("formnovalidate", "");
            try {
                Controls.click(button);
            } finally {
                button.removeAttribute("formnovalidate");
            }
        }
    }

    List<String> errors() {
        if (!(page() instanceof HtmlPage html)) {
            return List.of();
        }
        List<String> summary = html.querySelectorAll(".bind-summary li").stream()
                .map(item -> item.getTextContent().strip())
                .toList();
        return !summary.isEmpty()
                ? summary
                : html.querySelectorAll("[id$='--errors']").stream()
                        .flatMap(Tab::linesOf)
                        .toList();
    }

    /** The messages that describe the controls of this name, or that stand at the top of the collection. */
    List<String> errorsOf(String name) {
        Stream<String> described = named(name).stream()
                .filter(field -> field.getAttribute("name").equals(name) && field.hasAttribute("aria-invalid"))
                .flatMap(field ->
                        Arrays.stream(field.getAttribute("aria-describedby").split(" ", -1)))
                .filter(id -> id.endsWith("--errors") || id.startsWith("bind-summary"));
        Stream<String> ofRows = html().querySelectorAll("[data-formbind-rows]").stream()
                .map(HtmlElement.class::cast)
                .filter(end -> end.getAttribute("data-formbind-rows").equals(name))
                .map(end -> end.getAttribute("data-formbind-id") + "--errors");
        return Stream.concat(described, ofRows)
                .distinct()
                .flatMap(id -> html().getElementsById(id).stream())
                .flatMap(Tab::linesOf)
                .toList();
    }

    private static Stream<String> linesOf(DomNode messages) {
        List<String> lines = new ArrayList<>();
        messages.getDescendants()
                .forEach(node ->
                        lines.add(node instanceof DomText text ? text.getData().strip() : ""));
        return lines.stream().filter(line -> !line.isEmpty());
    }

    private @Nullable String valueOf(String name) {
        return named(name).stream()
                .filter(field -> field.getAttribute("name").equals(name))
                .map(Controls::valueOf)
                .findFirst()
                .orElse(null);
    }

    private Stream<HtmlElement> fields() {
        return elements("input[name], select[name], textarea[name], button[name]");
    }

    private Stream<HtmlElement> elements(String selector) {
        List<HtmlForm> forms = forms();
        return html().querySelectorAll(selector).stream()
                .map(HtmlElement.class::cast)
                .filter(element -> forms.contains(element.getEnclosingForm()));
    }

    private List<HtmlForm> forms() {
        List<HtmlForm> all = new ArrayList<>(html().getForms());
        List<HtmlForm> found = all.stream()
                .filter(one -> form.equals(ANY_FORM)
                        || form.equals("#" + one.getId())
                        || form.equals(Integer.toString(all.indexOf(one))))
                .toList();
        if (found.isEmpty() && !form.equals(ANY_FORM)) {
            throw new AssertionError("There is no form " + form + ". The page has " + all.size() + ", with the ids: "
                    + all.stream().map(HtmlForm::getId).toList());
        }
        return found;
    }

    /** HtmlUnit checks a read-only control too, and does not know {@code step="any"}. */
    private static boolean isValid(HtmlElement field) {
        if (field instanceof HtmlInput number
                && number.getAttribute("step").equals("any")
                && !number.getValue().isEmpty()) {
            BigDecimal value = new BigDecimal(number.getValue());
            return (!number.hasAttribute("min") || value.compareTo(new BigDecimal(number.getAttribute("min"))) >= 0)
                    && (!number.hasAttribute("max")
                            || value.compareTo(new BigDecimal(number.getAttribute("max"))) <= 0);
        }
        return field.hasAttribute("readonly") || field.isValid();
    }

    private static boolean postsByHtmx(HtmlElement element) {
        return element.getAttributesMap().keySet().stream()
                .anyMatch(name -> name.matches("(data-)?hx-(post|put|patch)"));
    }

    private static boolean isAtOrBelow(String field, String name) {
        return name.isEmpty() || (field.startsWith(name) && NameScanner.isBoundary(field, name.length()));
    }
}
