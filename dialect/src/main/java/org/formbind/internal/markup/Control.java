package org.formbind.internal.markup;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.formbind.internal.name.Names;
import org.formbind.internal.page.Ids;
import org.formbind.internal.page.Page;
import org.formbind.internal.place.AuthorMistake;
import org.formbind.internal.place.Lineage;
import org.formbind.internal.place.Place;
import org.formbind.internal.place.Texts;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.FileShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.ObjectError;

/** An {@code input}, {@code select} or {@code textarea} for a place: its attributes, and the fields that go before it. */
public final class Control {
    final Page page;
    final Place place;
    private final Function<String, @Nullable String> given;
    private final Map<String, String> attributes = new LinkedHashMap<>();
    private final Markup before = new Markup();

    /** Starts a control. {@code given} looks up the author's attributes, and returns "" for one that has no value. */
    public Control(Page page, Place place, Function<String, @Nullable String> given) {
        this.page = page;
        this.place = place;
        this.given = given;
        attributes.put("name", place.name());
        List<ObjectError> errors = place.form().errors().shownAt(place);
        identify(!errors.isEmpty());
        if (!errors.isEmpty()) {
            attributes.put("aria-invalid", "true");
            describeBy(Ids.ofErrors(place));
        }
        if (isEnabled()) {
            place.setDrawn(true);
            hidden().above(place);
            if (!"hidden".equals(given("type")) && page.takeFocus(place, null)) {
                attributes.put("autofocus", "");
            }
        }
    }

    public boolean isInvalid() {
        return attributes.containsKey("aria-invalid");
    }

    /** For a control whose messages have no element of their own: the summary describes it, if there is one. */
    public void describeBySummary() {
        String items = page.ids().inSummary(place.form().errors().shownAt(place));
        if (!items.isEmpty()) {
            describeBy(items);
        }
    }

    /** The attributes to set, not yet escaped. */
    public Map<String, String> attributes() {
        return attributes;
    }

    public Markup before() {
        return before;
    }

    /**
     * Makes it an {@code input}.
     *
     * @param option what a box or radio button stands for, if the author said
     */
    public Control asInput(@Nullable Object option) {
        String named = given("type");
        String type = named != null ? named.toLowerCase(Locale.ROOT) : naturalType(option);
        set("type", type);
        switch (type) {
            case "checkbox" -> new Box(this).checkbox(option);
            case "radio" -> new Box(this).radio(option);
            case "file" -> file();
            default -> new TextBox(this).input(type);
        }
        return this;
    }

    /** The fields before an {@code input}, and the whole tag with the author's other attributes. */
    public String inputWith(Map<String, String> others) {
        others.forEach(attributes::putIfAbsent);
        return before.open("input", attributes).toString();
    }

    /** Makes it a {@code textarea}, and returns its content. */
    public Markup asTextarea() {
        return new TextBox(this).textarea();
    }

    /** Makes it a {@code select}, and returns what its options need to know. */
    public Choices asSelect() {
        Choices choices = new Choices(place);
        if (choices.isMany()) {
            set("multiple", "");
            if (isEnabled()) {
                choices.mark(hidden());
            }
        } else {
            checkSingle();
            requireIfConstrained();
        }
        posts();
        return choices;
    }

    @Nullable
    String given(String attribute) {
        return given.apply(attribute);
    }

    void set(String attribute, String value) {
        attributes.put(attribute, value);
    }

    /** Sets an attribute unless the author has. */
    void suggest(String attribute, @Nullable String value) {
        if (value != null && given(attribute) == null) {
            attributes.put(attribute, value);
        }
    }

    void setValue(String text, String type) {
        set("value", page.processed(place.name(), text, type));
    }

    boolean isEnabled() {
        return given("disabled") == null;
    }

    HiddenFields hidden() {
        return new HiddenFields(page, before, given("form"));
    }

    /** Writes a field under the control's name, such as {@code Exact}. A disabled control has none. */
    void companion(String word, String value) {
        if (isEnabled()) {
            hidden().write(place, Names.member(place.name(), word), value);
        }
    }

    /** Notes that the control posts a value, and names that value's type where the binder cannot know it. */
    void posts() {
        if (isEnabled()) {
            page.htmlForm().count(place);
        }
        String type = place.isUntyped() && !(place.shape() instanceof ListShape) ? typeName() : null;
        if (type != null) {
            companion(Names.TYPE, type);
        }
    }

    /** A new row that is left blank is dropped on save, so nothing in it can be required. */
    void requireIfConstrained() {
        if (place.constraints().refusesBlank(place.shape().type() == String.class) && !place.isFresh()) {
            suggest("required", "");
        }
    }

    void checkSingle() {
        Shape shape = place.shape();
        if (shape.codec() == null && !(shape instanceof AnyShape) && Texts.editorOf(place, shape) == null) {
            throw new AuthorMistake(
                    Lineage.describe(place) + " is a " + shape.type().getSimpleName()
                            + ", which one such control cannot hold. Name a value inside it, draw it with an editor element, or register a Converter from String.");
        }
    }

    private @Nullable String typeName() {
        Node posted = place.posted();
        if (posted != null && posted.wasRejected()) {
            Class<?> named = AnyShape.typeNamed(posted.textOf(Names.TYPE));
            return named == null ? null : named.getSimpleName();
        }
        return AnyShape.nameOf(
                "checkbox".equals(attributes.get("type")) && place.value() == null ? (Object) false : place.value());
    }

    private void describeBy(String ids) {
        String authors = given("aria-describedby");
        attributes.put("aria-describedby", authors == null ? ids : authors + " " + ids);
    }

    private void identify(boolean hasErrors) {
        String authors = given("id");
        if (authors == null) {
            attributes.put("id", page.ids().next(place.id()));
            return;
        }
        if (hasErrors && !page.ids().isUsed(place.id()) && !authors.equals(place.id())) {
            // The summary links to the id that the control would have had.
            before.open("span", "id", place.id()).close("span");
        }
        page.ids().override(place.id(), authors);
    }

    private String naturalType(@Nullable Object option) {
        Shape shape = place.shape();
        if (holdsFiles(place)) {
            return "file";
        }
        boolean box = (shape.isBoolean() && !place.isKey()) || (shape instanceof ListShape && option != null);
        return box ? "checkbox" : TextBox.naturalType(place);
    }

    static boolean holdsFiles(Place place) {
        return place.shape().single() instanceof FileShape;
    }

    private void file() {
        if (place.shape() instanceof ListShape) {
            set("multiple", "");
        }
        posts();
    }
}
