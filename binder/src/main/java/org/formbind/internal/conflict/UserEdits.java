package org.formbind.internal.conflict;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/** Tells whether the user changed anything, by comparing the post with the page state. It never looks at the stored object. */
record UserEdits(boolean afterLastPost) {

    /** For a field and all below it. */
    boolean in(@Nullable RenderedField rendered, PostedField posted) {
        if (rendered == null) {
            return !posted.isEmpty();
        }
        if (!posted.fileNames().isEmpty() || !posted.sentBefore().isEmpty()) {
            return true;
        }
        if (rendered.is(FieldFlag.CHOICES)) {
            Set<Long> chosen =
                    Arrays.stream(posted.texts()).map(Fingerprints::ofOption).collect(Collectors.toSet());
            return (posted.index() != null || posted.isMarked()) && !chosen.equals(rendered.chosen(afterLastPost));
        }
        if (posted.hasText() || posted.isMarked()) {
            return inText(untouched(rendered), posted);
        }
        PostedField index = posted.index();
        if (index != null && rendered.is(FieldFlag.LISTED) && hasOtherRows(rendered, index)) {
            return true;
        }
        return rendered.children().stream().anyMatch(child -> {
            PostedField below = posted.joinedChild(child.key());
            return below != null && !isHidden(child) && in(child, below);
        });
    }

    /** The fingerprint of what a control posts if the user leaves it alone. */
    long untouched(RenderedField control) {
        long own = control.fingerprint(afterLastPost);
        RenderedField first = Fingerprints.revealsValue(own) ? null : control.child(RenderedField.FIRST_OPTION);
        return first == null ? own : first.fingerprint(afterLastPost);
    }

    /** For the control of one value. */
    static boolean inText(long fingerprint, PostedField posted) {
        String[] texts = posted.texts();
        return switch (Fingerprints.formatOf(fingerprint)) {
            case UNKNOWN, SECRET -> !posted.text().isEmpty();
            case FLAG ->
                !Fingerprints.matches(
                        fingerprint,
                        String.valueOf(texts.length > 0
                                && !(texts[0].equals("false") && texts[texts.length - 1].equals("false"))));
            default ->
                !Fingerprints.matches(
                        fingerprint,
                        (texts.length > 1 && !texts[0].equals(texts[1])) ? String.join(",", texts) : posted.text());
        };
    }

    /** A seal records the hidden fields too, which have no fingerprint and which nobody edits. */
    private boolean isHidden(RenderedField rendered) {
        return !rendered.is(FieldFlag.CHOICES)
                && !Fingerprints.revealsValue(rendered.fingerprint(afterLastPost))
                && rendered.isLocked();
    }

    private boolean hasOtherRows(RenderedField collection, PostedField index) {
        List<String> posted = Stream.of(index.texts())
                .filter(token -> !token.isEmpty())
                .distinct()
                .toList();
        return !collection.rows(afterLastPost).stream()
                .map(RenderedField::key)
                .toList()
                .equals(posted);
    }
}
