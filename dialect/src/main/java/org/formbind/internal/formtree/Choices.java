package org.formbind.internal.formtree;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shape.Sort;
import org.formbind.internal.state.DisplayTexts;
import org.formbind.internal.state.Fingerprints;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * The options that are chosen in a field, as the texts that they post. Entities are compared by that text, so none is
 * loaded.
 */
public final class Choices {
    private final FormNode node;
    private final Shape element;
    private final List<String> held;
    private final Set<String> heldSet;
    private final List<String> chosen;
    private final Set<String> chosenSet;
    private @Nullable Map<@Nullable Object, String> chosenByMeaning;
    private final @Nullable Set<Long> stored;
    private final Set<String> rendered = new HashSet<>(0);
    private boolean takesAnyValue;

    Choices(FormNode node) {
        this.node = node;
        this.element = node.declared().asKinds() != null && node.shape().asBean() != null
                ? node.declared()
                : node.shape().single();
        this.held = isMany()
                ? ListShape.elementsOf(node.value()).stream()
                        .filter(Objects::nonNull)
                        .map(this::textOf)
                        .toList()
                : List.of(ExactText.inManyLines(ControlTexts.of(node, node.shape(), node.value())));
        this.heldSet = new HashSet<>(held);
        List<String> refused = node.rejectedTexts();
        List<String> unverified = UnverifiedText.of(node);
        if (unverified != null) {
            this.chosen = unverified.isEmpty() && !isMany() ? List.of("") : unverified;
        } else if (isMany()) {
            this.chosen = refused != null
                    ? refused.stream().map(ExactText::inManyLines).toList()
                    : held;
        } else {
            this.chosen = List.of(
                    (refused != null && refused.isEmpty()) ? "" : ExactText.inManyLines(ControlTexts.displayed(node)));
        }
        this.chosenSet = chosen.equals(held) ? heldSet : new HashSet<>(chosen);
        this.stored = isMany() ? Baselines.storedOptions(this) : null;
    }

    public FormNode node() {
        return node;
    }

    /** The text that an option posts. One that is text already is taken as it is. */
    public String textOf(@Nullable Object option) {
        return ExactText.inManyLines(option instanceof String text ? text : ControlTexts.of(node, element, option));
    }

    /** Whether the page shows the option as chosen. */
    public boolean contains(String text) {
        return chosenSet.contains(spellingOf(text));
    }

    /** Whether the object holds the option, which it does not if the post was refused here. */
    public boolean holds(String text) {
        return heldSet.contains(spellingOf(text));
    }

    /** How a chosen value is spelled here, if the option's text stands for it as 19 does for 19.0. Otherwise the text itself. */
    public String spellingOf(String text) {
        Object meaning = chosenSet.contains(text) ? null : meaningOf(text);
        if (meaning == null) {
            return text;
        }
        if (chosenByMeaning == null) {
            chosenByMeaning = new HashMap<>();
            for (String one : chosen) {
                chosenByMeaning.put(meaningOf(one), one);
            }
        }
        return chosenByMeaning.getOrDefault(meaning, text);
    }

    /** Whether the stored object holds the option, as opposed to the object that a post and its handler have changed. */
    public boolean isStored(String text) {
        return stored == null ? holds(text) : stored.contains(Fingerprints.ofOption(spellingOf(text)));
    }

    /** The fingerprints of the stored options that the post or its handler has taken out. */
    public List<Long> removed() {
        if (stored == null) {
            return List.of();
        }
        Set<Long> kept = held.stream().map(Fingerprints::ofOption).collect(Collectors.toSet());
        return stored.stream().filter(option -> !kept.contains(option)).toList();
    }

    /** Notes that the control has {@code bind:allow}, so that a script may give it options of its own. */
    public void allowAnyValue() {
        takesAnyValue = true;
    }

    public boolean takesAnyValue() {
        return takesAnyValue;
    }

    /** Notes an option that the template has written by hand. */
    public void noteRendered(String text) {
        if (takesAnyValue) {
            rendered.add(spellingOf(text));
        }
    }

    /** Whether a control that {@link #takesAnyValue} has a hand-written option for this text. */
    public boolean isRendered(String text) {
        return rendered.contains(text);
    }

    /** Whether the user could choose this value among the author's own options on the page that was posted. */
    public boolean wasOffered(String text) {
        FieldOutcome outcome = node.outcome();
        Set<Long> unlisted = takesAnyValue || outcome == null ? null : outcome.unlistedOptions();
        return unlisted != null
                && !unlisted.contains(Fingerprints.ofOption(text))
                && requireNonNull(outcome).input().texts().stream()
                        .anyMatch(one -> text.equals(spellingOf(ExactText.inManyLines(one))));
    }

    /** For a {@code String} under boxes or a multiple select, which holds the chosen options with commas between them. */
    public void splitAtCommas() {
        heldSet.addAll(StringUtils.commaDelimitedListToSet(held.get(0)));
        chosenSet.addAll(requireNonNullElse(
                node.rejectedTexts(), StringUtils.commaDelimitedListToSet(String.join(",", chosen))));
    }

    private @Nullable Object meaningOf(String text) {
        Object value = DisplayTexts.meaningOf(element, text, ControlTexts.editorOf(node, element));
        return value instanceof BigDecimal decimal ? decimal.stripTrailingZeros() : value;
    }

    public List<String> chosen() {
        return chosen;
    }

    public List<String> held() {
        return held;
    }

    public boolean isMany() {
        return node.is(Sort.LIST);
    }
}
