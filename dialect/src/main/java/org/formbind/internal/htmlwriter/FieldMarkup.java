package org.formbind.internal.htmlwriter;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.formbind.internal.formtree.Ancestors;
import org.formbind.internal.formtree.ControlChecks;
import org.formbind.internal.formtree.ControlTexts;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.rendercontext.ElementIds;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape.Sort;
import org.formbind.internal.theme.BuiltInTheme;
import org.formbind.internal.theme.FragmentCall;
import org.formbind.internal.theme.ThemeElement;
import org.jspecify.annotations.Nullable;

/** Renders one value in an editor: label, control, help and messages. */
final class FieldMarkup {
    static final String REQUIRED_CLASS = "bind-required";

    /** The attributes that a select or a box has a use for too. */
    private static final Set<String> FOR_ANY_CONTROL = Set.of("required", "autofocus", "autocomplete");

    private final EditorRenderer editor;
    private final RenderContext page;
    private final Markup out;
    private final BuiltInTheme builtIn;
    private boolean focusGiven;

    /** A control that is rendered, and not yet written. */
    private record PendingControl(@Nullable String id, Markup markup) {}

    FieldMarkup(EditorRenderer editor) {
        this.editor = editor;
        this.page = editor.page;
        this.out = editor.out;
        this.builtIn = editor.builtIn;
    }

    /** In a wrapper of its own, which the theme may replace. */
    void renderWrapped(FormNode node, Markup label) {
        String fragment = isBox(node) && editor.theme.has("check") ? "check" : "field";
        if (editor.settings.selection().radios().contains(node.propertyPath()) && optionsOf(node) != null) {
            editor.group(
                    "bind-field",
                    node,
                    isRequired(node) ? withRequiredMark(label) : label,
                    () -> new OptionsMarkup(editor, requireNonNull(optionsOf(node))).radios(node));
        } else if (editor.theme.has(fragment)) {
            Map<String, Function<Map<String, String>, String>> contents = Map.of(
                    "", attributes -> control(node, attributes).markup.toString(), "label", unused -> label.toString());
            editor.renderFragment(fragment, node, Map.of("class", ThemeElement.FIELD.ownClasses()), contents);
        } else {
            ThemeElement themeElement = isBox(node) ? ThemeElement.CHECK : ThemeElement.FIELD;
            editor.open(builtIn.tagName(themeElement), builtIn.classes(themeElement));
            render(node, label, true);
            editor.close(builtIn.tagName(themeElement));
        }
    }

    /** As a part of a row's line, with the label above the control or before it. */
    void renderInLine(FormNode node, Markup label, boolean above) {
        if (editor.theme.has("field")) {
            renderWrapped(node, label);
            return;
        }
        boolean wrapped = !builtIn.isPlain();
        if (wrapped) {
            String ofBox = builtIn.classes(ThemeElement.OPTION).replace(ThemeElement.OPTION.ownClasses(), "");
            out.open("div", "class", builtIn.classes(ThemeElement.LINE_PART) + (isBox(node) ? ofBox : ""));
        }
        render(node, label, above);
        if (wrapped) {
            out.close("div");
        }
    }

    /** With no wrapper. The label follows a box, and goes before any other control. */
    void render(FormNode node, Markup label, boolean above) {
        PendingControl control = control(node, Map.of());
        if (isBox(node)) {
            label(out.add(control.markup), ThemeElement.CHECK_LABEL, control.id, label, isRequired(node));
        } else {
            label(out, ThemeElement.LABEL, control.id, label, isRequired(node));
            if (builtIn.isPlain()) {
                out.rendered(above ? "<br>" : " ");
            }
            out.add(control.markup);
        }
        ErrorMessages.at(page, node).render(out, builtIn, editor.replacementFor(node) != null);
        help(node);
    }

    /** In a table, whose header is its label for those who see it. */
    void renderInCell(FormNode node, String label) {
        out.add(control(node, Map.of("aria-label", ExactText.inOneLine(label))).markup);
        ErrorMessages.at(page, node).render(out, builtIn, editor.replacementFor(node) != null);
    }

    void help(FormNode node) {
        String help = page.labels().helpOf(node);
        if (help != null) {
            (builtIn.isPlain() ? out.text(" ") : out)
                    .open(builtIn, ThemeElement.HELP, "id", page.ids().next(ElementIds.ofHelp(node)))
                    .text(help)
                    .close(builtIn, ThemeElement.HELP);
        }
    }

    Markup hiddenInput(FormNode node) {
        return new Control(page, node, given(Map.of("type", "hidden")))
                .asInput(null)
                .input();
    }

    /** A box or a radio button for one option. */
    Control option(FormNode node, String type, String text, boolean disabled) {
        Map<String, String> attributes = disabled || isReadOnly(node)
                ? Map.of("type", type, "disabled", "")
                : type.equals("radio") && editor.settings.controlAttributes().containsKey("required")
                        ? Map.of("type", type, "required", "")
                        : Map.of("type", type);
        Control control = new Control(page, node, given(attributes)).asInput(text);
        return styled(control, ThemeElement.BOX, attributes);
    }

    void label(Markup into, ThemeElement themeElement, @Nullable String id, Markup text, boolean required) {
        String classes = BuiltInTheme.join(builtIn.classes(themeElement), required ? REQUIRED_CLASS : null);
        into.open("label", "class", classes.isEmpty() ? null : classes, "for", id)
                .add(required ? withRequiredMark(text) : text)
                .close("label");
    }

    /** A screen reader hears it from the control, so the mark is for the eye alone. */
    static Markup withRequiredMark(Markup label) {
        return new Markup().add(label).element("span", " *", "aria-hidden", "true");
    }

    boolean isRequired(FormNode node) {
        return !isReadOnly(node)
                && (node.isRequired()
                        || (editor.settings.controlAttributes().containsKey("required")
                                && (!isBox(node) || editor.isOutermost(node))));
    }

    /** Whether the author has locked the editor, or the property has no setter. */
    private boolean isReadOnly(FormNode node) {
        return editor.settings.has(EditorSettings.Feature.READ_ONLY) || isComputed(node);
    }

    static boolean isComputed(FormNode node) {
        Property property = node.property();
        return property != null
                && !property.isWritable()
                && !property.isArgument()
                && node.shape().row() == null;
    }

    /** HTML has no read-only select or box, so those are disabled, and hidden fields post their values. */
    void postIfReadOnly(FormNode node, Markup into) {
        if (!editor.settings.has(EditorSettings.Feature.READ_ONLY) || isComputed(node) || !ControlChecks.isText(node)) {
            return;
        }
        if (node.is(Sort.LIST)) {
            new HiddenFields(page, into, editor.settings.formId()).writeOptionsMarker(node.choices());
        } else {
            into.add(hiddenInput(node));
        }
    }

    boolean isBox(FormNode node) {
        return !node.isKey()
                && (editor.settings.has(EditorSettings.Feature.BOXES)
                        || (node.shape().isBoolean() && editor.optionsFor(node) == null));
    }

    private @Nullable Options optionsOf(FormNode node) {
        Options given = editor.optionsFor(node);
        if (given == null && editor.isShared(node)) {
            EntityMarkup.warnOfMissingOptions(page, node);
        }
        return given != null ? given : editor.isShared(node) ? Options.NONE : Options.ofType(page, node.shape());
    }

    /** {@code extra} are attributes that a theme's fragment, or a table, puts on it. */
    private PendingControl control(FormNode node, Map<String, String> extra) {
        String replacement = editor.replacementFor(node);
        if (replacement != null) {
            String id = page.ids().of(node).upcoming(node.id());
            return new PendingControl(id, new Markup().rendered(FragmentCall.control(page, replacement, node)));
        }
        Options options = isBox(node) ? null : optionsOf(node);
        Map<String, String> attributes = attributesFor(node, options, withAuthors(node, options != null, extra));
        Control control = new Control(page, node, given(attributes), Markup.reused(page));
        Markup rendered;
        if (options != null || node.is(Sort.KINDS)) {
            Markup items =
                    options != null ? new SelectMarkup(control).options(options) : new SelectMarkup(control).kinds();
            rendered = styled(control, ThemeElement.SELECT, attributes).element("select", items);
        } else if (wantsLines(node)) {
            Markup text = control.asTextarea();
            rendered = styled(control, ThemeElement.INPUT, attributes).element("textarea", text);
        } else {
            rendered = styled(control.asInput(null), isBox(node) ? ThemeElement.BOX : ThemeElement.INPUT, attributes)
                    .input();
        }
        if (!control.isEnabled()) {
            postIfReadOnly(node, rendered);
        }
        return new PendingControl(control.attributes().get("id"), rendered);
    }

    /** Adds what the editor element says of its controls. */
    private Map<String, String> withAuthors(FormNode node, boolean isSelect, Map<String, String> extra) {
        Map<String, String> authors = editor.settings.controlAttributes();
        if (authors.isEmpty() && !isReadOnly(node)) {
            return extra;
        }
        boolean takesText = !isSelect && !isBox(node) && !node.is(Sort.KINDS);
        Map<String, String> all = new LinkedHashMap<>(node.isKey() ? Map.of() : authors);
        all.keySet().removeIf(name -> !takesText && !FOR_ANY_CONTROL.contains(name));
        if (!isRequired(node)) {
            all.remove("required");
        }
        if (focusGiven || node.isInTemplate()) {
            all.remove("autofocus");
        }
        focusGiven |= all.containsKey("autofocus");
        if (isReadOnly(node)) {
            boolean isPicker =
                    ControlChecks.isFiles(node) || all.getOrDefault("type", "").matches("color|range");
            all.put(takesText && !isPicker ? "readonly" : "disabled", "");
        }
        all.putAll(extra);
        return all;
    }

    private Map<String, String> attributesFor(FormNode node, @Nullable Options options, Map<String, String> extra) {
        if (editor.settings.has(EditorSettings.Feature.BOXES) && !node.isKey()) {
            if (!(node.shape().isBoolean() || node.is(Sort.ANY))) {
                throw new TemplateMistake(Ancestors.describe(node) + " is a "
                        + node.shape().type().getSimpleName()
                        + ", and no boolean. Give the checkboxes options to choose from.");
            }
            return with(extra, "type", "checkbox");
        }
        if (options != null && options.labels().isEmpty() && !ControlChecks.isText(node)) {
            return with(extra, "disabled", "");
        }
        return EntityMarkup.isFixedOnceStored(node)
                ? with(extra, options == null && !isBox(node) ? "readonly" : "disabled", "")
                : extra;
    }

    private Control styled(Control control, ThemeElement themeElement, Map<String, String> attributes) {
        attributes.forEach(control.attributes()::putIfAbsent);
        if (editor.settings.formId() != null) {
            control.set("form", editor.settings.formId());
        }
        String classes = BuiltInTheme.join(
                BuiltInTheme.join(builtIn.classes(themeElement), attributes.get("class")),
                control.isInvalid() ? builtIn.classes(ThemeElement.INVALID) : "");
        if (!classes.isEmpty()) {
            control.set("class", classes);
        }
        String help = themeElement == ThemeElement.BOX && !control.node.shape().isBoolean()
                ? null
                : page.labels().helpOf(control.node);
        if (help != null) {
            control.describeAlsoBy(ElementIds.ofHelp(control.node), help);
        }
        return control.ensureDescription();
    }

    private Function<String, @Nullable String> given(Map<String, String> attributes) {
        String formId = editor.settings.formId();
        return formId == null ? attributes::get : name -> name.equals("form") ? formId : attributes.get(name);
    }

    private boolean wantsLines(FormNode node) {
        return node.shape().type() == String.class
                && !node.isKey()
                && (editor.settings.selection().textareas().contains(node.propertyPath())
                        || ExactText.inManyLines(ControlTexts.displayed(node)).contains("\n"));
    }

    private static Map<String, String> with(Map<String, String> attributes, String name, String value) {
        Map<String, String> more = new LinkedHashMap<>(attributes);
        more.put(name, value);
        return more;
    }
}
