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
import org.formbind.internal.formtree.NodeType;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.rendercontext.ElementIds;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.shape.Property;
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
    void renderWrapped(FormNode formNode, Markup label) {
        String part = isBox(formNode) && editor.theme.has("check") ? "check" : "field";
        if (editor.settings.selection().radios().contains(formNode.propertyPath()) && optionsOf(formNode) != null) {
            editor.group(
                    "bind-field",
                    formNode,
                    isRequired(formNode) ? withRequiredMark(label) : label,
                    () -> new OptionsMarkup(editor, requireNonNull(optionsOf(formNode))).radios(formNode));
        } else if (editor.theme.has(part)) {
            Map<String, Function<Map<String, String>, String>> contents = Map.of(
                    "",
                    attributes -> control(formNode, attributes).markup.toString(),
                    "label",
                    unused -> label.toString());
            editor.part(part, formNode, Map.of("class", ThemeElement.FIELD.ownClasses()), contents);
        } else {
            ThemeElement piece = isBox(formNode) ? ThemeElement.CHECK : ThemeElement.FIELD;
            editor.open(builtIn.element(piece), builtIn.classes(piece));
            render(formNode, label, true);
            editor.close(builtIn.element(piece));
        }
    }

    /** As a part of a row's line, with the label above the control or before it. */
    void renderInLine(FormNode formNode, Markup label, boolean above) {
        if (editor.theme.has("field")) {
            renderWrapped(formNode, label);
            return;
        }
        boolean wrapped = !builtIn.isFlowing();
        if (wrapped) {
            out.open(
                    "div",
                    "class",
                    BuiltInTheme.join(
                            builtIn.classes(ThemeElement.LINE_PART),
                            isBox(formNode)
                                    ? builtIn.classes(ThemeElement.OPTION)
                                            .replace(ThemeElement.OPTION.ownClasses(), "")
                                            .strip()
                                    : ""));
        }
        render(formNode, label, above);
        if (wrapped) {
            out.close("div");
        }
    }

    /** With no wrapper. The label follows a box, and goes before any other control. */
    void render(FormNode formNode, Markup label, boolean above) {
        PendingControl control = control(formNode, Map.of());
        if (isBox(formNode)) {
            label(out.add(control.markup), ThemeElement.CHECK_LABEL, control.id, label, isRequired(formNode));
        } else {
            label(out, ThemeElement.LABEL, control.id, label, isRequired(formNode));
            if (builtIn.isFlowing()) {
                (above ? out.open("br") : out.text(" ")).add(control.markup);
            } else {
                out.add(control.markup);
            }
        }
        ErrorMessages.at(page, formNode).render(out, builtIn, editor.replacementFor(formNode) != null);
        help(formNode);
    }

    /** In a table, whose header is its label for those who see it. */
    void renderInCell(FormNode formNode, String label) {
        out.add(control(formNode, Map.of("aria-label", ExactText.inOneLine(label))).markup);
        ErrorMessages.at(page, formNode).render(out, builtIn, editor.replacementFor(formNode) != null);
    }

    void help(FormNode formNode) {
        String help = page.labels().helpOf(formNode);
        if (help != null) {
            (builtIn.isFlowing() ? out.text(" ") : out)
                    .open(builtIn, ThemeElement.HELP, "id", page.ids().next(ElementIds.ofHelp(formNode)))
                    .text(help)
                    .close(builtIn, ThemeElement.HELP);
        }
    }

    void hidden(FormNode formNode) {
        new Control(page, formNode, given(Map.of("type", "hidden")))
                .asInput(null)
                .writeInput(out);
    }

    /** A box or a radio button for one option. */
    Control option(FormNode formNode, String type, String text, boolean disabled) {
        Map<String, String> attributes = disabled || isReadOnly(formNode)
                ? Map.of("type", type, "disabled", "")
                : type.equals("radio") && editor.settings.controlAttributes().containsKey("required")
                        ? Map.of("type", type, "required", "")
                        : Map.of("type", type);
        Control control = new Control(page, formNode, given(attributes)).asInput(text);
        return styled(control, ThemeElement.BOX, attributes);
    }

    void label(Markup into, ThemeElement piece, @Nullable String id, Markup text, boolean required) {
        String classes = BuiltInTheme.join(builtIn.classes(piece), required ? REQUIRED_CLASS : null);
        into.open("label", "class", classes.isEmpty() ? null : classes, "for", id)
                .add(required ? withRequiredMark(text) : text)
                .close("label");
    }

    /** A screen reader hears it from the control, so the mark is for the eye alone. */
    static Markup withRequiredMark(Markup label) {
        return new Markup()
                .add(label)
                .open("span", "aria-hidden", "true")
                .text(" *")
                .close("span");
    }

    boolean isRequired(FormNode formNode) {
        return !isReadOnly(formNode)
                && (formNode.isRequired()
                        || (editor.settings.controlAttributes().containsKey("required")
                                && (!isBox(formNode) || editor.isOutermost(formNode))));
    }

    /** Whether the author has locked the editor, or the property has no setter. */
    private boolean isReadOnly(FormNode formNode) {
        return editor.settings.has(EditorSettings.Feature.READ_ONLY) || isComputed(formNode);
    }

    private static boolean isComputed(FormNode formNode) {
        Property property = formNode.property();
        return property != null
                && !property.isWritable()
                && !property.isArgument()
                && formNode.shape().row() == null;
    }

    /** HTML has no read-only select or box, so those are disabled, and hidden fields post their values. */
    void postIfReadOnly(FormNode formNode, Markup into) {
        if (!editor.settings.has(EditorSettings.Feature.READ_ONLY)
                || isComputed(formNode)
                || !ControlChecks.isText(formNode)) {
            return;
        }
        if (formNode.is(NodeType.LIST)) {
            new HiddenFields(page, into, editor.settings.owner()).mark(formNode.choices());
        } else {
            new Control(page, formNode, given(Map.of("type", "hidden")))
                    .asInput(null)
                    .writeInput(into);
        }
    }

    boolean isBox(FormNode formNode) {
        return !formNode.isKey()
                && (editor.settings.has(EditorSettings.Feature.BOXES)
                        || (formNode.shape().isBoolean() && editor.optionsFor(formNode) == null));
    }

    private @Nullable Options optionsOf(FormNode formNode) {
        Options given = editor.optionsFor(formNode);
        if (given == null && editor.isShared(formNode)) {
            EntityMarkup.warnOfMissingOptions(formNode);
        }
        return given != null
                ? given
                : editor.isShared(formNode) ? Options.NONE : Options.ofType(page, formNode.shape());
    }

    /** {@code extra} are attributes that a theme's fragment, or a table, puts on it. */
    private PendingControl control(FormNode formNode, Map<String, String> extra) {
        String replacement = editor.replacementFor(formNode);
        Markup rendered = new Markup();
        if (replacement != null) {
            String id = page.ids().of(formNode).upcoming(formNode.id());
            return new PendingControl(
                    id,
                    rendered.rendered(
                            new FragmentCall(replacement, formNode, Map.of(), Map.of()).render(page, Map.of())));
        }
        Options options = isBox(formNode) ? null : optionsOf(formNode);
        Map<String, String> attributes =
                attributesFor(formNode, options, withAuthors(formNode, options != null, extra));
        Control control = new Control(page, formNode, given(attributes));
        if (formNode.is(NodeType.KIND_NOT_CHOSEN) && options == null) {
            Markup items = new SelectMarkup(control).kinds();
            styled(control, ThemeElement.SELECT, attributes).write(rendered, "select", items);
        } else if (options != null) {
            Markup items = new SelectMarkup(control).options(options);
            styled(control, ThemeElement.SELECT, attributes).write(rendered, "select", items);
        } else if (wantsLines(formNode)) {
            Markup text = control.asTextarea();
            styled(control, ThemeElement.INPUT, attributes).write(rendered, "textarea", text);
        } else {
            styled(control.asInput(null), isBox(formNode) ? ThemeElement.BOX : ThemeElement.INPUT, attributes)
                    .writeInput(rendered);
        }
        if (!control.isEnabled()) {
            postIfReadOnly(formNode, rendered);
        }
        return new PendingControl(control.attributes().get("id"), rendered);
    }

    /** Adds what the editor element says of its controls. */
    private Map<String, String> withAuthors(FormNode formNode, boolean isSelect, Map<String, String> extra) {
        Map<String, String> authors = editor.settings.controlAttributes();
        if (authors.isEmpty() && !isReadOnly(formNode)) {
            return extra;
        }
        boolean takesText = !isSelect && !isBox(formNode) && !formNode.is(NodeType.KIND_NOT_CHOSEN);
        Map<String, String> all = new LinkedHashMap<>(formNode.isKey() ? Map.of() : authors);
        all.keySet().removeIf(name -> !takesText && !FOR_ANY_CONTROL.contains(name));
        if (!isRequired(formNode)) {
            all.remove("required");
        }
        if (focusGiven || formNode.isInTemplate()) {
            all.remove("autofocus");
        }
        focusGiven |= all.containsKey("autofocus");
        if (isReadOnly(formNode)) {
            all.put(
                    takesText
                                    && !ControlChecks.isFiles(formNode)
                                    && !all.getOrDefault("type", "").matches("color|range")
                            ? "readonly"
                            : "disabled",
                    "");
        }
        all.putAll(extra);
        return all;
    }

    private Map<String, String> attributesFor(FormNode formNode, @Nullable Options options, Map<String, String> extra) {
        if (editor.settings.has(EditorSettings.Feature.BOXES) && !formNode.isKey()) {
            if (!(formNode.shape().isBoolean() || formNode.is(NodeType.UNTYPED_NULL))) {
                throw new TemplateMistake(Ancestors.describe(formNode) + " is a "
                        + formNode.shape().type().getSimpleName()
                        + ", and no boolean. Give the checkboxes options to choose from.");
            }
            return with(extra, "type", "checkbox");
        }
        if (options != null && options.labels().isEmpty() && !ControlChecks.isText(formNode)) {
            return with(extra, "disabled", "");
        }
        return EntityMarkup.isStoredId(formNode) ? with(extra, options == null ? "readonly" : "disabled", "") : extra;
    }

    private Control styled(Control control, ThemeElement piece, Map<String, String> attributes) {
        attributes.forEach(control.attributes()::putIfAbsent);
        if (editor.settings.owner() != null) {
            control.set("form", editor.settings.owner());
        }
        String classes = BuiltInTheme.join(
                BuiltInTheme.join(builtIn.classes(piece), attributes.get("class")),
                control.isInvalid() ? builtIn.classes(ThemeElement.INVALID) : "");
        if (!classes.isEmpty()) {
            control.set("class", classes);
        }
        String help = piece == ThemeElement.BOX && !control.formNode.shape().isBoolean()
                ? null
                : page.labels().helpOf(control.formNode);
        if (help != null) {
            control.describeAlsoBy(ElementIds.ofHelp(control.formNode), help);
        }
        return control.ensureDescription();
    }

    private Function<String, @Nullable String> given(Map<String, String> attributes) {
        String owner = editor.settings.owner();
        return owner == null ? attributes::get : name -> name.equals("form") ? owner : attributes.get(name);
    }

    private boolean wantsLines(FormNode formNode) {
        return formNode.shape().type() == String.class
                && !formNode.isKey()
                && (editor.settings.selection().textareas().contains(formNode.propertyPath())
                        || ExactText.inManyLines(ControlTexts.shown(formNode)).contains("\n"));
    }

    private static Map<String, String> with(Map<String, String> attributes, String name, String value) {
        Map<String, String> more = new LinkedHashMap<>(attributes);
        more.put(name, value);
        return more;
    }
}
