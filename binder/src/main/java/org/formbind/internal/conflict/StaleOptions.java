package org.formbind.internal.conflict;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.formbind.internal.changeset.RowDecision;
import org.formbind.internal.changeset.RowMatch;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.DisplayTexts;
import org.formbind.internal.state.Fingerprints;

/** Matches the chosen options of a post to a stored collection. An element that had no option on the page stays. */
record StaleOptions(ComparedCollection list) {
    /** Decides each chosen option, and returns the positions of the elements that the post removes. */
    BitSet match() {
        RowMatches rows = list.rows();
        Set<Long> wereChosen = list.rendered().chosen(list.comparison().afterLastPost);
        boolean readable = list.stored().isReadableAsText();
        List<String> texts = rows.storedValues().stream()
                .map(element -> readable ? list.stored().optionText(element) : "")
                .toList();
        rows.setStoredOptions(
                texts.stream().map(Fingerprints::ofOption).collect(Collectors.toCollection(HashSet::new)));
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
                            && wereChosen.contains(Fingerprints.ofOption(text)))) {
                rows.decide(row, RowDecision.DROP);
            } else if (position != null) {
                rows.decide(row, RowDecision.stored(position));
            }
        }
        BitSet removed = rows.leftOut();
        for (int position = 0; position < texts.size() && readable; position++) {
            String text = texts.get(position);
            boolean unticked = wereChosen.contains(Fingerprints.ofOption(text))
                    || sentBefore.contains(text)
                    || (!list.merging() && list.rendered().offers(text));
            if (posted.contains(text) || !unticked) {
                removed.clear(position);
            }
        }
        return removed;
    }

    /** An option may spell its value in another way than the stored element is written, as 19 spells 19.0. */
    private String usualSpelling(String posted) {
        Shape element = list.stored().shape().single();
        Object value =
                DisplayTexts.meaningOf(element, posted, list.stored().rules().editor(element));
        return value == null ? posted : list.stored().optionText(value);
    }
}
