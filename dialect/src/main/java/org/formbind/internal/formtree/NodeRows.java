package org.formbind.internal.formtree;

import static java.util.Objects.requireNonNull;

import java.util.AbstractMap;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.result.RowOutcome;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shape.Sort;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/**
 * The row nodes of a list or map: those that the collection has, and those that a path such as {@code prices['pear']}
 * adds.
 */
public final class NodeRows {
    private static final int HASHED_TOKENS = 100_000_000;

    private final FormNode collection;
    private final Shape element;
    private final boolean map;
    private final Map<String, FormNode> unlisted = new LinkedHashMap<>(0);
    private @Nullable List<FormNode> listed;
    private @Nullable Map<String, FormNode> byKey;
    private @Nullable Map<Integer, FormNode> byPosition;
    private @Nullable FreeTokens free;

    NodeRows(FormNode collection) {
        this.collection = collection;
        this.map = !collection.is(Sort.LIST);
        Shape shape = collection.is(Sort.ANY) ? collection.form().shapes().of(Map.class) : collection.shape();
        this.element = map ? ((MapShape) shape).entry() : requireNonNull(shape.row());
    }

    public boolean isMap() {
        return map;
    }

    /** The shape of what a row holds: a list's element or a map's value. */
    public Shape content() {
        return (map ? ((EntryShape) element).value() : element).unwrapped();
    }

    /** The rows in the order of the page. After a failed post they keep their tokens, and rows with bad keys stay. */
    public List<FormNode> listed() {
        if (listed == null) {
            listed = RowNodesBuilder.of(collection);
        }
        return listed;
    }

    /** What the last page rendered of the stored rows that the user or the handler has removed since. The next save removes them. */
    public List<RenderedField> removed() {
        FieldOutcome outcome = collection.outcome();
        if (outcome == null || outcome.rows() == null) {
            return List.of();
        }
        Set<Integer> shown =
                listed().stream().map(row -> row.place().storedPosition()).collect(Collectors.toSet());
        Stream<RenderedField> byHandler = requireNonNull(outcome.rows()).stream()
                .filter(row -> row.rendered() != null && row.isInCollection() && !shown.contains(row.storedPosition()))
                .map(row -> requireNonNull(row.rendered())
                        .asRow(row.storedPosition(), -1)
                        .addFlag(FieldFlag.REMOVED));
        return Stream.concat(outcome.removed().stream(), byHandler).toList();
    }

    /** The rows that were picked although the collection does not hold them. */
    public Collection<FormNode> unlisted() {
        return unlisted.values();
    }

    /** A new row with the placeholder as its token. The kind is empty where the rows have none, or for the usual one. */
    public FormNode template(String kind) {
        KindsShape kinds = content().asKinds();
        KindsShape.Kind named = kinds == null ? null : kinds.named(kind);
        Object blank = named != null ? named.shape().defaults() : content().defaults();
        return row(
                RowPosition.notHeld(RowTokens.PLACEHOLDER, null, listed().size() + 1, kind),
                map ? entry(null, blank) : blank);
    }

    /** The kinds for {@link #template}. */
    public List<String> kindsToAdd() {
        return content().kinds().isEmpty() ? List.of("") : content().kindNames();
    }

    /** How many rows the collection holds. */
    public int size() {
        Object value = collection.value();
        return value instanceof Map<?, ?> entries
                ? entries.size()
                : value instanceof Collection<?> elements ? elements.size() : listed().size();
    }

    /** The row that the collection holds at a position of its own order, which is not always that of the page. */
    public @Nullable FormNode heldAt(int position) {
        if (byPosition == null) {
            byPosition = new HashMap<>();
            for (FormNode row : listed()) {
                byPosition.put(row.place().position(), row);
            }
        }
        return byPosition.get(position);
    }

    /**
     * The row at a position or key, present or not.
     *
     * @param standsAlone whether other parts of the form are rendered apart, so that a new row's token cannot be counted
     */
    public FormNode pick(Object subscript, boolean standsAlone) {
        return map ? pickEntry(subscript, standsAlone) : pickElement(subscript);
    }

    /** The tokens in the order of the collection as it is now, or null if each token is its row's position. */
    public @Nullable String boundTokens() {
        Map<Integer, String> tokens = new TreeMap<>();
        boolean moved = false;
        for (FormNode row : map ? List.<FormNode>of() : listed()) {
            RowPosition rowPosition = row.place();
            if (rowPosition.subscript() instanceof Integer position) {
                tokens.put(position, rowPosition.token());
                moved |= position != RowTokens.position(rowPosition.token());
            }
        }
        return moved ? String.join(",", tokens.values()) : null;
    }

    private FormNode pickElement(Object subscript) {
        String token = subscript.toString();
        int position = RowTokens.position(token);
        if (position < 0) {
            throw new TemplateMistake(Ancestors.describe(collection) + " is a list, so " + Quotes.of(token)
                    + " picks nothing. Use a position from 0.");
        }
        if (position < listed().size()) {
            return listed().get(position);
        }
        return unlisted.computeIfAbsent(
                token, unused -> row(RowPosition.notHeld(free().claim(position), position, 0, ""), element.absent()));
    }

    private FormNode pickEntry(Object subscript, boolean standsAlone) {
        Shape keyShape = ((EntryShape) element).key();
        Object key = ControlTexts.keyOf(keyShape, subscript, collection);
        String text = collection.form().display().key(keyShape, key);
        if (byKey == null) {
            byKey = new HashMap<>();
            for (FormNode row : listed()) {
                byKey.putIfAbsent(ControlTexts.displayed(row.key()), row);
            }
        }
        FormNode row = byKey.get(text);
        int wanted = standsAlone
                ? HASHED_TOKENS + Math.floorMod(text.hashCode(), HASHED_TOKENS)
                : listed().size() + unlisted.size();
        return row != null
                ? row
                : unlisted.computeIfAbsent(
                        text, unused -> row(RowPosition.notHeld(free().claim(wanted), key, 0, ""), entry(key, null)));
    }

    private FreeTokens free() {
        if (free == null) {
            free = new FreeTokens(listed().stream().map(row -> row.place().token()));
        }
        return free;
    }

    FormNode row(RowPosition rowPosition, @Nullable Object value) {
        RowOutcome outcome = rowPosition.outcome();
        return collection.row(rowPosition, element, value, map || outcome == null ? null : outcome.content());
    }

    static Map.Entry<@Nullable Object, @Nullable Object> entry(@Nullable Object key, @Nullable Object value) {
        return new AbstractMap.SimpleImmutableEntry<>(key, value);
    }
}
