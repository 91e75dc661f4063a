package org.formbind.internal.conflict;

import static java.util.Objects.requireNonNull;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.formbind.internal.changeset.BindContext;
import org.formbind.internal.changeset.Change;
import org.formbind.internal.changeset.ChangeList;
import org.formbind.internal.changeset.Changeset;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.RowMatch;
import org.formbind.internal.changeset.ValueOrigin;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.result.PostChanges;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Proxies;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** Answers what a post changes and what its user has just edited, from the applied changeset. It does nothing until it is asked. */
public final class ChangesView implements PostChanges {

    private static final UserEdits SINCE_LAST_RENDERING = new UserEdits(true);

    private final BindContext context;
    private final Changeset changeset;
    private final UnaryOperator<@Nullable Object> standIns;
    private @Nullable IdentityHashMap<@Nullable Object, FieldChange> byOwner;

    /** {@code standIns} gives what the bound object holds in place of a value that was written. */
    public ChangesView(BindContext context, Changeset changeset, UnaryOperator<@Nullable Object> standIns) {
        this.context = context;
        this.changeset = changeset;
        this.standIns = standIns;
    }

    @Override
    public List<Entry> list() {
        return changesOf(changeset.root());
    }

    @Override
    public boolean justEdited(Object owner, String name) {
        FieldChange field = byOwner().get(Proxies.real(owner));
        FieldChange member = null;
        if (field != null && field.change() instanceof Change.Bean bean) {
            Property property = bean.shape().property(name);
            Assert.isTrue(
                    property != null,
                    () -> bean.shape().type().getSimpleName() + " has no property " + Quotes.of(name) + ".");
            member = bean.members().get(requireNonNull(property).position());
        } else if (field != null && field.change() instanceof Change.Rows rows) {
            member = rows.rows().posted().stream()
                    .filter(row -> name.equals(String.valueOf(row.key())))
                    .flatMap(row -> Stream.ofNullable(row.valueChange()))
                    .findFirst()
                    .orElse(null);
        }
        return member != null
                && member.state() != FieldOutcome.State.UNREAD
                && member.origin() != ValueOrigin.COPIED
                && isEdited(member);
    }

    /** A row that the script has added is in no page state, and is compared with the defaults of a new one. */
    private boolean isEdited(FieldChange member) {
        RenderedField rendered = context.knowsPage() ? member.rendered() : null;
        boolean known = rendered != null
                && (Fingerprints.formatOf(rendered.fingerprint(true)) != ControlFormat.UNKNOWN
                        || rendered.size() > 0
                        || rendered.is(FieldFlag.CHOICES)
                        || rendered.is(FieldFlag.LISTED));
        return known
                ? SINCE_LAST_RENDERING.in(rendered, member.posted())
                : !changesOf(member).isEmpty();
    }

    private List<Entry> changesOf(FieldChange field) {
        return ChangeList.of(field, context.target().shapes(), standIns);
    }

    private IdentityHashMap<@Nullable Object, FieldChange> byOwner() {
        if (byOwner == null) {
            IdentityHashMap<@Nullable Object, FieldChange> owners = new IdentityHashMap<>();
            changeset.objects().forEach(field -> owners.put(boundObjectOf(field), field));
            changeset.objects().forEach(field -> addCopy(field, owners));
            byOwner = owners;
        }
        return byOwner;
    }

    /** What was edited in a row was edited in the copy that a button has just made of it. */
    private void addCopy(FieldChange collection, Map<@Nullable Object, FieldChange> owners) {
        List<RowMatch> rows = collection.change() instanceof Change.Rows listed
                ? listed.rows().posted()
                : List.of();
        for (int i = 1; i < rows.size(); i++) {
            FieldChange copy = rows.get(i).valueChange();
            FieldChange original = rows.get(i - 1).valueChange();
            if (rows.get(i).copyOf() != null && copy != null && original != null) {
                owners.put(boundObjectOf(copy), original);
            }
        }
    }

    private @Nullable Object boundObjectOf(FieldChange field) {
        Object bound = Shape.unwrap(standIns.apply(field.applied()));
        return bound == null || field.change() instanceof Change.Value || !Proxies.isLoaded(bound)
                ? null
                : Proxies.real(bound);
    }
}
