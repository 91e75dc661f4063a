package org.formbind.internal.shown;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.tree.Budget;
import org.jspecify.annotations.Nullable;

/** All the parts of the record that one post brought, put together. */
public final class PageRecord {
    private static final int FEW = 8;

    private final List<Part.Read> parts = new ArrayList<>(2);
    private final Set<Part.Trait> traits = EnumSet.noneOf(Part.Trait.class);
    private final List<String> forms = new ArrayList<>(2);
    private final List<String> stamps = new ArrayList<>(0);
    private @Nullable Shown root;
    private @Nullable Map<String, Shown> templates;

    /** Reads the fields' values. One that is posted twice counts once. */
    public PageRecord(List<String> fields, Secrets secrets, Budget budget) {
        // Hashing a long part takes longer than comparing it with a few others.
        List<String> distinct = fields.size() > FEW ? List.copyOf(new LinkedHashSet<>(fields)) : fields;
        for (int i = 0; i < distinct.size(); i++) {
            String text = distinct.get(i);
            if (distinct.size() <= FEW && distinct.indexOf(text) < i) {
                continue;
            }
            Part.Read read = Part.decode(text, secrets, budget);
            parts.add(read);
            traits.addAll(read.part().traits());
            forms.addAll(read.part().forms());
            stamps.addAll(read.part().stamps());
        }
    }

    /** The key under which a collection holds the template for a new row of one kind. */
    public static String templateKey(String kind) {
        return kind.isEmpty() ? Tokens.PLACEHOLDER : Tokens.PLACEHOLDER + ':' + kind;
    }

    public List<Part.Read> parts() {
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

    public boolean isAboutNoForm() {
        return forms.isEmpty();
    }

    public List<String> stamps() {
        return stamps;
    }

    /** The tree of names. A fragment was drawn after the page that it was put into, so it speaks first. */
    public Shown root() {
        if (root == null && parts.size() == 1) {
            root = parts.get(0).part().root();
        } else if (root == null) {
            root = new Shown("");
            List<Part.Read> inOrder = new ArrayList<>(parts);
            inOrder.sort(Comparator.comparingInt(read ->
                    read.part().is(Part.Trait.FRAGMENT) ? 0 : read.part().is(Part.Trait.MAIN) ? 2 : 1));
            for (Part.Read read : inOrder) {
                ShownTrees.absorb(root, read.part().root());
            }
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
