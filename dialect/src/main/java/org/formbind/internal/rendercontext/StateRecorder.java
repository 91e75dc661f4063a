package org.formbind.internal.rendercontext;

import static java.util.Objects.requireNonNullElseGet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.formbind.internal.formtree.Choices;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.name.RowAction;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/** Takes notes from the tags for the page state: what they render, and under a seal what a post may change. */
public final class StateRecorder {
    private final RenderContext page;

    private final Map<String, StatePartBuilder> remote = new LinkedHashMap<>(0);
    private final Map<String, PageStateBuilder> byId = new HashMap<>(0);
    private final Map<String, PageStateBuilder> lateTargets = new LinkedHashMap<>(0);
    private final boolean sealing;
    private int disabled;

    StateRecorder(RenderContext page, boolean sealing) {
        this.page = page;

        this.sealing = sealing;
    }

    public boolean isSealing() {
        return sealing;
    }

    /** Whether what is rendered now can be posted, and is to be sealed. */
    public boolean recordsPermissions() {
        return sealing && !isDisabled();
    }

    private boolean isDisabled() {
        return disabled > 0 || page.scope().around().fieldset() != null;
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

    /** Notes the start or the end of a disabled editor. */
    public void setDisabled(boolean inside) {
        disabled += inside ? 1 : -1;
    }

    /** Notes the form that controls outside it can name. */
    public void register(String id, PageStateBuilder form) {
        byId.putIfAbsent(id, form);
    }

    public boolean isRegistered(String id) {
        return byId.containsKey(id);
    }

    /** The part for the controls that are rendered now. {@code owner} is their {@code form} attribute. */
    public StatePartBuilder statePart(@Nullable String owner) {
        return namesAnotherForm(owner)
                ? remote.computeIfAbsent(owner, unused -> new StatePartBuilder())
                : page.htmlForm().pageState().statePart();
    }

    /** Where a button's own address is noted. One outside its form may come after that form's page state is written. */
    public PageStateBuilder targetsOf(@Nullable String owner) {
        return namesAnotherForm(owner)
                ? lateTargets.computeIfAbsent(owner, unused -> page.newPageState(false, owner))
                : page.htmlForm().pageState();
    }

    /** Whether a {@code form} attribute names another form than the one around the current tag. */
    private boolean namesAnotherForm(@Nullable String owner) {
        return owner != null && page.htmlForm().pageState() != byId.get(owner);
    }

    /** The part for one of Formbind's own tags. */
    public StatePartBuilder statePartFor(FormNode formNode, @Nullable String owner) {
        String form = owner != null ? owner : formNode.owner();
        if (form == null) {
            page.htmlForm().pageState().tag();
        }
        return statePart(form);
    }

    /** Where offers for a node go; null where none are needed. */
    public @Nullable RenderedField permissionsFor(FormNode formNode, @Nullable String owner) {
        return recordsPermissions()
                ? statePartFor(formNode, owner).at(formNode).addFlag(FieldFlag.RECORDED_BY_TAG)
                : null;
    }

    /** Notes a hidden field that must come back as it is: the node's own, or a metadata field of it. */
    public void lock(FormNode formNode, @Nullable MetadataField metadata, String text, @Nullable String owner) {
        RenderedField node = permissionsFor(formNode, owner);
        if (node != null) {
            (metadata == null ? node : node.open(metadata.word()).addFlag(FieldFlag.RECORDED_BY_TAG))
                    .offered()
                    .lock(ExactText.withPlainBreaks(text));
        }
    }

    /** Notes a box, a radio button or an option of a select. */
    public void option(Choices choices, String text, boolean enabled, @Nullable String owner) {
        FormNode formNode = choices.formNode();
        StatePartBuilder statePart = statePartFor(formNode, owner);
        RenderedField node = statePart.at(formNode);
        if (enabled && recordsPermissions()) {
            node.offered().addOption(text);
        }
        if (choices.holds(text)) {
            page.conflictMessages().noteReadable(formNode);
        }
        if (!choices.isMany()) {
            if (choices.contains(text)) {
                statePart.fingerprint(formNode, ControlFormat.TEXT, null);
            }
        } else if (!formNode.isInTemplate()) {
            FieldOutcome posted = formNode.posted();
            FieldOutcome.Rows rows = posted == null ? null : posted.collection();
            Set<Long> stored = rows == null ? null : rows.storedOptions();
            long fingerprint = Fingerprints.of(ControlFormat.TEXT, choices.spellingOf(text));
            node.addChosen(
                    fingerprint,
                    stored == null ? choices.holds(text) : stored.contains(fingerprint),
                    choices.holds(text));
        }
    }

    /** Notes that a collection is rendered as options. */
    public void options(Choices choices, @Nullable String owner) {
        statePartFor(choices.formNode(), owner)
                .at(choices.formNode())
                .addFlag(FieldFlag.CHOICES)
                .setTotal(choices.held().size());
        FieldOutcome posted = choices.formNode().posted();
        if (posted != null && posted.collection() != null) {
            posted.collection()
                    .removedOptions()
                    .forEach(fingerprint -> statePartFor(choices.formNode(), owner)
                            .at(choices.formNode())
                            .addChosen(fingerprint, true, false));
        }
    }

    /** Notes a chosen value that the author's options no longer have. Saving the page then takes it out. */
    public void cleared(Choices choices, String text, @Nullable String owner) {
        option(choices, text, false, owner);
    }

    /** Notes an option that the page has only because the object holds its value. */
    public void unlisted(FormNode formNode, String text, @Nullable String owner) {
        if (!formNode.isInTemplate()) {
            statePartFor(formNode, owner)
                    .at(formNode)
                    .open(RenderedField.UNLISTED)
                    .addChosen(Fingerprints.of(ControlFormat.TEXT, text), true, true);
        }
    }

    /** Notes a row button, or what the author allows a script to do in its place. */
    public void allow(RowAction.Verb verb, FormNode subject, String kind) {
        RenderedField node = permissionsFor(subject, null);
        if (node != null && verb == RowAction.Verb.ADD) {
            node.open(RenderedField.ADD).offered().addOption(kind);
        } else if (node != null) {
            node.addFlag(
                    verb == RowAction.Verb.REMOVE
                            ? FieldFlag.REMOVABLE
                            : verb == RowAction.Verb.COPY ? FieldFlag.COPYABLE : FieldFlag.MOVABLE);
        }
    }

    /** Notes which other collections have the same row templates. */
    public void setSite(FormNode collection, String site) {
        RenderedField node = permissionsFor(collection, null);
        if (node != null) {
            node.offered().setSite(site);
        }
    }

    /** Starts a collection whose rows are listed. */
    public void begin(FormNode collection) {
        page.htmlForm().pageState().open(collection);
    }

    /** Ends it, and returns the value of the field for its part; null if it has none of its own. */
    public @Nullable String end(FormNode collection, String site) {
        RenderedField node = statePartFor(collection, null).at(collection);
        if (!isDisabled()) {
            node.addFlag(FieldFlag.LISTED);
        }
        setSite(collection, site);
        FieldOutcome posted = collection.posted();
        for (RenderedField removed : posted == null ? List.<RenderedField>of() : posted.removed()) {
            if (node.child(removed.key()) == null) {
                node.add(removed);
            }
        }
        PageStateBuilder pageState = page.htmlForm().pageState();
        StatePartBuilder part = pageState.close(collection);
        if (part != null && namesAnotherForm(collection.owner())) {
            statePart(collection.owner()).absorb(part);
            return null;
        }
        return part == null ? null : pageState.encode(part);
    }

    /** The fields for controls and buttons outside their forms: each form's id, and a value. They start afresh. */
    public List<Map.Entry<String, String>> finishRemote() {
        List<Map.Entry<String, String>> fields = new ArrayList<>();
        lateTargets.keySet().forEach(id -> remote.computeIfAbsent(id, unused -> new StatePartBuilder()));
        remote.forEach((id, statePart) -> fields.add(Map.entry(
                id,
                requireNonNullElseGet(byId.get(id), () -> page.newPageState(false, id))
                        .encodeRemote(statePart, lateTargets.get(id)))));
        remote.clear();
        lateTargets.clear();
        return fields;
    }
}
