package org.formbind.internal.shown;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.formbind.internal.name.Names;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.tree.Budget;
import org.formbind.internal.tree.Refusals;
import org.jspecify.annotations.Nullable;

/**
 * What a page rendered: its rows, a fingerprint of each value, and under a seal what it offered. A page sends it back in the
 * hidden fields {@code _formbind.page}, each of which holds one {@link Part}.
 */
public final class PageRecord {
    private static final int FEW = 8;

    private final List<Part> parts = new ArrayList<>(2);
    private final Set<Part.Trait> traits = EnumSet.noneOf(Part.Trait.class);
    private final List<String> forms = new ArrayList<>(2);
    private final List<String> stamps = new ArrayList<>(0);
    private @Nullable Shown root;
    private @Nullable Map<String, Shown> templates;

    private PageRecord(List<byte[]> fields, Secrets secrets, Budget budget) {
        for (byte[] field : fields) {
            Part part = Part.parse(field, secrets, budget);
            parts.add(part);
            traits.addAll(part.traits());
            forms.addAll(part.forms());
            stamps.addAll(part.stamps());
        }
    }

    /** Reads the fields with no look at their signatures. The visitor may have written any of it. */
    public static PageRecord untrusted(List<String> fields, Budget budget) {
        return new PageRecord(bytesOf(fields), Secrets.NONE, budget);
    }

    /**
     * Verifies every signature, and only then reads the fields. Returns null if one names a key that the application does not have.
     *
     * @throws RefusedPostException if a signature is missing or wrong
     */
    public static @Nullable PageRecord verified(List<String> fields, Secrets secrets, Budget budget) {
        List<byte[]> parts = bytesOf(fields);
        List<Secrets.Verdict> verdicts =
                parts.stream().map(part -> Part.verify(part, secrets)).toList();
        if (verdicts.contains(Secrets.Verdict.FORGED)) {
            throw Refusals.malformed("The field " + Names.PAGE + " has no valid seal. Nothing was saved.");
        }
        return verdicts.contains(Secrets.Verdict.UNKNOWN_KEY) ? null : new PageRecord(parts, secrets, budget);
    }

    /** A field that is posted twice counts once. Hashing a long one takes longer than comparing it with a few others. */
    private static List<byte[]> bytesOf(List<String> fields) {
        List<byte[]> parts = new ArrayList<>(fields.size());
        List<String> distinct = fields.size() > FEW ? List.copyOf(new LinkedHashSet<>(fields)) : fields;
        for (int i = 0; i < distinct.size(); i++) {
            if (distinct.size() > FEW || distinct.indexOf(distinct.get(i)) == i) {
                parts.add(Part.bytesOf(distinct.get(i)));
            }
        }
        return parts;
    }

    /** The key under which a collection holds the template for a new row of one kind. */
    public static String templateKey(String kind) {
        return kind.isEmpty() ? Tokens.PLACEHOLDER : Tokens.PLACEHOLDER + ':' + kind;
    }

    public List<Part> parts() {
        return parts;
    }

    public boolean isEmpty() {
        return parts.isEmpty();
    }

    public boolean is(Part.Trait trait) {
        return traits.contains(trait);
    }

    public boolean isAbout(String form) {
        return forms.contains(form);
    }

    public String firstForm() {
        return forms.get(0);
    }

    public boolean isAboutNoForm() {
        return forms.isEmpty();
    }

    public List<String> stamps() {
        return stamps;
    }

    /**
     * The tree of names. The parts of one rendering add up. Those of a fragment, which was rendered later, replace what the form's own
     * parts say of the same collection, row or field.
     */
    public Shown root() {
        if (root == null) {
            Map<String, Shown> byRendering = new LinkedHashMap<>();
            for (Part part : parts.stream()
                    .sorted(Comparator.comparing(one -> !one.is(Part.Trait.MAIN)))
                    .toList()) {
                byRendering.merge(part.rendering(), part.root(), ShownTrees::absorb);
            }
            root = byRendering.values().stream().reduce(ShownTrees::overlay).orElseGet(() -> new Shown(""));
        }
        return root;
    }

    /** What the page rendered of the form object. Hand-written controls may have the object's name as their prefix. */
    public Shown formObject(Shape shape, List<String> prefixes) {
        Shown all = root();
        BeanShape bean = shape.asBean();
        for (String prefix : prefixes) {
            Shown prefixed = bean != null && bean.posted(prefix) != null ? null : all.member(prefix);
            if (prefixed != null && bean == null) {
                return prefixed;
            }
            if (prefixed != null && prefixed.size() > 0) {
                ShownTrees.absorb(all, prefixed);
            }
        }
        return all;
    }

    /** What a new row of a collection offers: its own template, or else one that was drawn at the same point. */
    public @Nullable Shown template(Shown collection, String kind) {
        Shown own = collection.child(templateKey(kind));
        if (own != null || !collection.hasOffer()) {
            return own;
        }
        if (templates == null) {
            templates = new HashMap<>();
            collectTemplates(root(), templates);
        }
        return templates.get(collection.offer().site() + templateKey(kind));
    }

    private static void collectTemplates(Shown node, Map<String, Shown> found) {
        for (Shown child : node.children()) {
            if (node.hasOffer() && !node.offer().site().isEmpty() && !child.is(Flag.ROW)) {
                found.putIfAbsent(node.offer().site() + child.key(), child);
            }
            collectTemplates(child, found);
        }
    }
}
