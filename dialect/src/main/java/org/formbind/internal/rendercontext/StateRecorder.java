package org.formbind.internal.rendercontext;

import static java.util.Objects.requireNonNullElseGet;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.formbind.internal.formtree.Choices;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.name.RowAction;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/** Records in the page state what the tags render, and for a seal what they offer. */
public final class StateRecorder {
    private final RenderContext page;

    private final Map<String, StatePartBuilder> partsForOtherForms = new LinkedHashMap<>(0);
    private final Map<String, PageStateBuilder> byId = new HashMap<>(0);
    private final Map<String, PageStateBuilder> lateTargets = new LinkedHashMap<>(0);
    private int disabled;

    StateRecorder(RenderContext page) {
        this.page = page;
    }

    /** Whether the form is sealed, and the controls that are rendered now are enabled. */
    public boolean recordsOffers() {
        return page.seals().isSealing() && !isDisabled();
    }

    private boolean isDisabled() {
        return disabled > 0 || page.scope().enclosing().fieldset() != null;
    }

    /** Notes the text of a hidden or read-only control. One inside a {@code template} element is posted only if a script copies it. */
    public void lock(RenderedField field, String text) {
        if (page.context().getElementStack().stream()
                .anyMatch(tag -> tag.getElementCompleteName().equalsIgnoreCase("template"))) {
            field.offered().addOption(text);
        } else {
            field.offered().lock(text);
        }
    }

    /** Renders a disabled editor. */
    public <T> T whileDisabled(Supplier<T> rendering) {
        disabled++;
        T result = rendering.get();
        disabled--;
        return result;
    }

    /** Starts the page state of a form. A loop may repeat a form with its id, and only the first of them is the one that the id names. */
    public PageStateBuilder startForm(@Nullable String id) {
        return id == null || byId.containsKey(id)
                ? page.newPageState(true, null)
                : byId.computeIfAbsent(id, first -> page.newPageState(true, first));
    }

    /** The part for the controls that are rendered now. {@code formId} is their {@code form} attribute. */
    public StatePartBuilder statePart(@Nullable String formId) {
        return namesAnotherForm(formId)
                ? partsForOtherForms.computeIfAbsent(formId, unused -> new StatePartBuilder())
                : page.pageState().statePart();
    }

    /** Where a button's own address is noted. One outside its form may come after that form's page state is written. */
    public PageStateBuilder targetsOf(@Nullable String formId) {
        return namesAnotherForm(formId)
                ? lateTargets.computeIfAbsent(formId, unused -> page.newPageState(false, formId))
                : page.pageState();
    }

    /** Whether a {@code form} attribute names another form than the one around the current tag. */
    private boolean namesAnotherForm(@Nullable String formId) {
        return formId != null && page.pageState() != byId.get(formId);
    }

    /** The same for a node that one of Formbind's own tags renders. */
    public StatePartBuilder statePartFor(FormNode node, @Nullable String formId) {
        String form = formId != null ? formId : node.formId();
        if (form == null) {
            page.pageState().noteOwnTag();
        }
        return statePart(form);
    }

    /** The field of such a node in that part. */
    public RenderedField fieldFor(FormNode node, @Nullable String formId) {
        return statePartFor(node, formId).at(node);
    }

    /** The page state's field on which to record what a node's control offers; null unless {@link #recordsOffers}. */
    public @Nullable RenderedField sealedField(FormNode node, @Nullable String formId) {
        return recordsOffers() ? fieldFor(node, formId).addFlag(FieldFlag.RECORDED_BY_TAG) : null;
    }

    /** Notes for a seal what the user may do with a field or a row. */
    public void offer(FormNode node, @Nullable String formId, FieldFlag permission) {
        RenderedField rendered = sealedField(node, formId);
        if (rendered != null) {
            rendered.addFlag(permission);
        }
    }

    /** Notes for a seal a text that a field, or one that lies right under it, may post. */
    public void offer(FormNode node, @Nullable String formId, @Nullable String under, String text) {
        RenderedField rendered = sealedField(node, formId);
        if (rendered != null) {
            (under == null ? rendered : rendered.open(under)).offered().addOption(text);
        }
    }

    /** Notes a hidden field that must come back as it is: the node's own, or a metadata field of it. */
    public void lock(FormNode node, @Nullable MetadataField metadata, String text, @Nullable String formId) {
        RenderedField rendered = sealedField(node, formId);
        if (rendered != null) {
            (metadata == null ? rendered : rendered.open(metadata.word()).addFlag(FieldFlag.RECORDED_BY_TAG))
                    .offered()
                    .lock(ExactText.withPlainBreaks(text));
        }
    }

    /** Notes a box, a radio button or an option of a select. */
    public void option(Choices choices, String text, boolean enabled, @Nullable String formId) {
        FormNode node = choices.node();
        RenderedField rendered = fieldFor(node, formId);
        // Unless the form merges, a box that is left empty takes its option out, whoever has chosen that meanwhile.
        boolean removes = choices.isMany() && !page.pageState().merges();
        if (enabled && (page.seals().isSealing() || removes) && !isDisabled()) {
            rendered.offered().addOption(text);
        }
        if (choices.holds(text)) {
            page.conflictMessages().noteReadable(node);
        }
        if (!choices.isMany() && choices.contains(text)) {
            statePartFor(node, formId).fingerprint(node, ControlFormat.TEXT, null);
        } else if (choices.isMany() && !node.isInTemplate()) {
            rendered.addChosen(
                    Fingerprints.ofOption(choices.spellingOf(text)), choices.isStored(text), choices.holds(text));
        }
    }

    /**
     * Notes an enabled option of a single select. If none is for the stored value, a browser posts the first, and that is no edit. It is
     * one where a refresh has taken the user's choice away.
     */
    public void firstOption(Choices choices, String text, @Nullable String formId) {
        FormNode node = choices.node();
        RenderedField rendered = fieldFor(node, formId);
        if (page.pageState().merges()
                && !node.isInTemplate()
                && !Fingerprints.revealsValue(rendered.fingerprint(true))
                && choices.held().stream().noneMatch(choices::wasOffered)) {
            rendered.open(RenderedField.FIRST_OPTION).setFingerprint(ControlFormat.TEXT, text);
        }
    }

    /** Notes that a collection is rendered as options. */
    public void options(Choices choices, @Nullable String formId) {
        RenderedField rendered = fieldFor(choices.node(), formId);
        rendered.addFlag(FieldFlag.CHOICES).setTotal(choices.held().size());
        choices.removed().forEach(fingerprint -> rendered.addChosen(fingerprint, true, false));
    }

    /** Notes an option that the page has only because the object holds its value. */
    public void unlisted(FormNode node, String text, @Nullable String formId) {
        if (!node.isInTemplate()) {
            fieldFor(node, formId).open(RenderedField.UNLISTED).addChosen(Fingerprints.ofOption(text), true, true);
        }
    }

    /** Notes a row button, or what the author allows a script to do in its place. */
    public void allow(RowAction.Verb verb, FormNode subject, String kind) {
        switch (verb) {
            case ADD -> offer(subject, null, RenderedField.ADD, kind);
            case REMOVE -> offer(subject, null, FieldFlag.REMOVABLE);
            case COPY -> offer(subject, null, FieldFlag.COPYABLE);
            default -> offer(subject, null, FieldFlag.MOVABLE);
        }
    }

    /** Notes which other collections have the same row templates. */
    public void setTemplateId(FormNode collection, String templateId) {
        RenderedField rendered = sealedField(collection, null);
        if (rendered != null) {
            rendered.offered().setTemplateId(templateId);
        }
    }

    /** Ends a collection. Returns its own part of the page state, encoded, or null if it has none. */
    public @Nullable String end(FormNode collection, String templateId) {
        RenderedField rendered = fieldFor(collection, null);
        if (!isDisabled()) {
            rendered.addFlag(FieldFlag.LISTED);
        }
        setTemplateId(collection, templateId);
        for (RenderedField removed : collection.rows().removed()) {
            if (rendered.child(removed.key()) == null) {
                rendered.add(removed);
            }
        }
        StatePartBuilder part = page.pageState().close(collection);
        if (part != null && namesAnotherForm(collection.formId())) {
            statePart(collection.formId()).absorb(part);
            return null;
        }
        return part == null ? null : page.pageState().encode(part);
    }

    /** Gives the writer a form's id and a value for each form that has controls or buttons outside it. Those parts start afresh. */
    public void finishOtherForms(BiConsumer<String, String> writer) {
        lateTargets.keySet().forEach(id -> partsForOtherForms.computeIfAbsent(id, unused -> new StatePartBuilder()));
        partsForOtherForms.forEach((id, part) -> {
            PageStateBuilder form = requireNonNullElseGet(byId.get(id), () -> page.newPageState(false, id));
            writer.accept(id, form.encodeForOutsideControls(part, lateTargets.get(id)));
        });
        partsForOtherForms.clear();
        lateTargets.clear();
    }
}
