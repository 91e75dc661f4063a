package org.formbind.internal.stale;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.formbind.internal.shown.Flag;
import org.formbind.internal.shown.Prints;
import org.formbind.internal.shown.Shown;
import org.formbind.internal.shown.Style;
import org.formbind.internal.tree.Node;
import org.formbind.internal.tree.Upload;

/** Tells whether the user changed anything, by comparing the post with the page state. It never looks at the stored object. */
record UserEdits(boolean afterLastPost) {
    private static final String[] ONE_AT_MOST = {};

    /** For a field and all below it. */
    boolean in(Shown shown, Node node) {
        if (node.uploads().stream().anyMatch(Upload::chosen)
                || !node.sentBefore().isEmpty()) {
            return true;
        }
        if (shown.is(Flag.CHOICES)) {
            Set<Long> posted = Arrays.stream(node.texts())
                    .map(text -> Prints.of(Style.TEXT, text))
                    .collect(Collectors.toSet());
            return (node.index() != null || node.isMarked()) && !posted.equals(shown.chosen(afterLastPost));
        }
        if (node.hasText() || node.isMarked()) {
            return inText(shown.print(afterLastPost), node);
        }
        Node index = node.index();
        if (index != null
                && shown.is(Flag.LISTED)
                && !tokensOf(shown)
                        .equals(Arrays.stream(index.texts())
                                .filter(token -> !token.isEmpty())
                                .distinct()
                                .toList())) {
            return true;
        }
        return shown.children().stream().anyMatch(child -> {
            Node posted = node.child(child.key());
            return posted != null && !isFixed(child) && in(child, posted);
        });
    }

    /** For the control of one value. */
    static boolean inText(long print, Node node) {
        String[] texts = node.hasSeveralTexts() || Prints.styleOf(print) == Style.FLAG ? node.texts() : ONE_AT_MOST;
        return switch (Prints.styleOf(print)) {
            case UNKNOWN, SECRET -> !node.text().isEmpty();
            case FLAG ->
                !Prints.matches(
                        print,
                        String.valueOf(texts.length > 0
                                && !(texts[0].equals("false") && texts[texts.length - 1].equals("false"))));
            default ->
                !Prints.matches(
                        print,
                        (texts.length > 1 && !texts[0].equals(texts[1])) ? String.join(",", texts) : node.text());
        };
    }

    /** A seal records the hidden fields too, which have no print and which nobody edits. */
    private boolean isFixed(Shown shown) {
        return !shown.is(Flag.CHOICES)
                && !Prints.tells(shown.print(afterLastPost))
                && shown.hasOffer()
                && shown.offer().isFixed();
    }

    private List<String> tokensOf(Shown collection) {
        return collection.rows(afterLastPost).stream().map(Shown::key).toList();
    }
}
