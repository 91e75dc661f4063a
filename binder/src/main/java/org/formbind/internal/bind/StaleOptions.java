package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shown.Prints;
import org.formbind.internal.shown.Style;

/** Matches the chosen options of a post to a stored collection. Only an option that the page showed as chosen is removed. */
final class StaleOptions {
    private final Staleness staleness;
    private final Set<Long> shown;
    private final Roster roster;
    private final List<String> texts;

    StaleOptions(Binding binding, ListShape shape, Spot at, List<?> stored, Roster roster) {
        this.staleness = binding.staleness;
        this.shown = requireNonNull(at.shown()).chosen(staleness.kept);
        this.roster = roster;
        this.texts = stored.stream()
                .map(element -> staleness.likeness.optionText(shape, element, at.rule))
                .toList();
    }

    /** Gives each chosen option its stored element, and tells which of the others the post removes. */
    IntPredicate match() {
        Map<String, Integer> positions = new HashMap<>();
        for (int i = 0; i < texts.size(); i++) {
            positions.putIfAbsent(texts.get(i), i);
        }
        Set<String> posted = new HashSet<>();
        for (Line line : roster.lines) {
            String text = ExactText.withPlainBreaks(line.row().valueNode().text());
            Integer position = positions.get(text);
            if (!posted.add(text)
                    || (position == null && staleness.merging && shown.contains(Prints.of(Style.TEXT, text)))) {
                line.fate = Line.Fate.DROPPED;
            } else if (position != null) {
                roster.claim(line, position);
            }
        }
        return position ->
                shown.contains(Prints.of(Style.TEXT, texts.get(position))) && !posted.contains(texts.get(position));
    }

    Set<Long> storedPrints() {
        return texts.stream().map(text -> Prints.of(Style.TEXT, text)).collect(Collectors.toCollection(HashSet::new));
    }
}
