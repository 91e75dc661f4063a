package org.formbind.internal.formtree;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Counts the controls and labels that would have one id. The nth label is for the nth control. */
public final class IdUses {
    private int controls;
    private int labels;
    private @Nullable Map<Integer, String> authors;

    public boolean any() {
        return controls > 0;
    }

    /** The id for the next control. */
    public String next(String id) {
        return numbered(id, ++controls);
    }

    /** The id that {@link #next} will give. */
    public String upcoming(String id) {
        return numbered(id, controls + 1);
    }

    /** Notes that the author gave the next control another id. */
    public void override(String own) {
        if (authors == null) {
            authors = new HashMap<>(2);
        }
        authors.put(++controls, own);
    }

    /**
     * The id that the next label points at.
     *
     * @param ahead finds the id that the author gave a control that is still to come
     */
    public String forLabel(String id, Supplier<@Nullable String> ahead) {
        String own = ++labels > controls ? ahead.get() : authors == null ? null : authors.get(labels);
        return own != null ? own : numbered(id, labels);
    }

    private static String numbered(String id, int number) {
        return number == 1 ? id : id + "--" + number;
    }
}
