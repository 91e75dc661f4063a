package org.formbind.internal.htmlwriter;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.formbind.internal.formtree.Ancestors;
import org.formbind.internal.formtree.Choices;
import org.formbind.internal.formtree.ControlChecks;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.UnverifiedText;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.rendercontext.ElementIds;
import org.formbind.internal.rendercontext.FieldView;
import org.formbind.internal.rendercontext.HtmlForm;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shape.Sort;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.RenderedField;
import org.formbind.internal.theme.BuiltInTheme;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.ObjectError;

/**
 * Builds an {@code input}, {@code select} or {@code textarea} for a node: its attributes, and the hidden fields that go
 * before it.
 */
public final class Control {
    final RenderContext page;
    final FormNode node;
    private final Function<String, @Nullable String> authored;
    private final Attributes attributes = new Attributes();
    private final Markup before;
    private final @Nullable String formId;
    private final boolean enabled;
    private @Nullable Markup notice;
    private boolean describedBySummary;
    private boolean plain;

    /** Starts a control. {@code authored} looks up the author's attributes, and returns "" for one that has no value. */
    public Control(RenderContext page, FormNode node, Function<String, @Nullable String> authored) {
        this(page, node, authored, new Markup());
    }

    /** The same, writing into this empty markup. */
    public Control(RenderContext page, FormNode node, Function<String, @Nullable String> authored, Markup before) {
        this.before = before;
        this.page = page;
        this.node = node;
        this.authored = authored;
        this.formId = authored("form");
        this.enabled = authored("disabled") == null;
        if (formId != null) {
            // The hidden fields of the rows around it have to go to the same form.
            Ancestors.of(node).stream()
                    .filter(step -> step.rowPosition() != null)
                    .forEach(row -> row.owner().setFormId(requireNonNull(formId)));
        }
        attributes.put("name", node.name());
        List<ObjectError> errors = node.form().errors().shownAt(node);
        identify(!errors.isEmpty());
        if (!errors.isEmpty()) {
            attributes.put("aria-invalid", "true");
            describeBy(ElementIds.ofErrors(node));
        }
        if (isEnabled()) {
            node.setRendered(true);
            page.shown().add(node);
            if (isEditable()) {
                ControlWarnings.check(page, node);
            }
            if (node.isInRow() && !node.isInTemplate()) {
                // On Back a browser restores what was typed by the control's name, which another row may have by then.
                setUnlessAuthored("autocomplete", "off");
            }
            hidden().writeForAncestors(node);
            if (node.shape().isLeaf()) {
                hidden().kind(node);
            }
            if (!"hidden".equals(authored("type")) && page.takeFocus(node, null)) {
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
        String items = page.ids().inSummary(node.form().errors().shownAt(node));
        if (!items.isEmpty()) {
            attributes.remove("aria-describedby");
            describeBy(items);
            describedBySummary = true;
        }
    }

    /** The attributes to set, not yet escaped. */
    public Map<String, String> attributes() {
        return attributes;
    }

    public FormNode node() {
        return node;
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
        String named = authored("type");
        String type = named != null ? named.toLowerCase(Locale.ROOT) : naturalType(option);
        set("type", type);
        if (named == null && authored("readonly") == null && node.shape().asBean() != null) {
            EntityMarkup.warnOfMissingOptions(page, node);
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
            Supplier<String> text = () -> String.join(" ", new FieldView(page, node).getErrors());
            page.ids().promiseDescription(ElementIds.ofErrors(node), text);
        }
        return this;
    }

    /** What asks for a file again; null for any other control. */
    public @Nullable Markup notice() {
        return notice;
    }

    /** Ends an {@code input}, and returns its tag with the fields before it. */
    public Markup input() {
        before.open("input", attributes);
        return notice == null ? before : before.add(notice);
    }

    /** The same for a {@code select} or {@code textarea}. */
    Markup element(String name, Markup content) {
        return before.open(name, attributes).add(content).close(name);
    }

    /** Makes it a {@code textarea}, and returns its content. */
    public Markup asTextarea() {
        return new TextControl(this).textarea();
    }

    /** Makes it a {@code select}, and returns what its options need to know. */
    public Choices asSelect() {
        Choices choices = node.choices();
        if (choices.isMany()) {
            if (!plain) {
                set("multiple", "");
            }
            if (isEnabled()) {
                hidden().writeOptionsMarker(choices);
                page.recorder().fieldFor(node, formId).addFlag(FieldFlag.SORTABLE);
            }
        } else {
            if (isEnabled()) {
                ControlChecks.checkSingle(node);
            }
            if (authored("multiple") == null) {
                offer(FieldFlag.SINGLE_CHOICE);
            } else {
                joinOptionsIfText();
                writeMarker();
            }
            requireIfConstrained();
        }
        countAsPosted();
        return choices;
    }

    /** Makes it a {@code select} that posts the value's kind. */
    void asChooserOfKind(String name) {
        set("name", name);
        if (isEnabled()) {
            page.htmlForm().claim(HtmlForm.Once.KIND, node);
            page.htmlForm().count(node);
        }
        page.recorder().statePartFor(node, formId).kindOf(node);
    }

    public @Nullable String formId() {
        return formId;
    }

    /**
     * Records in the page state that the control shows the node's value. {@code text} is null unless it is known to be
     * that value's text.
     */
    public void recordShown(ControlFormat format, @Nullable String text) {
        page.recorder().statePartFor(node, formId).fingerprint(node, format, text);
        if (format.revealsValue()) {
            page.conflictMessages().noteReadable(node);
        }
    }

    /**
     * Records for a seal what the control can post. It does nothing if there is no seal, or if the control is disabled.
     */
    public void recordOffer(Consumer<RenderedField> recording) {
        RenderedField rendered = isEnabled() ? page.recorder().sealedField(node, formId) : null;
        if (rendered != null) {
            recording.accept(rendered);
        }
    }

    public void offer(FieldFlag permission) {
        recordOffer(rendered -> rendered.addFlag(permission));
    }

    void describeAlsoBy(String id, String text) {
        describeBy(id);
        page.ids().promiseDescription(id, () -> text);
    }

    @Nullable
    String authored(String attribute) {
        return authored.apply(attribute);
    }

    void set(String attribute, String value) {
        attributes.put(attribute, value);
    }

    /** Sets an attribute unless the author has. */
    void setUnlessAuthored(String attribute, @Nullable String value) {
        if (value != null && authored(attribute) == null) {
            attributes.put(attribute, value);
        }
    }

    /** Suggests an attribute by which the browser checks the value. */
    void constrain(String attribute, @Nullable String value) {
        if (!plain) {
            setUnlessAuthored(attribute, value);
        }
    }

    /** A box or select posts nothing if nothing is chosen, so Spring's marker says that it is on the form. */
    void writeMarker() {
        if (isEnabled()) {
            hidden().writeConstant(node, '_' + node.name(), "on");
            offer(FieldFlag.CLEARABLE);
        }
    }

    /** One {@code String} holds several chosen options with commas between them. */
    void joinOptionsIfText() {
        if (node.shape().type() == String.class) {
            node.choices().splitAtCommas();
            if (isEnabled() && page.htmlForm().claim(HtmlForm.Once.MARKED, node)) {
                metadata(MetadataField.JOINED, "");
            }
        }
    }

    void setValue(String text, String type) {
        set("value", page.processed(node.name(), text, type));
    }

    public boolean isEnabled() {
        return enabled;
    }

    HiddenFields hidden() {
        return new HiddenFields(page, before, formId);
    }

    /** Writes a field under the control's name. A disabled control has none. */
    void metadata(MetadataField metadata, String text) {
        if (isEnabled()) {
            hidden().metadata(node, metadata, text);
        }
    }

    /** Notes that the control posts a value, and names that value's type where the binder cannot know it. */
    void countAsPosted() {
        if (isEnabled()) {
            page.htmlForm().count(node);
        }
        String type = node.isUntyped() && !node.is(Sort.LIST) ? typeName() : null;
        if (type != null) {
            metadata(MetadataField.TYPE, type);
        }
    }

    void requireIfConstrained() {
        if (node.constraints().refusesBlank(node.shape().type() == String.class) && !node.mayBeLeftBlank()) {
            constrain("required", "");
        }
    }

    private @Nullable String typeName() {
        if (node.wasRejected()) {
            Class<?> named = AnyShape.typeNamed(node.posted(MetadataField.TYPE));
            return named == null ? null : named.getSimpleName();
        }
        return AnyShape.nameOf(
                "checkbox".equals(attributes.get("type")) && node.value() == null ? (Object) false : node.value());
    }

    private void describeBy(String ids) {
        String earlier = attributes.getOrDefault("aria-describedby", authored("aria-describedby"));
        attributes.put("aria-describedby", BuiltInTheme.join(earlier, ids));
    }

    private void identify(boolean hasErrors) {
        String authors = authored("id");
        if (authors == null) {
            attributes.put("id", page.ids().next(node));
            return;
        }
        // In a grid the element takes a place, which markup that was written for th:field does not expect.
        boolean wanted =
                !page.settings().writesThymeleafMarkup() || page.ids().linked().contains(node.id());
        if (hasErrors && wanted && !page.ids().of(node).any() && !authors.equals(node.id())) {
            // The summary links to the id that the control would have had.
            before.open("span", "id", node.id()).close("span");
        }
        page.ids().of(node).override(authors);
    }

    private String naturalType(@Nullable Object option) {
        Shape shape = node.shape();
        if (ControlChecks.isFiles(node)) {
            return "file";
        }
        boolean box = (shape.isBoolean() && !node.isKey()) || (node.is(Sort.LIST) && option != null);
        return plain ? "text" : box ? "checkbox" : TextControl.naturalType(node);
    }

    /** What the user typed here in a post whose seal could not be verified; null if there is none, or the control is not editable. */
    @Nullable
    List<String> unverifiedTexts() {
        return node.form().post().unverified() != null && isEditable() ? UnverifiedText.of(node) : null;
    }

    /** Whether the user can change what it posts. */
    boolean isEditable() {
        return enabled && authored("readonly") == null && !"hidden".equalsIgnoreCase(authored("type"));
    }
}
