package org.formbind.internal.htmlwriter;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.formbind.internal.formtree.Ancestors;
import org.formbind.internal.formtree.Choices;
import org.formbind.internal.formtree.ControlChecks;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.NodeType;
import org.formbind.internal.formtree.UnverifiedText;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.rendercontext.ElementIds;
import org.formbind.internal.rendercontext.HtmlForm;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.RenderedField;
import org.formbind.internal.theme.BuiltInTheme;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.ObjectError;

/** An {@code input}, {@code select} or {@code textarea} for a node: its attributes, and the fields that go before it. */
public final class Control {
    final RenderContext page;
    final FormNode formNode;
    private final Function<String, @Nullable String> given;
    private final Attributes attributes = new Attributes();
    private final Markup before = new Markup();
    private final @Nullable String owner;
    private final boolean enabled;
    private @Nullable Markup notice;
    private boolean describedBySummary;
    private boolean plain;

    /** Starts a control. {@code given} looks up the author's attributes, and returns "" for one that has no value. */
    public Control(RenderContext page, FormNode formNode, Function<String, @Nullable String> given) {
        this.page = page;
        this.formNode = formNode;
        this.given = given;
        this.owner = given("form");
        this.enabled = given("disabled") == null;
        if (owner != null) {
            // The hidden fields of the rows around it have to go to the same form.
            Ancestors.of(formNode).stream()
                    .filter(step -> step.rowPosition() != null)
                    .forEach(row -> requireNonNull(row.parent()).setOwner(requireNonNull(owner)));
        }
        attributes.put("name", formNode.name());
        List<ObjectError> errors = formNode.form().errors().shownAt(formNode);
        identify(!errors.isEmpty());
        if (!errors.isEmpty()) {
            attributes.put("aria-invalid", "true");
            describeBy(ElementIds.ofErrors(formNode));
        }
        if (isEnabled()) {
            formNode.setRendered(true);
            if (formNode.isInRow() && !formNode.isInTemplate()) {
                // On Back a browser restores what was typed by the control's name, which another row may have by then.
                suggest("autocomplete", "off");
            }
            hidden().above(formNode);
            if (formNode.shape().isLeaf()) {
                hidden().kind(formNode);
            }
            if (!"hidden".equals(given("type")) && page.takeFocus(formNode, null)) {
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
        String items = page.ids().inSummary(formNode.form().errors().shownAt(formNode));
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
        if (named == null && given("readonly") == null && formNode.shape().asBean() != null) {
            EntityMarkup.warnOfMissingOptions(formNode);
        }
        switch (type) {
            case "checkbox" -> new BoxControl(this).checkbox(option);
            case "radio" -> new BoxControl(this).radio(option);
            case "file" -> notice = new FileControl(this).input();
            default -> new TextControl(this).input(type);
        }
        return this;
    }

    /** Sees to it that the element which describes the control exists, should the template not render one. */
    public Control ensureDescription() {
        if (isInvalid() && !describedBySummary && attributes.containsKey("aria-describedby")) {
            page.ids()
                    .describeLater(
                            ElementIds.ofErrors(formNode),
                            () -> formNode.form().errors().shownAt(formNode).stream()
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
        return new TextControl(this).textarea();
    }

    /** Makes it a {@code select}, and returns what its options need to know. */
    public Choices asSelect() {
        Choices choices = formNode.choices();
        if (choices.isMany()) {
            set("multiple", "");
            if (isEnabled()) {
                hidden().mark(choices);
                page.recorder().statePartFor(formNode, owner).at(formNode).addFlag(FieldFlag.SORTABLE);
            }
        } else {
            if (isEnabled()) {
                ControlChecks.checkSingle(formNode);
            }
            if (given("multiple") == null) {
                offer(shown -> shown.addFlag(FieldFlag.SINGLE_CHOICE));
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
            page.htmlForm().first(HtmlForm.Once.KIND, formNode);
            page.htmlForm().count(formNode);
        }
        page.recorder().statePartFor(formNode, owner).kindOf(formNode);
    }

    public @Nullable String owner() {
        return owner;
    }

    /** Notes in the page state that the control shows its value. {@code text} is null unless it is known to be the value's own. */
    public void shows(ControlFormat format, @Nullable String text) {
        page.recorder().statePartFor(formNode, owner).fingerprint(formNode, format, text);
        if (format.revealsValue()) {
            page.conflictMessages().noteReadable(formNode);
        }
    }

    /** Notes what a seal lets the control post, if it can post. */
    public void offer(Consumer<RenderedField> permissionsFor) {
        RenderedField shown = isEnabled() ? page.recorder().permissionsFor(formNode, owner) : null;
        if (shown != null) {
            permissionsFor.accept(shown);
        }
    }

    void describeAlsoBy(String id, String text) {
        attributes.put(
                "aria-describedby",
                BuiltInTheme.join(attributes.getOrDefault("aria-describedby", given("aria-describedby")), id));
        page.ids().describeLater(id, () -> text);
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
            hidden().writeConstant(formNode, '_' + formNode.name(), "on");
            offer(shown -> shown.addFlag(FieldFlag.CLEARABLE));
        }
    }

    /** One {@code String} holds several chosen options with commas between them. */
    void joinOptionsIfText() {
        if (formNode.shape().type() == String.class) {
            formNode.choices().splitAtCommas();
            if (isEnabled() && page.htmlForm().first(HtmlForm.Once.MARKED, formNode)) {
                metadata(MetadataField.JOINED, "");
            }
        }
    }

    void setValue(String text, String type) {
        set("value", page.processed(formNode.name(), text, type));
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
            hidden().metadata(formNode, metadata, text);
        }
    }

    /** Notes that the control posts a value, and names that value's type where the binder cannot know it. */
    void posts() {
        if (isEnabled()) {
            page.htmlForm().count(formNode);
        }
        String type = formNode.isUntyped() && !formNode.is(NodeType.LIST) ? typeName() : null;
        if (type != null) {
            metadata(MetadataField.TYPE, type);
        }
    }

    void requireIfConstrained() {
        if (formNode.constraints().refusesBlank(formNode.shape().type() == String.class)
                && !formNode.mayBeLeftBlank()) {
            constrain("required", "");
        }
    }

    private @Nullable String typeName() {
        FieldOutcome posted = formNode.posted();
        if (posted != null && posted.wasRejected()) {
            Class<?> named = AnyShape.typeNamed(posted.read(MetadataField.TYPE));
            return named == null ? null : named.getSimpleName();
        }
        return AnyShape.nameOf(
                "checkbox".equals(attributes.get("type")) && formNode.value() == null
                        ? (Object) false
                        : formNode.value());
    }

    private void describeBy(String ids) {
        String authors = given("aria-describedby");
        attributes.put("aria-describedby", authors == null ? ids : authors + " " + ids);
    }

    private void identify(boolean hasErrors) {
        String authors = given("id");
        if (authors == null) {
            attributes.put("id", page.ids().next(formNode));
            return;
        }
        if (hasErrors && !page.ids().of(formNode).any() && !authors.equals(formNode.id())) {
            // The summary links to the id that the control would have had.
            before.open("span", "id", formNode.id()).close("span");
        }
        page.ids().of(formNode).override(authors);
    }

    private String naturalType(@Nullable Object option) {
        Shape shape = formNode.shape();
        if (ControlChecks.isFiles(formNode)) {
            return "file";
        }
        boolean box = (shape.isBoolean() && !formNode.isKey()) || (formNode.is(NodeType.LIST) && option != null);
        return plain ? "text" : box ? "checkbox" : TextControl.naturalType(formNode);
    }

    /** What the user typed here in a post whose seal could not be verified; null if there is none, or the control is not editable. */
    @Nullable
    List<String> unverifiedTexts() {
        return formNode.form().unverified() != null
                        && isEnabled()
                        && given("readonly") == null
                        && !"hidden".equalsIgnoreCase(given("type"))
                ? UnverifiedText.of(formNode)
                : null;
    }
}
