package org.formbind.internal.markup;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.page.HtmlForm;
import org.formbind.internal.page.Ids;
import org.formbind.internal.page.Page;
import org.formbind.internal.place.Build;
import org.formbind.internal.place.Choices;
import org.formbind.internal.place.Fit;
import org.formbind.internal.place.Lineage;
import org.formbind.internal.place.Place;
import org.formbind.internal.place.UnverifiedText;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.RenderedField;
import org.formbind.internal.theme.Look;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.ObjectError;

/** An {@code input}, {@code select} or {@code textarea} for a place: its attributes, and the fields that go before it. */
public final class Control {
    final Page page;
    final Place place;
    private final Function<String, @Nullable String> given;
    private final Attributes attributes = new Attributes();
    private final Markup before = new Markup();
    private final @Nullable String owner;
    private final boolean enabled;
    private @Nullable Markup notice;
    private boolean describedBySummary;
    private boolean plain;

    /** Starts a control. {@code given} looks up the author's attributes, and returns "" for one that has no value. */
    public Control(Page page, Place place, Function<String, @Nullable String> given) {
        this.page = page;
        this.place = place;
        this.given = given;
        this.owner = given("form");
        this.enabled = given("disabled") == null;
        if (owner != null) {
            // The hidden fields of the rows around it have to go to the same form.
            Lineage.of(place).stream()
                    .filter(step -> step.slot() != null)
                    .forEach(row -> requireNonNull(row.parent()).setOwner(requireNonNull(owner)));
        }
        attributes.put("name", place.name());
        List<ObjectError> errors = place.form().errors().shownAt(place);
        identify(!errors.isEmpty());
        if (!errors.isEmpty()) {
            attributes.put("aria-invalid", "true");
            describeBy(Ids.ofErrors(place));
        }
        if (isEnabled()) {
            place.setRendered(true);
            if (place.isInRow() && !place.isInTemplate()) {
                // On Back a browser restores what was typed by the control's name, which another row may have by then.
                suggest("autocomplete", "off");
            }
            hidden().above(place);
            if (place.shape().isLeaf()) {
                hidden().kind(place);
            }
            if (!"hidden".equals(given("type")) && page.takeFocus(place, null)) {
                attributes.put("autofocus", "");
            }
        }
    }

    /** Has it written as {@code th:field} would write it: a text box unless the author says otherwise, and with no constraints. */
    public void keepPlain() {
        plain = true;
    }

    /** Whether it is a checkbox or a radio button. */
    public boolean isBox() {
        return "checkbox".equals(attributes.get("type")) || "radio".equals(attributes.get("type"));
    }

    public boolean isInvalid() {
        return attributes.containsKey("aria-invalid");
    }

    /** For a control whose messages have no element of their own: the summary describes it, if there is one. */
    public void describeBySummary() {
        String items = page.ids().inSummary(place.form().errors().shownAt(place));
        if (!items.isEmpty()) {
            describeBy(items);
            describedBySummary = true;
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
        if (named == null && given("readonly") == null && place.shape().asBean() != null) {
            EntityMarkup.warnOfMissingOptions(place);
        }
        switch (type) {
            case "checkbox" -> new Box(this).checkbox(option);
            case "radio" -> new Box(this).radio(option);
            case "file" -> notice = new FileBox(this).input();
            default -> new TextBox(this).input(type);
        }
        return this;
    }

    /** Sees to it that the element which describes the control exists, should the template not render one. */
    public Control keepPromises() {
        if (isInvalid() && !describedBySummary && attributes.containsKey("aria-describedby")) {
            page.ids()
                    .promise(
                            Ids.ofErrors(place),
                            () -> place.form().errors().shownAt(place).stream()
                                    .map(page.labels()::of)
                                    .collect(Collectors.joining(" ")));
        }
        return this;
    }

    /** What asks for a file again; null for any other control. */
    public @Nullable Markup notice() {
        return notice;
    }

    /** Writes the fields before an {@code input}, and the whole tag. */
    public Markup writeInput(Markup out) {
        out.add(before).open("input", attributes);
        return notice == null ? out : out.add(notice);
    }

    void write(Markup out, String element, Markup content) {
        out.add(before).open(element, attributes).add(content).close(element);
    }

    /** Makes it a {@code textarea}, and returns its content. */
    public Markup asTextarea() {
        return new TextBox(this).textarea();
    }

    /** Makes it a {@code select}, and returns what its options need to know. */
    public Choices asSelect() {
        Choices choices = place.choices();
        if (choices.isMany()) {
            set("multiple", "");
            if (isEnabled()) {
                hidden().mark(choices);
                page.recorder().sheetFor(place, owner).at(place).mark(FieldFlag.SORTABLE);
            }
        } else {
            if (isEnabled()) {
                Fit.checkSingle(place);
            }
            if (given("multiple") == null) {
                offer(shown -> shown.mark(FieldFlag.SINGLE_CHOICE));
            } else {
                joinOptionsIfText();
                writeMarker();
            }
            requireIfConstrained();
        }
        posts();
        return choices;
    }

    /** Makes it a {@code select} that posts the value's kind. */
    void asChooserOfKind(String name) {
        set("name", name);
        if (isEnabled()) {
            page.htmlForm().first(HtmlForm.Once.KIND, place);
            page.htmlForm().count(place);
        }
        page.recorder().sheetFor(place, owner).kindOf(place);
    }

    public @Nullable String owner() {
        return owner;
    }

    /** Notes in the page state that the control shows its value. {@code text} is null unless it is known to be the value's own. */
    public void shows(ControlFormat style, @Nullable String text) {
        page.recorder().sheetFor(place, owner).fingerprint(place, style, text);
        if (style.revealsValue()) {
            page.conflictMessages().noteReadable(place);
        }
    }

    /** Notes what a seal lets the control post, if it can post. */
    public void offer(Consumer<RenderedField> offering) {
        RenderedField shown = isEnabled() ? page.recorder().offering(place, owner) : null;
        if (shown != null) {
            offering.accept(shown);
        }
    }

    void describeAlsoBy(String id, String text) {
        attributes.put(
                "aria-describedby",
                Look.join(attributes.getOrDefault("aria-describedby", given("aria-describedby")), id));
        page.ids().promise(id, () -> text);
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

    /** Suggests an attribute by which the browser checks the value. */
    void constrain(String attribute, @Nullable String value) {
        if (!plain) {
            suggest(attribute, value);
        }
    }

    /** A box or select posts nothing if nothing is chosen, so Spring's marker says that it is on the form. */
    void writeMarker() {
        if (isEnabled()) {
            hidden().writeConstant(place, '_' + place.name(), "on");
            offer(shown -> shown.mark(FieldFlag.CLEARABLE));
        }
    }

    /** One {@code String} holds several chosen options with commas between them. */
    void joinOptionsIfText() {
        if (place.shape().type() == String.class) {
            place.choices().splitAtCommas();
            if (isEnabled() && page.htmlForm().first(HtmlForm.Once.MARKED, place)) {
                metadata(MetadataField.JOINED, "");
            }
        }
    }

    void setValue(String text, String type) {
        set("value", page.processed(place.name(), text, type));
    }

    public boolean isEnabled() {
        return enabled;
    }

    HiddenFields hidden() {
        return new HiddenFields(page, before, owner);
    }

    /** Writes a field under the control's name. A disabled control has none. */
    void metadata(MetadataField metadata, String text) {
        if (isEnabled()) {
            hidden().metadata(place, metadata, text);
        }
    }

    /** Notes that the control posts a value, and names that value's type where the binder cannot know it. */
    void posts() {
        if (isEnabled()) {
            page.htmlForm().count(place);
        }
        String type = place.isUntyped() && !place.is(Build.LIST) ? typeName() : null;
        if (type != null) {
            metadata(MetadataField.TYPE, type);
        }
    }

    void requireIfConstrained() {
        if (place.constraints().refusesBlank(place.shape().type() == String.class) && !place.mayBeLeftBlank()) {
            constrain("required", "");
        }
    }

    private @Nullable String typeName() {
        FieldOutcome posted = place.posted();
        if (posted != null && posted.wasRejected()) {
            Class<?> named = AnyShape.typeNamed(posted.read(MetadataField.TYPE));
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
            attributes.put("id", page.ids().next(place));
            return;
        }
        if (hasErrors && !page.ids().of(place).any() && !authors.equals(place.id())) {
            // The summary links to the id that the control would have had.
            before.open("span", "id", place.id()).close("span");
        }
        page.ids().of(place).override(authors);
    }

    private String naturalType(@Nullable Object option) {
        Shape shape = place.shape();
        if (Fit.isFiles(place)) {
            return "file";
        }
        boolean box = (shape.isBoolean() && !place.isKey()) || (place.is(Build.LIST) && option != null);
        return plain ? "text" : box ? "checkbox" : TextBox.naturalType(place);
    }

    /** What the user typed here in a post whose seal could not be verified; null if there is none, or the control is not editable. */
    @Nullable
    List<String> unverifiedTexts() {
        return place.form().unverified() != null
                        && isEnabled()
                        && given("readonly") == null
                        && !"hidden".equalsIgnoreCase(given("type"))
                ? UnverifiedText.of(place)
                : null;
    }
}
