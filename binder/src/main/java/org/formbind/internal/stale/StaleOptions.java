package org.formbind.internal.stale;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.formbind.internal.changeset.RowMatch;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.DisplayTexts;
import org.formbind.internal.state.Fingerprints;

/** Matches the chosen options of a post to a stored collection. An element that had no option on the page stays. */
record StaleOptions(ComparedCollection list) {
    /** Claims the stored element of each chosen option, and tells by position which of the others the post removes. */
    IntPredicate match() {
        RowMatches rows = list.rows();
        Set<Long> wereChosen = list.rendered().chosen(list.comparison().afterLastPost);
        boolean readable = list.stored().isReadableAsText();
        List<String> texts = rows.storedValues().stream()
                .map(element -> readable ? list.stored().optionText(element) : "")
                .toList();
        rows.setStoredOptions(
                texts.stream().map(StaleOptions::fingerprint).collect(Collectors.toCollection(HashSet::new)));
        Map<String, Integer> positions = new HashMap<>();
        for (int i = 0; i < texts.size(); i++) {
            positions.putIfAbsent(texts.get(i), i);
        }
        Set<String> sentBefore = new HashSet<>(list.change().posted().sentBefore());
        Set<String> posted = new HashSet<>();
        for (RowMatch row : rows.posted()) {
            String text = ExactText.withPlainBreaks(row.posted().value().text());
            if (!positions.containsKey(text)) {
                text = usualSpelling(text);
            }
            Integer position = positions.get(text);
            if (!posted.add(text)
                    || (position == null
                            && list.merging()
                            && sentBefore.isEmpty()
                            && wereChosen.contains(fingerprint(text)))) {
                row.setAction(RowMatch.Action.DROP);
            } else if (position != null) {
                rows.claim(row, position);
            }
        }
        return position -> {
            String text = texts.get(position);
            boolean unticked = wereChosen.contains(fingerprint(text)) || sentBefore.contains(text);
            return !readable
                    || (!posted.contains(text)
                            && (unticked || (!list.merging() && list.rendered().offers(text))));
        };
    }

    /** An option may spell its value in another way than the stored element is written, as 19 spells 19.0. */
    private String usualSpelling(String posted) {
        Shape element = list.stored().shape().single();
        Object value =
                DisplayTexts.meaningOf(element, posted, list.stored().rules().editor(element));
        return value == null ? posted : list.stored().optionText(value);
    }

    private static long fingerprint(String text) {
        return Fingerprints.of(ControlFormat.TEXT, text);
    }
}
