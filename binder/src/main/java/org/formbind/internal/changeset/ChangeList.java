package org.formbind.internal.changeset;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.formbind.internal.name.ErrorPaths;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.result.PostChanges;
import org.formbind.internal.result.PostChanges.Entry;
import org.formbind.internal.shape.Contents;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;

/**
 * Lists what an applied changeset has changed, in the order of the page.
 *
 * @param entries those that have been found so far
 */
public record ChangeList(Shapes shapes, UnaryOperator<@Nullable Object> standIns, List<Entry> entries) {

    /** The changes at and below a field. {@code standIns} gives what the bound object holds in place of a value that was written. */
    public static List<Entry> of(FieldChange field, Shapes shapes, UnaryOperator<@Nullable Object> standIns) {
        ChangeList list = new ChangeList(shapes, standIns, new ArrayList<>());
        list.add(field, field.path());
        return list.entries;
    }

    /** {@code formerPath} is the path that the value had before rows were moved or removed. */
    private void add(FieldChange field, String formerPath) {
        Change change = field.change();
        boolean refused = field.state() == FieldOutcome.State.REJECTED && change instanceof Change.Value;
        if (change instanceof Change.Value || (change instanceof Change.Bean && field.isReplaced())) {
            Object old = field.valueBefore();
            if (!refused && !isSame(old, valueOf(field), field)) {
                entries.add(new Entry(PostChanges.Type.CHANGED, field.path(), old, valueOf(field)));
            }
        }
        if (change instanceof Change.Bean && !(field.isReplaced() && field.current() == null)) {
            field.members().stream()
                    .sorted(Comparator.comparingInt(placeOnPage(field)))
                    .forEach(member -> add(member, FieldNames.member(formerPath, member.name())));
        } else if (change instanceof Change.Content content) {
            addWhole(field, content.before(), Contents.copyOf(valueOf(field)));
        } else if (change instanceof Change.Rows rows && areChosenTogether(field, rows.rows())) {
            List<@Nullable Object> chosen = held(rows.rows()).stream()
                    .<@Nullable Object>map(row -> standIns.apply(row.appliedAs()))
                    .toList();
            List<?> stored = rows.rows().storedValues();
            boolean set = valueOf(field) instanceof Set;
            addWhole(field, set ? new LinkedHashSet<>(stored) : stored, set ? new LinkedHashSet<>(chosen) : chosen);
        } else if (change instanceof Change.Rows rows) {
            addRows(field, rows.rows(), formerPath);
        }
    }

    private void addWhole(FieldChange collection, @Nullable Object old, @Nullable Object now) {
        if (!Objects.equals(comparable(old), comparable(now))
                && !(ObjectUtils.isEmpty(old) && ObjectUtils.isEmpty(now))) {
            entries.add(new Entry(PostChanges.Type.CHANGED, collection.path(), old, now));
        }
    }

    /** An entry that is renamed counts as removed and added. */
    private void addRows(FieldChange collection, RowMatches matches, String formerPath) {
        boolean map = valueOf(collection) instanceof Map;
        List<RowMatch> rows = held(matches);
        int[] former = rows.stream()
                .mapToInt(row -> !map || Objects.equals(row.storedKey(), row.appliedAs()) ? row.storedPosition() : -1)
                .toArray();
        boolean[] unmoved = UnmovedRows.among(former);
        BitSet removed = new BitSet();
        removed.set(0, matches.storedValues().size());
        Arrays.stream(former).filter(position -> position >= 0).forEach(removed::clear);
        for (int i = 0; i < rows.size(); i++) {
            RowMatch row = rows.get(i);
            FieldChange value = row.valueChange();
            String path = ErrorPaths.element(collection.path(), map ? requireNonNull(row.appliedAs()) : i);
            if (former[i] < 0) {
                entries.add(new Entry(
                        PostChanges.Type.ADDED, path, null, value == null ? row.appliedAs() : valueOf(value)));
                continue;
            }
            if (unmoved[i]) {
                addRemoved(matches, removed, former[i], formerPath);
            } else if (keepsOrder(valueOf(collection))) {
                entries.add(new Entry(PostChanges.Type.MOVED, path, former[i], i));
            }
            if (value != null) {
                add(value, ErrorPaths.element(formerPath, map ? requireNonNull(row.storedKey()) : former[i]));
            }
        }
        addRemoved(matches, removed, Integer.MAX_VALUE, formerPath);
    }

    /** Lists the removed rows that stood before a position, and takes them out of {@code removed}. */
    private void addRemoved(RowMatches matches, BitSet removed, int before, String formerPath) {
        for (int at = removed.nextSetBit(0); at >= 0 && at < before; at = removed.nextSetBit(at)) {
            Object subscript =
                    matches.storedKeys().isEmpty() ? at : matches.storedKeys().get(at);
            entries.add(new Entry(
                    PostChanges.Type.REMOVED,
                    ErrorPaths.element(formerPath, subscript),
                    matches.storedValues().get(at),
                    null));
            removed.clear(at);
        }
    }

    private @Nullable Object valueOf(FieldChange field) {
        return Shape.unwrap(standIns.apply(field.applied()));
    }

    /** A new object gets an empty text for a blank box, which the user did not enter. */
    private boolean isSame(@Nullable Object old, @Nullable Object now, FieldChange field) {
        return shapes.areSame(comparable(old), comparable(now))
                || (old == null && !field.isStored() && ("".equals(now) || Objects.equals(now, false)));
    }

    /** An entity, its proxy and its copy are one value. */
    private @Nullable Object comparable(@Nullable Object value) {
        if (value instanceof Collection<?> elements) {
            List<@Nullable Object> each =
                    elements.stream().<@Nullable Object>map(this::comparable).toList();
            return value instanceof Set ? new HashSet<>(each) : each;
        }
        String id = shapes.identityOf(value);
        return id == null ? value : List.of(id);
    }

    /** Whether the collection was posted as boxes, as a multiple select or in one text. */
    private static boolean areChosenTogether(FieldChange collection, RowMatches rows) {
        RenderedField rendered = collection.rendered();
        return rows.named() == 0
                && rows.storedKeys().isEmpty()
                && (collection.posted().hasInput()
                        || collection.posted().isMarked()
                        || (rendered != null && rendered.is(FieldFlag.CHOICES)));
    }

    private static List<RowMatch> held(RowMatches rows) {
        return rows.inFinalOrder().stream().filter(RowMatch::isInCollection).toList();
    }

    private static boolean keepsOrder(@Nullable Object collection) {
        return !(collection instanceof Set || collection instanceof Map)
                || collection instanceof LinkedHashSet
                || collection instanceof LinkedHashMap;
    }

    /** Packing changes the order of the post, so the page state counts first. */
    private static ToIntFunction<FieldChange> placeOnPage(FieldChange bean) {
        RenderedField rendered = bean.rendered();
        List<PostedField> posted = bean.posted().children();
        return member -> {
            int onPage = rendered == null ? -1 : rendered.find(member.posted().key());
            return onPage >= 0 ? onPage : (rendered == null ? 0 : rendered.size()) + posted.indexOf(member.posted());
        };
    }
}
