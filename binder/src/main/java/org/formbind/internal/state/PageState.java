package org.formbind.internal.state;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.formbind.error.RefusedPostException;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.read.LimitCounter;
import org.formbind.internal.read.Refusals;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Shape;
import org.jspecify.annotations.Nullable;

/**
 * What a page rendered: its rows, a fingerprint of each value, and under a seal what it offered. A page sends it back in the
 * hidden fields {@code _formbind.page}, each of which holds one {@link StatePart}.
 */
public final class PageState {

    private final List<StatePart> parts;
    private @Nullable RenderedField root;
    private @Nullable Map<String, RenderedField> templates;

    private PageState(List<StatePart> parts) {
        this.parts = parts;
    }

    private static PageState parse(List<byte[]> fields, Secrets secrets, LimitCounter counter) {
        return new PageState(fields.stream()
                .map(field -> StatePart.parse(field, secrets, counter))
                .toList());
    }

    /** Reads the fields with no look at their signatures. The visitor may have written any of it. */
    public static PageState untrusted(List<String> fields, LimitCounter counter) {
        return parse(bytesOf(fields), Secrets.NONE, counter);
    }

    /**
     * Verifies every signature, and only then reads the fields. Returns null if one names a key that the application does not have.
     *
     * @throws RefusedPostException if a signature is missing or wrong
     */
    public static @Nullable PageState verified(List<String> fields, Secrets secrets, LimitCounter counter) {
        List<byte[]> parts = bytesOf(fields);
        List<Secrets.Verdict> verdicts =
                parts.stream().map(part -> StatePart.verify(part, secrets)).toList();
        if (verdicts.contains(Secrets.Verdict.FORGED)) {
            throw Refusals.malformed("The field " + FieldNames.PAGE + " has no valid seal. Nothing was saved.");
        }
        return verdicts.contains(Secrets.Verdict.UNKNOWN_KEY) ? null : parse(parts, secrets, counter);
    }

    /** A field that is posted twice counts once. A sorted set finds those without hashing each long text. */
    private static List<byte[]> bytesOf(List<String> fields) {
        return fields.stream()
                .filter(new TreeSet<>()::add)
                .map(StatePart::bytesOf)
                .toList();
    }

    /** The key under which a collection holds the template for a new row of one kind. */
    public static String templateKey(String kind) {
        return kind.isEmpty() ? RowTokens.PLACEHOLDER : RowTokens.PLACEHOLDER + ':' + kind;
    }

    /** The page state without the renderings that are about other model attributes than these. */
    public PageState only(Collection<String> attributes) {
        Map<String, List<String>> formsByRendering = parts.stream()
                .collect(Collectors.groupingBy(
                        StatePart::rendering,
                        Collectors.flatMapping(part -> part.forms().stream(), Collectors.toList())));
        return new PageState(parts.stream()
                .filter(part -> {
                    List<String> about = requireNonNull(formsByRendering.get(part.rendering()));
                    return about.isEmpty() || !Collections.disjoint(about, attributes);
                })
                .toList());
    }

    public List<StatePart> parts() {
        return parts;
    }

    public boolean isEmpty() {
        return parts.isEmpty();
    }

    public boolean is(StatePart.Trait trait) {
        return parts.stream().anyMatch(part -> part.is(trait));
    }

    /** The names of the model attributes that it is about. */
    public List<String> forms() {
        return parts.stream().flatMap(part -> part.forms().stream()).toList();
    }

    public List<String> stamps() {
        return parts.stream().flatMap(part -> part.stamps().stream()).toList();
    }

    /**
     * The tree of names. The parts of one rendering add up. Those of a fragment, which was rendered later, replace what the form's own
     * parts say of the same collection, row or field.
     */
    public RenderedField root() {
        if (root == null) {
            Map<String, RenderedField> byRendering = new LinkedHashMap<>();
            for (StatePart part : parts.stream()
                    .sorted(Comparator.comparing(one -> !one.is(StatePart.Trait.MAIN)))
                    .toList()) {
                byRendering.merge(part.rendering(), part.root(), RenderedTrees::absorb);
            }
            root = byRendering.values().stream().reduce(RenderedTrees::overlay).orElseGet(() -> new RenderedField(""));
        }
        return root;
    }

    /** What the page rendered of the form object. Hand-written controls may have the object's name as their prefix. */
    public RenderedField formObject(Shape shape, List<String> prefixes) {
        RenderedField all = root();
        BeanShape bean = shape.asBean();
        for (String prefix : prefixes) {
            RenderedField prefixed = bean != null && bean.posted(prefix) != null ? null : all.member(prefix);
            if (prefixed != null && bean == null) {
                return prefixed;
            }
            if (prefixed != null && prefixed.size() > 0) {
                RenderedTrees.absorb(all, prefixed);
            }
        }
        return all;
    }

    /** What a new row of a collection offers: its own template, or else one that was rendered at the same point. */
    public @Nullable RenderedField template(RenderedField collection, String kind) {
        RenderedField own = collection.child(templateKey(kind));
        if (own != null || !collection.hasOffered()) {
            return own;
        }
        if (templates == null) {
            templates = new HashMap<>();
            collectTemplates(root(), templates);
        }
        return templates.get(collection.offered().templateId() + templateKey(kind));
    }

    private static void collectTemplates(RenderedField node, Map<String, RenderedField> found) {
        for (RenderedField child : node.children()) {
            if (node.hasOffered() && !node.offered().templateId().isEmpty() && !child.is(FieldFlag.ROW)) {
                found.putIfAbsent(node.offered().templateId() + child.key(), child);
            }
            collectTemplates(child, found);
        }
    }
}
