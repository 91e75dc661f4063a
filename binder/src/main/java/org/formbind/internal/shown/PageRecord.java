package org.formbind.internal.shown;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.tree.Budget;
import org.jspecify.annotations.Nullable;

/** All the parts of the record that one post brought, put together. */
public final class PageRecord {
    private final List<Part.Read> parts;
    private @Nullable Shown root;
    private @Nullable Map<String, Shown> templates;

    /** Reads the fields' values. One that is posted twice counts once. */
    public PageRecord(List<String> fields, Secrets secrets, Budget budget) {
        this.parts = fields.isEmpty()
                ? List.of()
                : fields.stream()
                        .distinct()
                        .map(text -> Part.decode(text, secrets, budget))
                        .toList();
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
        return !parts.isEmpty() && parts.stream().anyMatch(read -> read.part().is(trait));
    }

    public boolean isAbout(String form) {
        return parts.stream().anyMatch(read -> read.part().forms().contains(form));
    }

    public boolean isAboutNoForm() {
        return parts.stream().allMatch(read -> read.part().forms().isEmpty());
    }

    public List<String> stamps() {
        return parts.isEmpty()
                ? List.of()
                : parts.stream().flatMap(read -> read.part().stamps().stream()).toList();
    }

    /** The tree of names. A fragment was drawn after the page that it was put into, so it speaks first. */
    public Shown root() {
        if (root == null) {
            root = new Shown("");
            parts.stream()
                    .map(Part.Read::part)
                    .sorted(Comparator.comparingInt(
                            part -> part.is(Part.Trait.FRAGMENT) ? 0 : part.is(Part.Trait.MAIN) ? 2 : 1))
                    .map(Part::root)
                    .forEach(root::absorb);
        }
        return root;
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
