package org.formbind.internal.place;

import static java.util.Objects.requireNonNull;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.result.RowOutcome;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Shape;
import org.jspecify.annotations.Nullable;

/** The rows of a list or map: those it lists, and those that a path picks beyond them. */
public final class Rows {
    private static final int HASHED_TOKENS = 100_000_000;

    private final Place collection;
    private final Shape element;
    private final boolean map;
    private final Map<String, Place> unlisted = new LinkedHashMap<>(0);
    private @Nullable List<Place> listed;
    private @Nullable Map<String, Place> byKey;
    private @Nullable Map<Integer, Place> byPosition;
    private @Nullable FreeTokens free;

    Rows(Place collection) {
        this.collection = collection;
        this.map = !collection.is(Build.LIST);
        MapShape entries = map
                ? (MapShape)
                        (collection.is(Build.MAP)
                                ? collection.shape()
                                : collection.form().shapes().of(Map.class))
                : null;
        this.element = entries == null
                ? requireNonNull(collection.shape().row())
                : new EntryShape(Map.Entry.class, entries.key(), entries.value());
    }

    public boolean isMap() {
        return map;
    }

    /** The shape of what a row holds: a list's element or a map's value. */
    public Shape content() {
        return (map ? ((EntryShape) element).value() : element).unwrapped();
    }

    /** The rows in the order of the page. After a failed post they keep their tokens, and rows with bad keys stay. */
    public List<Place> listed() {
        if (listed == null) {
            List<Place> rows = new ArrayList<>();
            for (RowDraft draft : map
                    ? MapDrafts.of(collection, this::blankContent)
                    : ListDrafts.of(collection, this::blankContent)) {
                rows.add(row(
                        new Slot(
                                draft.token(),
                                draft.subscript(),
                                rows.size() + 1,
                                draft.posted(),
                                draft.position(),
                                draft.origin(),
                                ""),
                        draft.value()));
            }
            listed = rows;
        }
        return listed;
    }

    /** The rows that were picked although the collection does not hold them. */
    public Collection<Place> unlisted() {
        return unlisted.values();
    }

    /** A new row with the placeholder as its token. The kind is empty where the rows have none, or for the usual one. */
    public Place template(String kind) {
        KindsShape kinds = content().asKinds();
        KindsShape.Kind named = kinds == null ? null : kinds.named(kind);
        Object blank = named != null ? named.shape().defaults() : blankContent();
        return row(
                Slot.aside(RowTokens.PLACEHOLDER, null, listed().size() + 1, kind), map ? entry(null, blank) : blank);
    }

    /** How many rows the collection holds. */
    public int size() {
        Object value = collection.value();
        return value instanceof Map<?, ?> entries
                ? entries.size()
                : value instanceof Collection<?> elements ? elements.size() : listed().size();
    }

    /** The row that the collection holds at a position of its own order, which is not always that of the page. */
    public @Nullable Place heldAt(int position) {
        if (byPosition == null) {
            byPosition = new HashMap<>();
            for (Place row : listed()) {
                byPosition.put(requireNonNull(row.slot()).position(), row);
            }
        }
        return byPosition.get(position);
    }

    /**
     * The row at a position or key, present or not.
     *
     * @param standsAlone whether other parts of the form are rendered apart, so that a new row's token cannot be counted
     */
    public Place pick(Object subscript, boolean standsAlone) {
        return map ? pickEntry(subscript, standsAlone) : pickElement(subscript);
    }

    /** The tokens in the order of the collection as it is now, or null if each token is its row's position. */
    public @Nullable String boundTokens() {
        Map<Integer, String> tokens = new TreeMap<>();
        boolean moved = false;
        for (Place row : map ? List.<Place>of() : listed()) {
            Slot slot = requireNonNull(row.slot());
            if (slot.subscript() instanceof Integer position) {
                tokens.put(position, slot.token());
                moved |= position != RowTokens.position(slot.token());
            }
        }
        return moved ? String.join(",", tokens.values()) : null;
    }

    private Place pickElement(Object subscript) {
        String token = subscript.toString();
        int position = RowTokens.position(token);
        if (position < 0) {
            throw new AuthorMistake(Lineage.describe(collection) + " is a list, so " + Quotes.of(token)
                    + " picks nothing. Use a position from 0.");
        }
        if (position < listed().size()) {
            return listed().get(position);
        }
        return unlisted.computeIfAbsent(
                token, unused -> row(Slot.aside(free().claim(position), position, 0, ""), element.absent()));
    }

    private Place pickEntry(Object subscript, boolean standsAlone) {
        Shape keyShape = ((EntryShape) element).key();
        Object key = Texts.keyOf(keyShape, subscript, collection);
        String text = collection.form().display().key(keyShape, key);
        if (byKey == null) {
            byKey = new HashMap<>();
            for (Place row : listed()) {
                byKey.putIfAbsent(Texts.shown(row.key()), row);
            }
        }
        Place row = byKey.get(text);
        int wanted = standsAlone
                ? HASHED_TOKENS + Math.floorMod(text.hashCode(), HASHED_TOKENS)
                : listed().size() + unlisted.size();
        return row != null
                ? row
                : unlisted.computeIfAbsent(
                        text, unused -> row(Slot.aside(free().claim(wanted), key, 0, ""), entry(key, null)));
    }

    private FreeTokens free() {
        if (free == null) {
            free = new FreeTokens(
                    listed().stream().map(row -> requireNonNull(row.slot()).token()));
        }
        return free;
    }

    private Place row(Slot slot, @Nullable Object value) {
        RowOutcome posted = slot.posted();
        return collection.row(slot, element, value, map || posted == null ? null : posted.content());
    }

    private @Nullable Object blankContent() {
        return content().defaults();
    }

    static Map.Entry<@Nullable Object, @Nullable Object> entry(@Nullable Object key, @Nullable Object value) {
        return new AbstractMap.SimpleImmutableEntry<>(key, value);
    }
}
