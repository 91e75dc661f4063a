package org.formbind.internal.fieldlookup;

import java.util.List;
import java.util.Properties;
import org.formbind.error.RefusedPostException;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.read.Post;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.read.Refusals;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.PropertyCache;
import org.formbind.internal.shape.Shape;
import org.jspecify.annotations.Nullable;

/**
 * Finds things in the posted fields by a Java type: which field belongs to which property, and which rows a list or map
 * has.
 */
public final class PostReader {

    private final Post post;
    private final PropertyCache propertyCache = new PropertyCache();

    public PostReader(Post post) {
        this.post = post;
    }

    /** The node that holds the form object: the one under its prefix, or else the root. */
    public PostedField formObjectIn(Shape shape, List<String> names) {
        BeanShape bean = shape.asBeanOrEntry();
        for (String name : names) {
            boolean isProperty = bean != null && bean.posted(name) != null;
            PostedField node = isProperty ? null : post.root().member(name);
            if (node != null && canFill(shape, node)) {
                return node;
            }
        }
        return post.root();
    }

    /** Refuses a malformed name at this node. Returns the JSON in its text where the shape takes JSON, or else the node. */
    public PostedField prepare(Shape shape, PostedField node, int depth) {
        String malformed = node.malformedName();
        if (malformed != null && (!isUnprefixed(node) || (malformed.startsWith("[") && shape.asBean() == null))) {
            throw malformedName(malformed);
        }
        if (shape.isLeaf() || !holdsJsonFor(shape, node)) {
            return node;
        }
        if (post.limitsJsonToValues()
                && (shape.row() == null || !shape.row().unwrapped().isLeaf())) {
            throw Refusals.notOffered(Quotes.of(node.key()), "has no control for that value");
        }
        return post.expandJson(node, depth);
    }

    /** The node for each property of a bean, by position. Different spellings of one name are merged. */
    public @Nullable PostedField[] properties(BeanShape shape, PostedField node) {
        @Nullable PostedField[] nodes = new PostedField[shape.size()];
        if (shape.isDeclaredMap()) {
            shape.properties().forEach(property -> node.joinedChild(property.fieldName()));
        }

        for (int i = 0, size = node.size(); i < size; i++) {
            PostedField child = node.get(i);
            Property property = node.isJson() ? shape.inJson(child.key()) : propertyCache.posted(shape, child.key(), i);
            if (property != null && !child.isEmpty()) {
                PostedField earlier = nodes[property.position()];
                nodes[property.position()] =
                        earlier == null ? child : earlier.withSpelling(child, property.fieldName());
            }
        }
        return nodes;
    }

    /** The rows of a list, or null if what was posted can be no list. */
    public @Nullable PostedRows elements(PostedField node) {
        return new ListRows(node, isUnprefixed(node), post.counter()).read();
    }

    /** The rows of a map, or null if what was posted can be no map. */
    public @Nullable PostedRows entries(MapShape shape, PostedField node) {
        return new MapRows(node, post).read(shape);
    }

    /** The name of the kind that was posted for a value; null if none was. */
    public static @Nullable String kindIn(KindsShape shape, PostedField node) {
        String property = shape.asBean().typeProperty();
        PostedField declared = property == null ? null : node.child(property);
        String own = node.read(MetadataField.KIND);
        return own != null || declared == null || !declared.hasText() ? own : declared.text();
    }

    static RefusedPostException malformedName(String name) {
        return Refusals.malformed("The field name " + Quotes.of(name) + " is malformed.");
    }

    private boolean isUnprefixed(PostedField node) {
        return node.equals(post.root());
    }

    /**
     * Whether the fields under a prefix are meant for the form object. For a bean, one of them has to name a property;
     * otherwise the unprefixed names count.
     */
    private static boolean canFill(Shape shape, PostedField node) {
        boolean json = node.isJsonContainer();
        boolean object = node.syntax() == PostedField.Syntax.OBJECT;
        if (!json && (node.malformedName() != null || holdsJsonFor(shape, node))) {
            return true;
        }
        return switch (shape.sort()) {
            case SCALAR, FILE, ANY -> true;
            case BEAN ->
                json
                        ? object
                        : node.children().stream().anyMatch(child -> ((BeanShape) shape).posted(child.key()) != null);
            case KINDS -> json ? object : node.size() > 0;
            case LIST ->
                json
                        ? !object
                        : node.size() > 0
                                || !node.hasText()
                                || PostedRows.isLoneBlank(node)
                                || shape.single().codec() != null
                                || shape.single().isUntyped();
            case MAP, ENTRY, OPTIONAL -> json || node.size() > 0;
        };
    }

    private static boolean holdsJsonFor(Shape shape, PostedField node) {
        if (node.size() > 0 || node.isRefused() || !node.hasText() || node.hasSeveralTexts()) {
            return false;
        }
        String text = shape.row() != null && shape.codec() != null && shape.type() != Properties.class
                ? ""
                : node.texts()[0].stripLeading();
        return switch (shape.sort()) {
            case BEAN, KINDS, ENTRY -> text.startsWith("{");
            case LIST -> text.startsWith("[");
            case MAP -> text.startsWith("{") || text.startsWith("[");
            case SCALAR, FILE, ANY, OPTIONAL -> false;
        };
    }
}
