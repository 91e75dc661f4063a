package org.formbind.internal.bind;

import java.beans.PropertyEditor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import org.formbind.internal.name.Names;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.rows.Preflight;
import org.formbind.internal.rows.Reading;
import org.formbind.internal.rows.Untyped;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.FileShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.OptionalShape;
import org.formbind.internal.shape.ScalarShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.formbind.internal.shape.UnbuildableType;
import org.formbind.internal.text.Editors;
import org.formbind.internal.tree.Budget;
import org.formbind.internal.tree.Node;
import org.formbind.internal.tree.Post;
import org.formbind.internal.tree.RowChange;
import org.formbind.internal.tree.Upload;
import org.jspecify.annotations.Nullable;

/** One run of the binder. It hands each node to the binder for its shape, and holds what they share. */
public final class Binding {
    /** What a binder returns to leave a value as it is: nothing usable was posted, or the post may not change it. */
    static final Object KEEP = new Object();

    private static final int MOST_SUPPRESSED = 200;

    final Shapes shapes;
    final Reading reading;
    final Trail trail;
    final ErrorLog errors;
    final @Nullable Editors editors;
    final RequiredFields required;

    /** Whether the target is the very object that the last post changed, and not one loaded afresh. */
    final boolean kept;

    private final FormResult result;
    private final @Nullable FieldGuard guard;
    private final boolean unruled;
    private final ScalarBinder scalars = new ScalarBinder(this);
    private final BeanBinder beans = new BeanBinder(this);
    private final ListBinder lists = new ListBinder(this);
    private final MapBinder maps = new MapBinder(this);
    private int suppressed;

    private Binding(Post post, Reading reading, Target target, Rules rules, FormResult result) {
        this.shapes = target.shapes();
        this.reading = reading;
        this.trail = new Trail(target.existing() != null);
        this.errors = new ErrorLog(result, trail);
        this.editors = rules.editors();
        this.required = new RequiredFields(rules.required(), trail);
        this.kept = post.stamp() != null
                && (target.inSession() || Names.stampOf(target.existing()).equals(post.stamp()));
        this.result = result;
        this.guard = rules.guard();
        this.unruled = guard == null && editors == null && rules.required().isEmpty();
    }

    /**
     * Binds a post.
     *
     * @throws RefusedPostException before an existing object is touched, if the post is malformed or past a limit
     */
    public static FormResult run(Post post, Target target, Rules rules) {
        Reading reading = new Reading(post);
        RowChange change = post.applyAction();
        Object existing = target.existing();
        Node node = reading.locate(target.shapes().refine(target.shape().unwrapped(), existing), target.prefixes());
        if (existing != null) {
            new Preflight(reading, target.shapes()).check(target.shape(), node, existing, 0);
        }
        FormResult.Context context = new FormResult.Context(target.shapes(), target.shape(), rules.editors());
        FormResult result = new FormResult(
                target.name(), context, node, post.budget().limits().errors());
        if (rules.codes() != null) {
            result.setMessageCodesResolver(rules.codes());
        }
        if (change != null) {
            result.rejectAsUnsaved(change);
        }
        new Binding(post, reading, target, rules, result).bindRoot(target.shape(), node, existing);
        return result;
    }

    private void bindRoot(Shape shape, Node node, @Nullable Object existing) {
        try {
            Object value = bind(shape, node, existing);
            result.setTarget(value != KEEP ? value : existing != null ? existing : emptyValue(shape));
        } catch (UnbuildableType e) {
            throw e.at(Budget.quote(trail.depth() == 0 ? result.getObjectName() : trail.path()));
        }
        required.missing().forEach(errors::rejectMissing);
    }

    /** The value for a node, or {@link #KEEP}. */
    @Nullable
    Object bind(Shape declared, Node node, @Nullable Object current) {
        if (declared instanceof OptionalShape optional) {
            Object content = bind(optional.content(), node, OptionalShape.unwrap(current));
            return content == KEEP ? KEEP : Optional.ofNullable(content);
        }
        Shape shape = declared instanceof AnyShape ? Untyped.shapeOf(node, current, shapes) : declared;
        reading.prepare(shape, node, trail.depth());
        if (!admits(shape)) {
            return KEEP;
        }
        if (required.isBlankAt(node)) {
            errors.reject(node, shape, Mistake.REQUIRED);
            return KEEP;
        }
        Object value = dispatch(shape, node, current);
        if (!(shape instanceof FileShape)) {
            node.noteValue(value == KEEP ? current : value);
        }
        return value;
    }

    /** The value for a row, which has one whatever was posted. */
    @Nullable
    Object bindRow(Shape shape, Node node, @Nullable Object current) {
        Object usual = readUsual(shape, node);
        if (usual != KEEP) {
            return usual;
        }
        Object value = node.isEmpty() ? KEEP : bind(shape, node, current);
        return value != KEEP ? value : current != null ? current : shape.absent();
    }

    /** The value of a field that needs none of the checks in {@link #bind}, or else {@link #KEEP}. */
    Object readUsual(Shape shape, Node node) {
        Object value = unruled && !trail.isStored() ? ScalarBinder.readUsual(shape, node) : KEEP;
        if (value != KEEP) {
            node.noteValue(value);
        }
        return value;
    }

    /** What a pair with no value holds: false, an empty collection or null. */
    @Nullable
    Object emptyValue(Shape shape) {
        if (shape instanceof ListShape list) {
            return list.fill(null, List.of());
        }
        if (shape instanceof MapShape map) {
            return map.fill(null, new LinkedHashMap<>());
        }
        return shape.isBoolean() ? false : shape.absent();
    }

    boolean isGuarded() {
        return guard != null;
    }

    /** Whether the post may change the value at the end of the trail, or something inside it. */
    boolean admits(Shape shape) {
        return guard == null || trail.depth() == 0 || guard.admits(trail, shape) || suppress();
    }

    /** Whether the post may replace the value at the end of the trail as a whole. */
    boolean admitsWhole(Shape shape) {
        return guard == null || guard.admitsWhole(trail, shape) || suppress();
    }

    /** Reads one text as a whole value of any shape. */
    @Nullable
    Object bindText(Shape shape, Node node, @Nullable Object current) {
        return scalars.bind(shape, node, current);
    }

    @Nullable
    PropertyEditor editorFor(Shape shape) {
        return editors == null ? null : editors.find(shape.type(), trail.path());
    }

    private boolean suppress() {
        if (suppressed++ < MOST_SUPPRESSED) {
            result.recordSuppressedField(trail.path());
        }
        return false;
    }

    private @Nullable Object dispatch(Shape shape, Node node, @Nullable Object current) {
        if (shape instanceof ScalarShape) {
            return scalars.bind(shape, node, current);
        }
        if (shape instanceof BeanShape bean) {
            return beans.bind(bean, node, current);
        }
        if (shape instanceof ListShape list) {
            return lists.bind(list, node, current);
        }
        if (shape instanceof MapShape map) {
            return maps.bind(map, node, current);
        }
        return shape instanceof EntryShape entry ? new EntryBinder(this).bind(entry, node, current) : file(shape, node);
    }

    /** A browser cannot send a file again, so no file chosen leaves the one that is there. */
    private Object file(Shape shape, Node node) {
        if (node.uploads().isEmpty() && !node.text().isBlank()) {
            // A form that is not multipart sends the file's name alone.
            errors.reject(node, shape, Mistake.MISMATCH, () -> "The file did not arrive, only its name", null);
        }
        return node.uploads().stream()
                .filter(Upload::chosen)
                .flatMap(upload -> upload.views().stream())
                .filter(shape.type()::isInstance)
                .findFirst()
                .orElse(KEEP);
    }
}
