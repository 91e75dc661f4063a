package org.formbind.internal.shown;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The values that a sealed post may hold under one name, as {@link Prints#strong} stands in for them. */
public final class Offer implements Serializable {
    private static final long serialVersionUID = 1L;

    /** What hidden and read-only controls hold. All of it must come back. */
    final List<String> fixed = new ArrayList<>(0);
    /** What may be chosen. Rows share these sets, so none is changed once it is read. */
    final List<Set<String>> options = new ArrayList<>(0);
    /** For a collection: which others have the same row template. */
    String site = "";

    public void fix(String text) {
        fixed.add(Prints.strong(text));
    }

    public void addOption(String text) {
        if (options.isEmpty()) {
            options.add(new LinkedHashSet<>());
        }
        options.get(0).add(Prints.strong(text));
    }

    /** Offers more values in a record that was read. */
    public void allow(List<String> texts) {
        options.add(texts.stream().map(Prints::strong).collect(Collectors.toSet()));
    }

    public void setSite(String site) {
        this.site = site;
    }

    public String site() {
        return site;
    }

    public boolean isFixed() {
        return !fixed.isEmpty();
    }

    /** Whether the page could have posted these texts, for {@code many} values or for one. */
    public boolean admits(List<String> texts, boolean many) {
        List<String> posted = new ArrayList<>(texts);
        posted.replaceAll(Prints::strong);
        if (options.isEmpty()) {
            // Two controls for one value may each bring the same hidden field.
            return isFixed()
                    && (posted.equals(fixed)
                            || (!many && !posted.isEmpty() && posted.stream().allMatch(fixed.get(0)::equals)));
        }
        Set<String> given = fixed.isEmpty() ? Set.of() : new HashSet<>(fixed);
        for (String one : posted) {
            if (!given.contains(one) && !isOption(one)) {
                return false;
            }
        }
        return given.isEmpty() || new HashSet<>(posted).containsAll(given);
    }

    /** Whether the text is one of those that the page holds here. */
    public boolean includes(String text) {
        String strong = Prints.strong(text);
        return fixed.contains(strong) || isOption(strong);
    }

    void absorb(Offer other) {
        if (fixed.isEmpty()) {
            fixed.addAll(other.fixed);
        }
        options.addAll(other.options);
        site = site.isEmpty() ? other.site : site;
    }

    private boolean isOption(String strong) {
        for (Set<String> some : options) {
            if (some.contains(strong)) {
                return true;
            }
        }
        return false;
    }
}
