package org.formbind.internal.page;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.place.Form;
import org.formbind.internal.place.Lineage;
import org.formbind.internal.place.Place;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.RenderedField;
import org.formbind.internal.state.StatePart;
import org.jspecify.annotations.Nullable;

/**
 * Builds the page state of one {@code form} element, or of what stands outside any. Each outermost collection has a part of its
 * own, which goes wherever htmx takes its rows. The rest is written as the element closes.
 */
public final class Dossier {
    private final SealWriter seals;
    private final boolean inForm;

    /** Tells this form's parts from those of any other, in this response or another. */
    private final String name;

    private final Set<Target> targets = new LinkedHashSet<>(0);
    private final Map<String, @Nullable Object> formObjects = new LinkedHashMap<>(0);

    private Sheet main = new Sheet();
    private @Nullable Sheet inner;
    private @Nullable Place innerCollection;

    private @Nullable Target own;
    private boolean merges;
    private boolean tagged;

    /** How many targets there were when the last part was written; -1 before the first. */
    private int written = -1;

    /** Somewhere that the form can be sent. A null action is the page's own address. */
    record Target(@Nullable String action, boolean post) {}

    Dossier(SealWriter seals, boolean inForm, String name, boolean merges) {
        this.seals = seals;
        this.inForm = inForm;
        this.name = name;
        this.merges = merges;
    }

    public boolean merges() {
        return merges;
    }

    public void setMerges(boolean merges) {
        this.merges = merges;
    }

    /** Notes that the form has one of Formbind's tags. */
    public void tag() {
        tagged = true;
    }

    /** Notes a model attribute that the form selects, or that a {@code th:field} names. */
    public void addFormObject(String attribute, @Nullable Object value) {
        formObjects.put(attribute, value);
    }

    /** Notes the form's own action and method. */
    public void setAction(@Nullable String action, boolean post) {
        own = new Target(action, post);
        targets.add(own);
    }

    public void addTarget(@Nullable String action, boolean post) {
        targets.add(new Target(action, post));
    }

    /** Notes a submit button that has an address or a method of its own. A form that is not known yet is taken to post. */
    public void addButton(@Nullable String action, @Nullable String method) {
        addTarget(
                action != null || own == null ? action : own.action,
                method != null ? method.equalsIgnoreCase("post") : own == null || own.post);
    }

    /** The part that is being filled in. */
    public Sheet sheet() {
        return inner != null ? inner : main;
    }

    /** Starts a part for a collection, unless it lies inside another or in a row. */
    void open(Place collection) {
        if (inner == null
                && !isSearch()
                && !collection.isInTemplate()
                && (!inForm || Lineage.of(collection).stream().allMatch(step -> step.slot() == null))) {
            if (inForm) {
                // The form's own part has the version, and under a seal it insists on this one.
                RenderedField stub = main.at(collection);
                if (seals.areOn() && collection.rows().size() > 0) {
                    stub.mark(FieldFlag.IN_OTHER_PART);
                }
            }
            inner = new Sheet();
            innerCollection = collection;
        }
    }

    /** Ends a collection, and returns its part if it has one. */
    @Nullable
    Sheet close(Place collection) {
        Sheet closed = collection.equals(innerCollection) ? inner : null;
        if (closed != null) {
            inner = null;
            innerCollection = null;
        }
        return closed;
    }

    /** The field's value for a collection's part. */
    String encode(Sheet part) {
        return encode(part, false, inForm ? Set.of() : targets);
    }

    /** The field's value for what is left, which starts afresh; null if there is nothing to say. */
    public @Nullable String finish() {
        Sheet sheet = main;
        main = new Sheet();
        boolean needed = inForm
                ? tagged || (seals.areOn() && seals.leadHere(targets) && (!isSearch() || !formObjects.isEmpty()))
                : !sheet.forms().isEmpty()
                        || (seals.areOn()
                                && ((!sheet.isEmpty() && seals.isFragment())
                                        || (written >= 0 && written < targets.size())));
        return needed ? encode(sheet, inForm, targets) : null;
    }

    /** The field's value for the controls and buttons that name this form from outside it. */
    String encodeRemote(Sheet part, @Nullable Dossier buttons) {
        return encode(part, false, buttons == null ? Set.of() : buttons.targets);
    }

    /** A GET form changes nothing. */
    private boolean isSearch() {
        return inForm && targets.stream().noneMatch(Target::post);
    }

    private String encode(Sheet sheet, boolean closes, Set<Target> addresses) {
        written = targets.size();
        if (isSearch() && !seals.areOn()) {
            // The address of a search is to stay short.
            sheet.root().clear();
        }
        Set<StatePart.Trait> traits = EnumSet.noneOf(StatePart.Trait.class);
        Map.of(
                        StatePart.Trait.MAIN,
                        closes,
                        StatePart.Trait.FRAGMENT,
                        !inForm || (closes && seals.dependOnUnknownPage(targets)),
                        StatePart.Trait.TAGGED,
                        tagged || (!closes && !sheet.forms().isEmpty()),
                        StatePart.Trait.MERGE,
                        merges,
                        StatePart.Trait.AFTER_STATELESS_POST,
                        sheet.forms().stream().anyMatch(Form::followsStatelessPost),
                        StatePart.Trait.POSTPONED_CONFLICTS,
                        sheet.forms().stream().anyMatch(Form::postponesConflicts),
                        StatePart.Trait.BLANK_OBJECT,
                        seals.showsBlankObject())
                .forEach((trait, holds) -> {
                    if (holds) {
                        traits.add(trait);
                    }
                });
        Map<String, @Nullable Object> objects = new LinkedHashMap<>(closes ? formObjects : Map.of());
        sheet.forms().forEach(form -> objects.put(form.name(), form.root().value()));
        List<String> stamps = sheet.forms().stream()
                .filter(Form::isRedisplayed)
                .map(form -> FieldNames.stampOf(form.root().value()))
                .toList();
        return new StatePart(
                        traits,
                        List.copyOf(objects.keySet()),
                        stamps,
                        sheet.root(),
                        seals.sealFor(name, addresses, objects))
                .encode(seals.secrets());
    }
}
