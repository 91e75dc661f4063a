package org.formbind.internal.stale;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.RowMatch;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.Fingerprints;

/** Matches the chosen options of a post to a stored collection. Only an option that the page showed as chosen is removed. */
record StaleOptions(RowConflicts conflicts, ListShape shape, FieldChange list, RowMatches rows) {
    /** Claims the stored element of each chosen option, and tells by position which of the others the post removes. */
    IntPredicate match() {
        RenderedComparison comparison = conflicts.comparison();
        Set<Long> wereChosen = requireNonNull(list.rendered()).chosen(comparison.afterLastPost);
        boolean readable = comparison.texts.mayReadAsText(shape, list.rules());
        List<String> texts = rows.storedValues().stream()
                .map(element -> readable ? comparison.texts.ofOption(shape, element, list.rules()) : "")
                .toList();
        rows.setStoredOptions(
                texts.stream().map(StaleOptions::fingerprint).collect(Collectors.toCollection(HashSet::new)));
        Map<String, Integer> positions = new HashMap<>();
        for (int i = 0; i < texts.size(); i++) {
            positions.putIfAbsent(texts.get(i), i);
        }
        Set<String> sentBefore = new HashSet<>(list.posted().sentBefore());
        Set<String> posted = new HashSet<>();
        for (RowMatch row : rows.posted()) {
            String text = ExactText.withPlainBreaks(row.posted().value().text());
            if (!positions.containsKey(text)) {
                text = comparison.texts.usualSpelling(shape, text, list.rules());
            }
            Integer position = positions.get(text);
            if (!posted.add(text)
                    || (position == null
                            && conflicts.merging()
                            && sentBefore.isEmpty()
                            && wereChosen.contains(fingerprint(text)))) {
                row.setAction(RowMatch.Action.DROP);
            } else if (position != null) {
                rows.claim(row, position);
            }
        }
        texts.stream()
                .filter(text ->
                        !posted.contains(text) && (wereChosen.contains(fingerprint(text)) || sentBefore.contains(text)))
                .forEach(text -> rows.removedOptions().add(fingerprint(text)));
        return position -> !readable || rows.removedOptions().contains(fingerprint(texts.get(position)));
    }

    private static long fingerprint(String text) {
        return Fingerprints.of(ControlFormat.TEXT, text);
    }
}
