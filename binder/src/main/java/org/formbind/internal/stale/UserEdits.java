package org.formbind.internal.stale;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.read.Upload;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.state.RenderedField;

/** Tells whether the user changed anything, by comparing the post with the page state. It never looks at the stored object. */
record UserEdits(boolean afterLastPost) {
    private static final String[] ONE_AT_MOST = {};

    /** For a field and all below it. */
    boolean in(RenderedField rendered, PostedField node) {
        if (node.uploads().stream().anyMatch(Upload::chosen)
                || !node.sentBefore().isEmpty()) {
            return true;
        }
        if (rendered.is(FieldFlag.CHOICES)) {
            Set<Long> posted = Arrays.stream(node.texts())
                    .map(text -> Fingerprints.of(ControlFormat.TEXT, text))
                    .collect(Collectors.toSet());
            return (node.index() != null || node.isMarked()) && !posted.equals(rendered.chosen(afterLastPost));
        }
        if (node.hasText() || node.isMarked()) {
            return inText(rendered.fingerprint(afterLastPost), node);
        }
        PostedField index = node.index();
        if (index != null
                && rendered.is(FieldFlag.LISTED)
                && !tokensOf(rendered)
                        .equals(Arrays.stream(index.texts())
                                .filter(token -> !token.isEmpty())
                                .distinct()
                                .toList())) {
            return true;
        }
        return rendered.children().stream().anyMatch(child -> {
            PostedField posted = node.child(child.key());
            return posted != null && !isLocked(child) && in(child, posted);
        });
    }

    /** For the control of one value. */
    static boolean inText(long fingerprint, PostedField node) {
        String[] texts = node.hasSeveralTexts() || Fingerprints.formatOf(fingerprint) == ControlFormat.FLAG
                ? node.texts()
                : ONE_AT_MOST;
        return switch (Fingerprints.formatOf(fingerprint)) {
            case UNKNOWN, SECRET -> !node.text().isEmpty();
            case FLAG ->
                !Fingerprints.matches(
                        fingerprint,
                        String.valueOf(texts.length > 0
                                && !(texts[0].equals("false") && texts[texts.length - 1].equals("false"))));
            default ->
                !Fingerprints.matches(
                        fingerprint,
                        (texts.length > 1 && !texts[0].equals(texts[1])) ? String.join(",", texts) : node.text());
        };
    }

    /** A seal records the hidden fields too, which have no fingerprint and which nobody edits. */
    private boolean isLocked(RenderedField rendered) {
        return !rendered.is(FieldFlag.CHOICES)
                && !Fingerprints.revealsValue(rendered.fingerprint(afterLastPost))
                && rendered.hasOffered()
                && rendered.offered().isLocked();
    }

    private List<String> tokensOf(RenderedField collection) {
        return collection.rows(afterLastPost).stream().map(RenderedField::key).toList();
    }
}
