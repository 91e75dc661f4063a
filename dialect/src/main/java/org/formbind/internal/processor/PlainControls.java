package org.formbind.internal.processor;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.formbind.internal.name.Companion;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.Names;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.page.Page;
import org.formbind.internal.shown.Flag;
import org.formbind.internal.shown.Shown;
import org.formbind.internal.shown.ShownTrees;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.ICloseElementTag;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.model.ITemplateEvent;
import org.thymeleaf.model.IText;
import org.thymeleaf.templatemode.TemplateMode;
import org.unbescape.html.HtmlEscape;

/** Notes for a seal what the controls of the finished markup offer, such as {@code th:field} and those written by hand. */
final class PlainControls {
    private final Page page;
    private final boolean inRowTemplate;
    private @Nullable Shown select;
    private boolean inDisabledGroup;
    /** Takes the text of a read-only textarea or of an option with no value, once it has ended. */
    private @Nullable Consumer<String> waiting;

    private final StringBuilder text = new StringBuilder(0);

    /** A row template is parsed again from its text, so Formbind's own hidden fields are among its tags. */
    PlainControls(Page page, boolean inRowTemplate) {
        this.page = page;
        this.inRowTemplate = inRowTemplate;
    }

    /** Goes through markup that was rendered apart from the page. */
    void read(String markup) {
        ITemplateContext context = page.context();
        IModel model = context.getConfiguration()
                .getTemplateManager()
                .parseString(context.getTemplateData(), markup, 0, 0, TemplateMode.HTML, false);
        for (int i = 0; i < model.size(); i++) {
            ITemplateEvent event = model.get(i);
            if (event instanceof IProcessableElementTag tag) {
                tag(tag);
            } else if (event instanceof IText between) {
                text(between);
            } else if (event instanceof ICloseElementTag end) {
                close(Tags.name(end));
            }
        }
    }

    void tag(IProcessableElementTag tag) {
        String element = Tags.name(tag);
        switch (element) {
            case "option" -> option(Tags.given(tag));
            case "optgroup" -> inDisabledGroup = tag.hasAttribute("disabled");
            case "input", "select", "textarea", "button" -> control(element, Tags.given(tag));
            default -> {}
        }
    }

    void text(IText more) {
        if (waiting != null) {
            text.append(more.getText());
        }
    }

    void close(String element) {
        if (waiting != null && (element.equals("option") || element.equals("textarea"))) {
            waiting.accept(HtmlEscape.unescapeHtml(text.toString()));
            waiting = null;
            text.setLength(0);
        }
        inDisabledGroup &= !element.equals("optgroup");
        select = element.equals("select") ? null : select;
    }

    private void control(String element, Function<String, @Nullable String> given) {
        String name = requireNonNullElse(given.apply("name"), "");
        String type = element.equals("input")
                ? requireNonNullElse(given.apply("type"), "text").toLowerCase(Locale.ROOT)
                : element;
        boolean ours = name.startsWith("_formbind.")
                || name.endsWith(Companion.KIND.word())
                || (inRowTemplate
                        && type.equals("hidden")
                        && !name.startsWith("_")
                        && (given.apply("autocomplete") != null || "false".equals(given.apply("value"))));
        if (name.isEmpty()
                || ours
                || name.equals("_csrf")
                || given.apply("disabled") != null
                || !page.recorder().isOffering()) {
            return;
        }
        String value = ExactText.inManyLines(
                requireNonNullElse(given.apply("value"), type.matches("checkbox|radio") ? "on" : ""));
        Shown root = page.recorder().sheet(given.apply("form")).root();
        if (name.length() > 1 && (name.startsWith("_") || name.startsWith("!")) && type.equals("hidden")) {
            Shown marked = open(root, name.substring(1));
            if (name.startsWith("_")) {
                marked.mark(Flag.CLEARABLE);
            } else {
                marked.offer().addOption(value);
            }
        } else if (name.endsWith('.' + Names.INDEX)) {
            Shown collection =
                    open(root, name.substring(0, name.lastIndexOf('.'))).mark(Flag.LISTED);
            if (!value.isEmpty()) {
                collection.open(value).asRow(Tokens.position(value), Tokens.position(value));
            }
        } else {
            offer(open(root, name), type, value, given.apply("readonly") != null);
        }
    }

    private void offer(Shown field, String type, String value, boolean readonly) {
        boolean allowed = !inRowTemplate && Objects.equals(page.context().getVariable(ScopeAttribute.ALLOWED), true);
        if (allowed
                || (!readonly && !type.matches("hidden|checkbox|radio|select|submit|button|reset|image"))
                || type.matches("file|range|color")) {
            field.mark(Flag.FREE);
        } else if (type.equals("select")) {
            select = field;
        } else if (type.matches("checkbox|radio|submit|button")) {
            field.offer().addOption(value);
        } else if (type.equals("textarea") && !field.is(Flag.CLAIMED)) {
            waiting =
                    content -> field.offer().fix(ExactText.inManyLines(content).replaceFirst("^\n", ""));
        } else if (!field.is(Flag.CLAIMED) && !type.matches("reset|image")) {
            field.offer().fix(type.equals("hidden") ? value : value.replace("\n", ""));
        }
    }

    private void option(Function<String, @Nullable String> given) {
        Shown field = select;
        String value = given.apply("value");
        if (field == null || inDisabledGroup || given.apply("disabled") != null) {
            return;
        }
        if (value != null) {
            field.offer().addOption(ExactText.inManyLines(value));
        } else {
            waiting = content -> field.offer().addOption(content.strip().replaceAll("\\s+", " "));
        }
    }

    /** A name that is no path may still be the key of a root map. */
    private Shown open(Shown root, String name) {
        Shown node = ShownTrees.open(root, name);
        return node != null ? node : root.open(name);
    }
}
