package org.formbind.internal.markup;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.page.Ids;
import org.formbind.internal.page.Page;
import org.formbind.internal.place.AuthorMistake;
import org.formbind.internal.place.Build;
import org.formbind.internal.place.Fit;
import org.formbind.internal.place.Lineage;
import org.formbind.internal.place.Place;
import org.formbind.internal.place.Texts;
import org.formbind.internal.shape.Property;
import org.formbind.internal.theme.Look;
import org.formbind.internal.theme.PartCall;
import org.formbind.internal.theme.Piece;
import org.jspecify.annotations.Nullable;

/** Renders one value in an editor: label, control, help and messages. */
final class FieldMarkup {
    static final String REQUIRED_CLASS = "bind-required";

    /** The attributes that a select or a box has a use for too. */
    private static final Set<String> FOR_ANY_CONTROL = Set.of("required", "autofocus", "autocomplete");

    private final Editor editor;
    private final Page page;
    private final Markup out;
    private final Look look;
    private boolean focusGiven;

    /** A control that is rendered, and not yet written. */
    private record Drawn(@Nullable String id, Markup markup) {}

    FieldMarkup(Editor editor) {
        this.editor = editor;
        this.page = editor.page;
        this.out = editor.out;
        this.look = editor.look;
    }

    /** In a wrapper of its own, which the theme may replace. */
    void drawWrapped(Place place, Markup label) {
        String part = isBox(place) && editor.theme.has("check") ? "check" : "field";
        if (editor.drawing.picks().radios().contains(place.propertyPath()) && optionsOf(place) != null) {
            editor.group(
                    "bind-field",
                    place,
                    isRequired(place) ? withRequiredMark(label) : label,
                    () -> new OptionsMarkup(editor, requireNonNull(optionsOf(place))).radios(place));
        } else if (editor.theme.has(part)) {
            Map<String, Function<Map<String, String>, String>> contents = Map.of(
                    "",
                    attributes -> control(place, attributes).markup.toString(),
                    "label",
                    unused -> label.toString());
            editor.part(part, place, Map.of("class", Piece.FIELD.ownClasses()), contents);
        } else {
            Piece piece = isBox(place) ? Piece.CHECK : Piece.FIELD;
            editor.open(look.element(piece), look.classes(piece));
            draw(place, label, true);
            editor.close(look.element(piece));
        }
    }

    /** As a part of a row's line, with the label above the control or before it. */
    void drawInLine(Place place, Markup label, boolean above) {
        if (editor.theme.has("field")) {
            drawWrapped(place, label);
            return;
        }
        boolean wrapped = !look.isFlowing();
        if (wrapped) {
            out.open(
                    "div",
                    "class",
                    Look.join(
                            look.classes(Piece.LINE_PART),
                            isBox(place)
                                    ? look.classes(Piece.OPTION)
                                            .replace(Piece.OPTION.ownClasses(), "")
                                            .strip()
                                    : ""));
        }
        draw(place, label, above);
        if (wrapped) {
            out.close("div");
        }
    }

    /** With no wrapper. The label follows a box, and goes before any other control. */
    void draw(Place place, Markup label, boolean above) {
        Drawn control = control(place, Map.of());
        if (isBox(place)) {
            label(out.add(control.markup), Piece.CHECK_LABEL, control.id, label, isRequired(place));
        } else {
            label(out, Piece.LABEL, control.id, label, isRequired(place));
            if (look.isFlowing()) {
                (above ? out.open("br") : out.text(" ")).add(control.markup);
            } else {
                out.add(control.markup);
            }
        }
        Messages.at(page, place).draw(out, look, editor.replacementFor(place) != null);
        help(place);
    }

    /** In a table, whose header is its label for those who see it. */
    void drawInCell(Place place, String label) {
        out.add(control(place, Map.of("aria-label", ExactText.inOneLine(label))).markup);
        Messages.at(page, place).draw(out, look, editor.replacementFor(place) != null);
    }

    void help(Place place) {
        String help = page.labels().helpOf(place);
        if (help != null) {
            (look.isFlowing() ? out.text(" ") : out)
                    .open(look, Piece.HELP, "id", page.ids().next(Ids.ofHelp(place)))
                    .text(help)
                    .close(look, Piece.HELP);
        }
    }

    void hidden(Place place) {
        new Control(page, place, given(Map.of("type", "hidden"))).asInput(null).writeInput(out);
    }

    /** A box or a radio button for one option. */
    Control option(Place place, String type, String text, boolean disabled) {
        Map<String, String> attributes = disabled || isReadOnly(place)
                ? Map.of("type", type, "disabled", "")
                : type.equals("radio") && editor.drawing.controlAttributes().containsKey("required")
                        ? Map.of("type", type, "required", "")
                        : Map.of("type", type);
        Control control = new Control(page, place, given(attributes)).asInput(text);
        return dressed(control, Piece.BOX, attributes);
    }

    void label(Markup into, Piece piece, @Nullable String id, Markup text, boolean required) {
        String classes = Look.join(look.classes(piece), required ? REQUIRED_CLASS : null);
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

    boolean isRequired(Place place) {
        return !isReadOnly(place)
                && (place.isRequired()
                        || (editor.drawing.controlAttributes().containsKey("required")
                                && (!isBox(place) || editor.isOutermost(place))));
    }

    /** Whether the author has locked the editor, or the property has no setter. */
    private boolean isReadOnly(Place place) {
        return editor.drawing.wants(Drawing.Wish.READ_ONLY) || isComputed(place);
    }

    private static boolean isComputed(Place place) {
        Property property = place.property();
        return property != null
                && !property.isWritable()
                && !property.isArgument()
                && place.shape().row() == null;
    }

    /** HTML has no read-only select or box, so those are disabled, and hidden fields post their values. */
    void postIfReadOnly(Place place, Markup into) {
        if (!editor.drawing.wants(Drawing.Wish.READ_ONLY) || isComputed(place) || !Fit.isText(place)) {
            return;
        }
        if (place.is(Build.LIST)) {
            new HiddenFields(page, into, editor.drawing.owner()).mark(place.choices());
        } else {
            new Control(page, place, given(Map.of("type", "hidden")))
                    .asInput(null)
                    .writeInput(into);
        }
    }

    boolean isBox(Place place) {
        return !place.isKey()
                && (editor.drawing.wants(Drawing.Wish.BOXES)
                        || (place.shape().isBoolean() && editor.optionsFor(place) == null));
    }

    private @Nullable Options optionsOf(Place place) {
        Options given = editor.optionsFor(place);
        if (given == null && editor.isShared(place)) {
            EntityMarkup.warnOfMissingOptions(place);
        }
        return given != null ? given : editor.isShared(place) ? Options.NONE : Options.ofType(page, place.shape());
    }

    /** {@code extra} are attributes that a theme's fragment, or a table, puts on it. */
    private Drawn control(Place place, Map<String, String> extra) {
        String replacement = editor.replacementFor(place);
        Markup rendered = new Markup();
        if (replacement != null) {
            String id = page.ids().of(place).upcoming(place.id());
            return new Drawn(
                    id, rendered.rendered(new PartCall(replacement, place, Map.of(), Map.of()).render(page, Map.of())));
        }
        Options options = isBox(place) ? null : optionsOf(place);
        Map<String, String> attributes = attributesFor(place, options, withAuthors(place, options != null, extra));
        Control control = new Control(page, place, given(attributes));
        if (place.is(Build.UNPICKED) && options == null) {
            Markup items = new SelectMarkup(control).kinds();
            dressed(control, Piece.SELECT, attributes).write(rendered, "select", items);
        } else if (options != null) {
            Markup items = new SelectMarkup(control).options(options);
            dressed(control, Piece.SELECT, attributes).write(rendered, "select", items);
        } else if (wantsLines(place)) {
            Markup text = control.asTextarea();
            dressed(control, Piece.INPUT, attributes).write(rendered, "textarea", text);
        } else {
            dressed(control.asInput(null), isBox(place) ? Piece.BOX : Piece.INPUT, attributes)
                    .writeInput(rendered);
        }
        if (!control.isEnabled()) {
            postIfReadOnly(place, rendered);
        }
        return new Drawn(control.attributes().get("id"), rendered);
    }

    /** Adds what the editor element says of its controls. */
    private Map<String, String> withAuthors(Place place, boolean isSelect, Map<String, String> extra) {
        Map<String, String> authors = editor.drawing.controlAttributes();
        if (authors.isEmpty() && !isReadOnly(place)) {
            return extra;
        }
        boolean takesText = !isSelect && !isBox(place) && !place.is(Build.UNPICKED);
        Map<String, String> all = new LinkedHashMap<>(place.isKey() ? Map.of() : authors);
        all.keySet().removeIf(name -> !takesText && !FOR_ANY_CONTROL.contains(name));
        if (!isRequired(place)) {
            all.remove("required");
        }
        if (focusGiven || place.isInTemplate()) {
            all.remove("autofocus");
        }
        focusGiven |= all.containsKey("autofocus");
        if (isReadOnly(place)) {
            all.put(
                    takesText
                                    && !Fit.isFiles(place)
                                    && !all.getOrDefault("type", "").matches("color|range")
                            ? "readonly"
                            : "disabled",
                    "");
        }
        all.putAll(extra);
        return all;
    }

    private Map<String, String> attributesFor(Place place, @Nullable Options options, Map<String, String> extra) {
        if (editor.drawing.wants(Drawing.Wish.BOXES) && !place.isKey()) {
            if (!(place.shape().isBoolean() || place.is(Build.OPEN))) {
                throw new AuthorMistake(Lineage.describe(place) + " is a "
                        + place.shape().type().getSimpleName()
                        + ", and no boolean. Give the checkboxes options to choose from.");
            }
            return with(extra, "type", "checkbox");
        }
        if (options != null && options.labels().isEmpty() && !Fit.isText(place)) {
            return with(extra, "disabled", "");
        }
        return EntityMarkup.isStoredId(place) ? with(extra, options == null ? "readonly" : "disabled", "") : extra;
    }

    private Control dressed(Control control, Piece piece, Map<String, String> attributes) {
        attributes.forEach(control.attributes()::putIfAbsent);
        if (editor.drawing.owner() != null) {
            control.set("form", editor.drawing.owner());
        }
        String classes = Look.join(
                Look.join(look.classes(piece), attributes.get("class")),
                control.isInvalid() ? look.classes(Piece.INVALID) : "");
        if (!classes.isEmpty()) {
            control.set("class", classes);
        }
        String help = piece == Piece.BOX && !control.place.shape().isBoolean()
                ? null
                : page.labels().helpOf(control.place);
        if (help != null) {
            control.describeAlsoBy(Ids.ofHelp(control.place), help);
        }
        return control.keepPromises();
    }

    private Function<String, @Nullable String> given(Map<String, String> attributes) {
        String owner = editor.drawing.owner();
        return owner == null ? attributes::get : name -> name.equals("form") ? owner : attributes.get(name);
    }

    private boolean wantsLines(Place place) {
        return place.shape().type() == String.class
                && !place.isKey()
                && (editor.drawing.picks().textareas().contains(place.propertyPath())
                        || ExactText.inManyLines(Texts.shown(place)).contains("\n"));
    }

    private static Map<String, String> with(Map<String, String> attributes, String name, String value) {
        Map<String, String> more = new LinkedHashMap<>(attributes);
        more.put(name, value);
        return more;
    }
}
