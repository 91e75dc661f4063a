package org.formbind.internal.state;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The values that a sealed post may hold for one field: those of its hidden and read-only controls, and its options.
 */
public final class OfferedValues implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The texts of hidden and read-only controls. The post has to bring all of them back. */
    List<String> locked = List.of();
    /** What may be chosen. Rows share these sets, so none is changed once it is read. */
    List<Set<String>> options = List.of();

    /** Whether {@link #options} is a copy of this object's own, which may be added to. */
    private boolean ownsOptions;

    /** For a collection: which others have the same row template. */
    String templateId = "";

    public void lock(String text) {
        locked = locked.isEmpty() ? new ArrayList<>(1) : locked;
        locked.add(Fingerprints.strong(text));
    }

    public void addOption(String text) {
        if (options.isEmpty()) {
            options = List.of(new LinkedHashSet<>());
        }
        options.get(0).add(Fingerprints.strong(text));
    }

    /** Offers more values in page state that was read. */
    public void allow(List<String> texts) {
        addOptions(List.of(texts.stream().map(Fingerprints::strong).collect(Collectors.toSet())));
    }

    public void setTemplateId(String templateId) {
        this.templateId = templateId;
    }

    /** For a collection: the id of its row template, which other collections may share. */
    public String templateId() {
        return templateId;
    }

    public boolean isLocked() {
        return !locked.isEmpty();
    }

    /** Whether the page could have posted these texts, for {@code many} values or for one. */
    public boolean accepts(String[] texts, boolean many) {
        if (!isLocked()) {
            for (String text : texts) {
                if (!isOption(Fingerprints.strong(text))) {
                    return false;
                }
            }
            return !options.isEmpty();
        }
        List<String> posted = Arrays.stream(texts).map(Fingerprints::strong).toList();
        if (options.isEmpty()) {
            // Two controls for one value may each bring the same hidden field.
            return posted.equals(locked)
                    || (!many && !posted.isEmpty() && posted.stream().allMatch(locked.get(0)::equals));
        }
        Set<String> given = new HashSet<>(locked);
        return posted.stream().allMatch(one -> given.contains(one) || isOption(one))
                && new HashSet<>(posted).containsAll(given);
    }

    /** How many hidden and read-only controls have this name. */
    public int lockedCount() {
        return locked.size();
    }

    /** Whether the text is one of those that the page holds here. */
    public boolean includes(String text) {
        String strong = Fingerprints.strong(text);
        return locked.contains(strong) || isOption(strong);
    }

    void absorb(OfferedValues other) {
        if (locked.isEmpty()) {
            locked = other.locked;
        }
        addOptions(other.options);
        templateId = templateId.isEmpty() ? other.templateId : templateId;
    }

    private boolean isOption(String strong) {
        for (int i = 0; i < options.size(); i++) {
            if (options.get(i).contains(strong)) {
                return true;
            }
        }
        return false;
    }

    private void addOptions(List<Set<String>> more) {
        if (!ownsOptions) {
            options = new ArrayList<>(options);
            ownsOptions = true;
        }
        options.addAll(more);
    }
}
