package org.formbind.internal.page;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.formbind.internal.place.Place;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.ObjectError;

/** Keeps ids unique where a place has several controls, such as radio buttons. Its nth label is for its nth control. */
public final class Ids {
    private final Map<String, Uses> uses = new HashMap<>(256);

    private final IdentityHashMap<ObjectError, String> inSummary = new IdentityHashMap<>(0);
    private final Map<String, String> promised = new LinkedHashMap<>(0);
    private final Set<String> linked = new HashSet<>(0);

    private static final class Uses {
        int controls;
        int labels;

        @Nullable
        Map<Integer, String> authors;
    }

    /** The id for the next element that would have this one. */
    public String next(String id) {
        return numbered(id, ++uses(id).controls);
    }

    /** The id that {@link #next} will give. */
    public String upcoming(String id) {
        return numbered(id, uses(id).controls + 1);
    }

    /** Notes that the author gave the next control of a place another id. */
    public void override(String id, String authors) {
        Uses known = uses(id);
        if (known.authors == null) {
            known.authors = new HashMap<>(2);
        }
        known.authors.put(++known.controls, authors);
    }

    /**
     * The id that the next label for a place points at.
     *
     * @param ahead finds the id that the author gave a control that is still to come
     */
    public String forLabel(String id, Supplier<@Nullable String> ahead) {
        Uses known = uses(id);
        int number = ++known.labels;
        String authors =
                number > known.controls ? ahead.get() : known.authors == null ? null : known.authors.get(number);
        return authors != null ? authors : numbered(id, number);
    }

    /** Notes that a control is described by an element with this id and text, which the template may never draw. */
    public void promise(String id, String text) {
        promised.putIfAbsent(id, text);
    }

    /** The promised ids that no element has got, with their texts. They count as drawn from now on. */
    public Map<String, String> takeUnkept() {
        Map<String, String> unkept = new LinkedHashMap<>(promised);
        promised.clear();
        unkept.keySet().removeIf(this::isUsed);
        unkept.keySet().forEach(this::next);
        return unkept;
    }

    /** Notes that the summary links to this id. */
    public void link(String id) {
        linked.add(id);
    }

    public Set<String> linked() {
        return linked;
    }

    /** Notes the id of the summary's item for an error. */
    public void summarize(ObjectError error, String id) {
        inSummary.put(error, id);
    }

    /** The ids of the summary's items for these errors, as one attribute value; empty if there is no summary yet. */
    public String inSummary(List<ObjectError> errors) {
        return errors.stream().map(inSummary::get).filter(Objects::nonNull).collect(Collectors.joining(" "));
    }

    public boolean isUsed(String id) {
        return uses.containsKey(id) && uses(id).controls > 0;
    }

    public static String ofErrors(Place place) {
        return place.id() + "--errors";
    }

    private Uses uses(String id) {
        return uses.computeIfAbsent(id, unused -> new Uses());
    }

    private static String numbered(String id, int number) {
        return number == 1 ? id : id + "--" + number;
    }

    public static String ofHelp(Place place) {
        return place.id() + "--help";
    }
}
