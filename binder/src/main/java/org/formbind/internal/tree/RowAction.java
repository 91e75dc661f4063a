package org.formbind.internal.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.formbind.error.RefusedPostException;
import org.formbind.internal.name.NameScanner;
import org.formbind.internal.name.Names;
import org.formbind.internal.name.Tokens;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * What a row button posts, such as {@code add:lines} or {@code remove:lines[2]}. It changes the posted {@code Index}
 * and nothing else, so it can do no more than a post could.
 */
public record RowAction(Verb verb, String name) {

    /** What the button does. */
    public enum Verb {
        ADD,
        REMOVE,
        UP,
        DOWN;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The button's value. */
    public String spelled() {
        return verb.word() + ':' + name;
    }

    static RowAction parse(String text) {
        for (Verb verb : Verb.values()) {
            if (text.startsWith(verb.word() + ':')) {
                return new RowAction(verb, text.substring(verb.word().length() + 1));
            }
        }
        throw unknown(text);
    }

    RowChange applyTo(Node root) {
        int open = verb == Verb.ADD ? name.length() : name.lastIndexOf('[');
        if (open < 0 || (verb != Verb.ADD && !name.endsWith("]"))) {
            throw unknown(spelled());
        }
        String collection = name.substring(0, open);
        Node node = find(root, collection);
        Node index = node == null ? null : node.index();
        if (node == null || index == null) {
            throw unknown(spelled());
        }
        Set<String> listed = new LinkedHashSet<>(Arrays.asList(index.texts()));
        listed.remove("");
        List<String> tokens = new ArrayList<>(listed);
        String focus;
        if (verb == Verb.ADD) {
            // A token that the last post bound would be matched to that row's object.
            String bound = index.textOf(Names.BOUND);
            listed.addAll(StringUtils.commaDelimitedListToSet(bound));
            focus = Tokens.fresh(token -> listed.contains(token) || node.child(token) != null);
            tokens.add(focus);
        } else {
            focus = change(tokens, name.substring(open + 1, name.length() - 1));
        }
        tokens.add("");
        index.replaceTexts(tokens);
        return new RowChange(verb, collection, focus);
    }

    private @Nullable String change(List<String> tokens, String token) {
        int at = tokens.indexOf(token);
        if (at < 0) {
            throw unknown(spelled());
        }
        if (verb == Verb.REMOVE) {
            tokens.remove(at);
            return tokens.isEmpty() ? null : tokens.get(Math.min(at, tokens.size() - 1));
        }
        int to = verb == Verb.UP ? at - 1 : at + 1;
        if (to >= 0 && to < tokens.size()) {
            Collections.swap(tokens, at, to);
        }
        return token;
    }

    private static @Nullable Node find(Node root, String name) {
        NameScanner scanner = new NameScanner();
        scanner.reset(name, 0, 0);
        Node node = root;
        while (node != null && scanner.advance()) {
            node = node.member(name.substring(scanner.start(), scanner.end()));
        }
        return scanner.isMalformed() ? null : node;
    }

    private static RefusedPostException unknown(String text) {
        return Budget.malformed(
                "The field " + Names.ACTION + " holds " + Budget.quote(text) + ", which fits no row of this post.");
    }
}
