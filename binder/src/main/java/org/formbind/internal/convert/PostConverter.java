package org.formbind.internal.convert;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.formbind.internal.changeset.BindContext;
import org.formbind.internal.changeset.BindTarget;
import org.formbind.internal.changeset.Change;
import org.formbind.internal.changeset.Changeset;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.ErrorReporter;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.RowMatch;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.changeset.ValueOrigin;
import org.formbind.internal.fieldlookup.PostReader;
import org.formbind.internal.fieldlookup.PostedRows;
import org.formbind.internal.fieldlookup.UntypedShapes;
import org.formbind.internal.initbinder.BinderRules;
import org.formbind.internal.match.EditCheck;
import org.formbind.internal.match.RowComparison;
import org.formbind.internal.name.ErrorPaths;
import org.formbind.internal.read.Post;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.formbind.internal.shape.UnbuildableType;
import org.formbind.internal.state.RenderedField;

/** Turns the posted fields into a changeset. It hands each field to the converter for its shape, and holds what those share. */
public final class PostConverter {
    private static final int MOST_SUPPRESSED = 200;

    final Shapes shapes;
    final Post post;
    final PostReader reader;
    final BinderRules rules;

    final EditCheck edits;
    final RowComparison rowComparison;
    final ErrorReporter errors;
    final ValueConverter values = new ValueConverter(this);
    final BeanConverter beans = new BeanConverter(this);
    final FormResult result;

    private final BindTarget target;
    private final FieldChange root;
    private final RequiredFields requiredFields;
    private final List<FieldChange> objects = new ArrayList<>();
    private int suppressed;

    public PostConverter(BindContext context, FieldChange root, EditCheck edits, RowComparison rowComparison) {
        this.target = context.target();
        this.shapes = target.shapes();
        this.post = context.post();
        this.reader = new PostReader(post);
        this.rules = context.rules();
        this.errors = context.errors();
        this.result = context.result();
        this.root = root;

        this.edits = edits;
        this.rowComparison = rowComparison;
        this.requiredFields = new RequiredFields(rules, errors);
    }

    public Changeset toChangeset() {
        convert(target.shape(), root);
        return new Changeset(target.shape(), root, objects, requiredFields.missing());
    }

    /** Gives a field its change or its errors, and so for all fields below it. */
    void convert(Shape declared, FieldChange change) {
        if (!declared.isLeaf() || change.property() == null) {
            objects.add(change);
        }
        Shape shape = declared.unwrapped();
        if (declared.sort() == Shape.Sort.OPTIONAL) {
            change.setCurrent(Shape.unwrap(change.current()));
        }
        if (shape.isUntyped() && !(change.posted().hasText() && change.rules().editor(shape) != null)) {
            shape = UntypedShapes.shapeOf(change.posted(), change.current(), shapes)
                    .unwrapped();
        }
        try {
            if (begin(shape, change)) {
                convertByShape(shape, change);
            }
        } catch (UnbuildableType e) {
            throw e.at(errors.describe(change));
        }
    }

    private void convertByShape(Shape shape, FieldChange change) {
        switch (shape.sort()) {
            case SCALAR, ANY -> values.convert(shape, change);
            case FILE -> new FileConverter(this).convert(shape, change);
            case BEAN -> beans.convert((BeanShape) shape, change, false);
            case KINDS -> new KindConverter(this).convert((KindsShape) shape, change);
            case LIST -> new ListConverter(this, (ListShape) shape, change).convert();
            case MAP -> new MapConverter(this, (MapShape) shape, change).convert();
            case ENTRY -> new EntryConverter(this).convert(((EntryShape) shape).asBeanOrEntry(), change);
            case OPTIONAL -> throw new IllegalStateException("The shape of the value itself is needed");
        }
    }

    RowMatches rowsOf(FieldChange collection, PostedRows posted, List<?> storedKeys, List<?> storedValues) {
        return new RowMatches(
                collection, posted, storedKeys, storedValues, row -> rowComparison.renderedPosition(collection, row));
    }

    /** Whether the posted rows say anything of a collection. A JSON null for one that is null already is dealt with here. */
    boolean hasRowsToMatch(FieldChange collection, PostedRows posted) {
        if (collection.posted().syntax() == PostedField.Syntax.NULL && collection.current() == null) {
            collection.setValue(null);
            return false;
        }
        return posted.whole() || !posted.rows().isEmpty();
    }

    /** The positions that may be removed. A row that the post may not change cannot be removed either. */
    BitSet removable(Shape shape, FieldChange collection, BitSet positions, IntFunction<Object> subscripts) {
        BitSet allowed = new BitSet();
        positions.stream()
                .filter(at -> allowsRow(shape, collection, subscripts.apply(at), subscripts.apply(at)))
                .forEach(allowed::set);
        return allowed;
    }

    /** Converts the value of a row, for lists and maps alike. */
    void convertRow(Shape shape, RowMatch row, FieldChange value) {
        ErrorCode conflict = row.decision().conflict();
        if (conflict != null) {
            errors.conflict(value, shape, conflict);
        }
        if (!value.posted().isEmpty()) {
            convert(shape, value);
        }
        if (conflict == ErrorCode.ROW_ELSEWHERE && value.change() instanceof Change.Bean bean) {
            Optional.ofNullable(bean.shape().id())
                    .map(id -> bean.members().get(id.position()))
                    .ifPresent(errors::holdBack);
        }
        // The row may be another one than the user edited, also where no value says so.
        RenderedField rendered =
                row.origin() == ValueOrigin.STORED_UNCERTAIN && !value.hasErrorsAtOrBelow() ? value.rendered() : null;
        if (rendered != null && edits.isEdited(rendered, value.posted())) {
            errors.conflict(value, shape, ErrorCode.ROWS_UNCLEAR);
        }
    }

    /** Whether a stale page, a rule of the binder or a check after a failed save has to see each value of this bean. */
    boolean checksEachValueOf(FieldChange bean) {
        return edits.comparesEachValueOf(bean) || requiredFields.hasChecks() || result.showsErrorsWithoutControl();
    }

    /** Whether controls give what Spring's own binder would give. */
    boolean isSpringCompatible() {
        return target.is(BindTarget.Trait.SPRING_COMPATIBLE);
    }

    /** Whether the field for a property of the form object was rendered for another of the handler's attributes. */
    boolean isMeantForOtherForm(Property property) {
        return target.otherForms().stream().anyMatch(other -> other.posted(property.fieldName()) != null);
    }

    /** Whether the post goes into an object that was loaded for it. */
    boolean isIntoStoredObject() {
        return root.isStored();
    }

    /** Whether the binder's allowed fields let the post change a value, or something inside it. */
    boolean allows(Shape shape, FieldChange change) {
        return change.rules().allows(shape) || suppress(change::path);
    }

    /** Whether they let it replace the value as a whole. */
    boolean allowsReplacing(Shape shape, FieldChange change) {
        return change.rules().allowsReplacing(shape) || suppress(change::path);
    }

    /** Whether they let it remove a stored row, or give a row another key. */
    boolean allowsRow(Shape shape, FieldChange collection, Object subscript, Object formerSubscript) {
        return collection.rules().row(subscript, formerSubscript).allows(shape)
                || suppress(() -> ErrorPaths.element(collection.path(), subscript));
    }

    /** Whether the post may put a new bean, collection or row where there is none. */
    boolean mayGrow(Shape shape, FieldChange change) {
        if (!rules.growsPaths() && !rules.ignoresInvalid() && !change.isRoot()) {
            errors.reject(change, shape, ErrorCode.READ_ONLY);
        }
        return rules.growsPaths() || change.isRoot();
    }

    /** Records a field that the allowed fields shut out, as Spring does, and returns false. */
    boolean suppress(Supplier<String> path) {
        if (suppressed++ < MOST_SUPPRESSED) {
            result.recordSuppressedField(path.get());
        }
        return false;
    }

    /** The checks that every field goes through. Tells whether there is anything left to convert. */
    private boolean begin(Shape shape, FieldChange change) {
        boolean plain = shape.isLeaf() && change.posted().isPlainText();
        if (!plain) {
            change.setPosted(reader.prepare(shape, change.posted(), change.depth()));
        }
        if (!allows(shape, change)) {
            return false;
        }
        change.markAsRead();
        change.posted().checkNotRefused();
        if (edits.raisesPostponed(shape, change)) {
            return false;
        }
        if (change.posted().isTouched()) {
            result.showErrorsAt(change.path());
            result.showErrorsAt(change.postedPath());
        } else if (result.showsErrorsWithoutControl() && change.posted().hasInput()) {
            result.hideErrorsAt(change.path());
            result.hideErrorsAt(change.postedPath());
        }
        if (change.origin() == ValueOrigin.COPIED
                && (shape.single().sort() == Shape.Sort.FILE || change.posted().hasUploads())) {
            return false;
        }
        return requiredFields.check(shape, change)
                && (plain || !change.posted().hasUploads() || !new FileConverter(this).converts(shape, change));
    }
}
