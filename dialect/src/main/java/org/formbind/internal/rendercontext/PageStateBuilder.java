package org.formbind.internal.rendercontext;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.formbind.internal.formtree.Ancestors;
import org.formbind.internal.formtree.FormModel;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.RenderedField;
import org.formbind.internal.state.Seal;
import org.formbind.internal.state.StatePart;
import org.jspecify.annotations.Nullable;

/**
 * Builds the page state of one {@code form} element, or of the controls outside any form. Each outermost collection
 * gets a part of its own, so that a fragment with its rows is complete. The rest is written before the closing tag.
 */
public final class PageStateBuilder {
    private final SealWriter seals;
    private final boolean inForm;

    /** Tells this form's parts from those of any other, in this response or another. */
    private final String name;

    private final Set<Target> targets = new LinkedHashSet<>(0);
    private final Map<String, @Nullable Object> formObjects = new LinkedHashMap<>(0);

    private @Nullable String objectName;

    private StatePartBuilder main = new StatePartBuilder();
    private @Nullable StatePartBuilder collectionPart;
    private @Nullable FormNode openCollection;

    private @Nullable Target ownTarget;
    private boolean merges;
    private boolean tagged;

    /** How many targets there were when the last part was written; -1 before the first. */
    private int targetsWritten = -1;

    /** Somewhere that the form can be sent. A null action is the page's own address. */
    record Target(@Nullable String action, boolean post) {}

    PageStateBuilder(SealWriter seals, boolean inForm, String name, boolean merges) {
        this.seals = seals;
        this.inForm = inForm;
        this.name = name;
        this.merges = merges;
    }

    public boolean merges() {
        return merges;
    }

    /** For {@code bind:merge}, which is a tag of Formbind's too: Spring's binder would not merge. */
    public void setMerges(boolean merges) {
        this.merges = merges;
        tagged |= merges;
    }

    /** Notes that the form has one of Formbind's tags. */
    public void noteOwnTag() {
        tagged = true;
    }

    /** Notes a model attribute that the form selects, or that a {@code th:field} names. */
    public void addFormObject(String attribute, @Nullable Object value) {
        formObjects.put(attribute, value);
    }

    /** Notes the model attribute that the form's {@code th:object} names. */
    public void select(String attribute, @Nullable Object value) {
        objectName = attribute;
        addFormObject(attribute, value);
    }

    @Nullable
    String objectName() {
        return objectName;
    }

    /** Notes the form's own action and method. */
    public void setAction(@Nullable String action, boolean post) {
        ownTarget = new Target(action, post);
        targets.add(ownTarget);
    }

    public void addTarget(@Nullable String action, boolean post) {
        targets.add(new Target(action, post));
    }

    /** Notes a submit button that has an address or a method of its own. A form that is not known yet is taken to post. */
    public void addButton(@Nullable String action, @Nullable String method) {
        addTarget(
                action != null || ownTarget == null ? action : ownTarget.action,
                method != null ? method.equalsIgnoreCase("post") : ownTarget == null || ownTarget.post);
    }

    /** The part that is being filled in. */
    public StatePartBuilder statePart() {
        return collectionPart != null ? collectionPart : main;
    }

    /** Starts a part for a collection, unless it lies inside another or in a row. */
    public void open(FormNode collection) {
        if (collectionPart == null
                && !isSearch()
                && !collection.isInTemplate()
                && (!inForm || Ancestors.of(collection).stream().allMatch(step -> step.rowPosition() == null))) {
            if (inForm) {
                // The form's own part has the version, and under a seal it insists on this one.
                RenderedField placeholder = main.at(collection);
                if (seals.isSealing() && collection.rows().size() > 0) {
                    placeholder.addFlag(FieldFlag.IN_OTHER_PART);
                }
            }
            collectionPart = new StatePartBuilder();
            openCollection = collection;
        }
    }

    /** Ends a collection, and returns its part if it has one. */
    @Nullable
    StatePartBuilder close(FormNode collection) {
        StatePartBuilder closed = collection.equals(openCollection) ? collectionPart : null;
        if (closed != null) {
            collectionPart = null;
            openCollection = null;
        }
        return closed;
    }

    /** The field's value for a collection's part. */
    String encode(StatePartBuilder part) {
        return encode(part, false, inForm ? Set.of() : targets);
    }

    /** The field's value for what is left, which starts afresh; null if there is nothing to say. */
    public @Nullable String finish() {
        StatePartBuilder statePart = main;
        main = new StatePartBuilder();
        boolean needed = inForm
                ? tagged || (isSealed(statePart) && seals.anyLeadsToThisHost(targets))
                : !statePart.forms().isEmpty()
                        || (seals.isSealing()
                                && ((!statePart.isEmpty() && seals.isFragment())
                                        || (targetsWritten >= 0 && targetsWritten < targets.size())));
        return needed ? encode(statePart, inForm, targets) : null;
    }

    /** The field's value for the controls and buttons that name this form from outside it. */
    String encodeForOutsideControls(StatePartBuilder part, @Nullable PageStateBuilder buttons) {
        return encode(part, false, buttons == null ? Set.of() : buttons.targets);
    }

    /** A GET form changes nothing. */
    private boolean isSearch() {
        return inForm && targets.stream().noneMatch(Target::post);
    }

    /** With a secret every form is signed, but for a search whose handler is known to ask for no seal. */
    private boolean isSealed(StatePartBuilder statePart) {
        return seals.isSealing()
                && (!isSearch()
                        || Stream.concat(
                                        formObjects.keySet().stream(),
                                        statePart.forms().stream().map(FormModel::name))
                                .anyMatch(form -> seals.mayBeAskedFor(form, targets)));
    }

    private String encode(StatePartBuilder statePart, boolean closes, Set<Target> addresses) {
        targetsWritten = targets.size();
        boolean sealed = isSealed(statePart);
        // The address of a search is to stay short.
        RenderedField root = isSearch() && !sealed ? new RenderedField("") : statePart.root();
        Set<StatePart.Trait> traits = EnumSet.allOf(StatePart.Trait.class);
        traits.removeIf(trait -> !has(trait, statePart, closes));
        Map<String, @Nullable Object> objects = new LinkedHashMap<>(closes ? formObjects : Map.of());
        statePart.forms().forEach(form -> objects.put(form.name(), form.root().value()));
        List<String> stamps = statePart.forms().stream()
                .filter(form -> form.isRedisplayed() && !isSearch())
                .map(form -> FieldNames.stampOf(form.root().value()))
                .toList();
        Seal seal = sealed ? seals.sealFor(name, addresses, objects) : null;
        return new StatePart(traits, List.copyOf(objects.keySet()), stamps, root, seal).encode(seals.secrets());
    }

    private boolean has(StatePart.Trait trait, StatePartBuilder part, boolean closes) {
        return switch (trait) {
            case MAIN -> closes;
            case FRAGMENT -> !inForm || (closes && seals.anyDependsOnUnknownPage(targets));
            case TAGGED -> tagged || (!closes && !part.forms().isEmpty());
            case MERGE -> merges;
            case AFTER_STATELESS_POST ->
                part.forms().stream().anyMatch(form -> form.post().isPageUnknown());
            case POSTPONED_CONFLICTS ->
                part.forms().stream().anyMatch(form -> form.post().postponesConflicts());
            case SEARCH -> isSearch();
            case BLANK_OBJECT -> seals.showsBlankObject();
        };
    }
}
