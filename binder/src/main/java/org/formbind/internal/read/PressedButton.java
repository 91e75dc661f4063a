package org.formbind.internal.read;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.formbind.error.RefusedPostException;
import org.formbind.internal.name.ButtonEffect;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.name.NameScanner;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.name.RowAction;
import org.formbind.internal.name.RowTokens;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * Carries out a row button on the posted fields, by changing the collection's {@code Index}. Later stages see an
 * ordinary post, so a button can do nothing that a post could not.
 */
record PressedButton(String value, Predicate<String> wasRendered) {
    ButtonEffect applyTo(PostedField root) {
        RowAction action = RowAction.parse(value);
        if (action == null) {
            throw unknown();
        }
        if (action.verb() == RowAction.Verb.REFRESH) {
            return new ButtonEffect(action.verb(), "", null);
        }
        boolean adds = action.verb() == RowAction.Verb.ADD;
        String name = action.name();
        int open = adds ? name.length() : name.lastIndexOf('[');
        if (open < 0 || (!adds && !name.endsWith("]"))) {
            throw unknown();
        }
        String collection = name.substring(0, open);
        PostedField node = NameScanner.follow(collection, root, PressedButton::childInAnyCase);
        PostedField index = node == null ? null : node.index();
        if (node == null || index == null) {
            throw unknown();
        }
        if (index.listsOnlySomeRows()) {
            throw Refusals.malformed(
                    "A row button needs all of " + Quotes.of(collection) + ", and only some of its rows were posted.");
        }
        Set<String> listed = new LinkedHashSet<>(Arrays.asList(index.texts()));
        listed.remove("");
        List<String> tokens = new ArrayList<>(listed);
        String focus;
        String token = adds ? "" : name.substring(open + 1, name.length() - 1);
        // A token that the last post bound would be matched to that row's object.
        listed.addAll(StringUtils.commaDelimitedListToSet(index.read(MetadataField.BOUND)));
        String newToken = RowTokens.unusedNew(
                !adds,
                one -> listed.contains(one)
                        || node.child(one) != null
                        || wasRendered.test(FieldNames.row(collection, one)));
        if (adds) {
            tokens.add(newToken);
            addKind(node, newToken, action.kind());
            focus = newToken;
        } else if (action.verb() == RowAction.Verb.COPY && tokens.contains(token)) {
            tokens.add(tokens.indexOf(token) + 1, newToken);
            node.add(requireNonNullElse(node.child(token), PostedField.nothing(token))
                    .copyAs(newToken));
            focus = newToken;
        } else {
            focus = change(action.verb(), tokens, token);
        }
        tokens.add("");
        index.setTexts(tokens.toArray(String[]::new));
        index.extras().renderedRows = 0;
        return new ButtonEffect(action.verb(), collection, focus);
    }

    /** Names the kind of a new row. For a map, the kind is later passed on to the row's value. */
    private static void addKind(PostedField collection, String token, String kind) {
        if (!kind.isEmpty()) {
            PostedField row = new PostedField(token, PostedField.Syntax.SUBSCRIPT);
            row.add(PostedField.ofText(MetadataField.KIND.word(), kind));
            collection.add(row);
        }
    }

    private @Nullable String change(RowAction.Verb verb, List<String> tokens, String token) {
        int at = tokens.indexOf(token);
        if (at < 0) {
            throw unknown();
        }
        if (verb == RowAction.Verb.REMOVE) {
            tokens.remove(at);
            return tokens.isEmpty() ? null : tokens.get(Math.min(at, tokens.size() - 1));
        }
        int to = verb == RowAction.Verb.UP ? at - 1 : at + 1;
        if (to >= 0 && to < tokens.size()) {
            Collections.swap(tokens, at, to);
        }
        return token;
    }

    private static @Nullable PostedField childInAnyCase(PostedField parent, String key) {
        PostedField exact = parent.child(key);
        return exact != null
                ? exact
                : parent.children().stream()
                        .filter(child -> child.isCalled(key))
                        .findFirst()
                        .orElse(null);
    }

    private RefusedPostException unknown() {
        return Refusals.malformed(
                "The field " + FieldNames.ACTION + " holds " + Quotes.of(value) + ", which fits no row of this post.");
    }
}
