package org.formbind.internal.rendercontext;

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
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.IdUses;
import org.springframework.validation.ObjectError;

/**
 * Hands out the ids of a page's elements. It keeps them unique where a field has several controls, such as radio
 * buttons, and sees to it that each id which a control refers to exists.
 */
public final class ElementIds {
    /** Each of a thousand boxes has all the errors of their collection. */
    private static final int MOST_DESCRIPTIONS = 10;

    private final Map<String, IdUses> uses = new HashMap<>();
    private final IdentityHashMap<ObjectError, String> inSummary = new IdentityHashMap<>(0);
    private final Map<String, String> promised = new LinkedHashMap<>(0);
    private final Set<String> linked = new HashSet<>(0);

    /** Each node is made once a page, but for those of a row template. */
    public IdUses of(FormNode node) {
        return node.isInTemplate() ? uses(node.id()) : node.idUses();
    }

    /** The id for a node's next control. */
    public String next(FormNode node) {
        return of(node).next(node.id());
    }

    /** The id for the next element that would have this one, which is no node's. */
    public String next(String id) {
        return uses(id).next(id);
    }

    /** Notes that a control is described by an element with this id and text, which the template may never render. */
    public void promiseDescription(String id, Supplier<String> text) {
        promised.computeIfAbsent(id, unused -> text.get());
    }

    /** The promised ids that no element has got, with their texts. They count as rendered from now on. */
    public Map<String, String> takeMissing() {
        Map<String, String> missing = new LinkedHashMap<>(promised);
        promised.clear();
        missing.keySet().removeIf(this::isUsed);
        missing.keySet().forEach(this::next);
        return missing;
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
        return errors.stream()
                .limit(MOST_DESCRIPTIONS)
                .map(inSummary::get)
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
    }

    public boolean isUsed(String id) {
        return uses.containsKey(id) && uses(id).any();
    }

    public static String ofErrors(FormNode node) {
        return node.id() + "--errors";
    }

    private IdUses uses(String id) {
        return uses.computeIfAbsent(id, unused -> new IdUses());
    }

    public static String ofHelp(FormNode node) {
        return node.id() + "--help";
    }
}
