package org.formbind.internal.convert;

import static java.util.Objects.requireNonNull;

import org.formbind.internal.changeset.Change;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.PropertyChanges;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.read.Refusals;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.RefusedValue;
import org.formbind.internal.state.FieldFlag;
import org.jspecify.annotations.Nullable;

/** Converts the properties of a bean, a Java record, or a class that takes its values in its constructor. */
record BeanConverter(PostConverter converter) {
    /** {@code alwaysBuild} asks for a new object even if none of its properties was posted. */
    void convert(BeanShape declared, FieldChange change, boolean alwaysBuild) {
        if (!alwaysBuild && isPostedAsOneValue(change)) {
            if (converter.allowsReplacing(declared, change)) {
                converter.values.convert(declared, change);
            }
            return;
        }
        if (change.posted().read(MetadataField.OPTIONAL) != null && clearIfLeftBlank(declared, change)) {
            return;
        }
        ObjectChoice choice = new ObjectChoice(converter, declared, change);
        // A row may have a conflict already, and its fields are still to be shown again.
        boolean wasRejected = change.state() == FieldOutcome.State.REJECTED;
        FieldChange id = choice.convert();
        if (change.state() == FieldOutcome.State.REJECTED && !wasRejected) {
            return;
        } else if (change.change() instanceof Change.Value chosen && chosen.value() == null) {
            if (id != null || BlankInput.isBlankPart(converter, declared, change)) {
                return;
            }
            change.startAnew(null);
        } else if (change.change() instanceof Change.Value chosen
                && !converter.shapes.areSame(chosen.value(), change.current())) {
            change.continueWith(requireNonNull(chosen.value()));
        }
        Object current = change.current();
        if (current != null && isOwnAncestor(change, current)) {
            return;
        }
        BeanShape shape = (BeanShape) converter.shapes.refine(declared, current);
        @Nullable PostedField[] nodes = new PostedProperties(converter, shape, change).nodes();
        if (id != null) {
            nodes[requireNonNull(shape.id()).position()] = null;
        }
        if (current != null && change.isReplaced()) {
            choice.dropUnedited(nodes);
        } else if (current == null) {
            if (!mayBuild(shape, change, nodes, alwaysBuild)) {
                return;
            }
            change.markAsNew();
        } else if (change.isStored() && shape.version() != null) {
            converter.edits.checkVersion(shape, change, nodes[shape.version().position()]);
        }
        PropertyChanges members = convertMembers(shape, change, nodes);
        if (id != null) {
            members.set(requireNonNull(shape.id()).position(), id);
        }
        change.set(new Change.Bean(shape, members));
    }

    /** An optional part in which nothing was entered stays or becomes null. Tells whether this is one. */
    private boolean clearIfLeftBlank(BeanShape shape, FieldChange change) {
        if (change.isRoot() || change.isRow() || !BlankInput.isBlankPart(converter, shape, change)) {
            return false;
        }
        if (change.current() != null
                && converter.allowsReplacing(shape, change)
                && converter.edits.mayClear(shape, change)) {
            change.setValue(null);
        }
        return true;
    }

    /** Whether one value stands for the whole bean, as an entity's id does in a select. */
    static boolean isPostedAsOneValue(FieldChange change) {
        PostedField node = change.posted();

        return node.syntax() == PostedField.Syntax.ARRAY
                || (node.isJson() && node.hasText())
                || (!change.isRoot()
                        && !node.hasFieldsBelow()
                        && node.syntax() != PostedField.Syntax.OBJECT
                        && !node.isEmpty());
    }

    /** A back reference, as in {@code lines[0].order.total}, must not lead to a second change of the same object. */
    private static boolean isOwnAncestor(FieldChange change, Object bean) {
        for (FieldChange above = change.parent(); above != null; above = above.parent()) {
            if (above.current() == bean) {
                return true;
            }
        }
        return false;
    }

    private boolean mayBuild(BeanShape shape, FieldChange change, @Nullable PostedField[] nodes, boolean alwaysBuild) {
        if (!shape.isBuildable() && converter.rules.ignoresInvalid()) {
            return false;
        }
        shape.checkBuildable();
        if (change.rendered() != null && change.rendered().is(FieldFlag.SUBCLASS)) {
            throw Refusals.malformed(
                    "Cannot build " + shape.type().getSimpleName() + " at " + converter.errors.describe(change)
                            + ". The page rendered a subclass, whose own properties would be lost. Seal the type, or name its kinds with @FormKinds.");
        }
        boolean posted = alwaysBuild || change.isRoot() || change.posted().isJson();
        for (int i = 0; !posted && i < nodes.length; i++) {
            posted = nodes[i] != null;
        }

        return posted && (change.isRow() || converter.mayGrow(shape, change));
    }

    private PropertyChanges convertMembers(BeanShape shape, FieldChange bean, @Nullable PostedField[] nodes) {
        PropertyChanges members = new PropertyChanges(bean, shape, nodes);
        boolean mayBePlain = !converter.checksEachValueOf(bean);
        // For a new bean, a blank one shows what its collections and nested beans start with.
        Object owner = bean.current() != null || !hasPostedParts(shape, nodes) ? bean.current() : shape.defaults();
        for (int i = 0; i < nodes.length; i++) {
            Property property = shape.propertyAt(i);
            PostedField node = nodes[i];
            if (bean.isRoot() && converter.isMeantForOtherForm(property)) {
                continue;
            }
            Object plain = mayBePlain && node != null ? PlainValueReader.read(property, node, bean.rules()) : null;
            if (plain != null) {
                members.setPlainValue(i, plain);
            } else if (node == null && property.isArgument() && isMissingAsSpringSeesIt(bean, property)) {
                FieldChange missing = bean.leaf(property, PostedField.nothing(property.name()));
                members.set(i, missing);
                converter.errors.reject(missing, property.shape(), ErrorCode.MISMATCH);

            } else if (node != null && property.isBindable() && !(node.isJson() && !property.isHeldBy(owner))) {
                members.set(
                        i, convertMember(shape, bean, property, node, property.isArgument() ? bean.current() : owner));
            }
        }
        return members;
    }

    /** Spring does not make up a value for a constructor's primitive. A page of Formbind's may leave one out on purpose. */
    private boolean isMissingAsSpringSeesIt(FieldChange bean, Property argument) {
        return converter.isSpringCompatible()
                && converter.post.stateParts().isEmpty()
                && bean.current() == null
                && !bean.posted().isJson()
                && argument.shape().type().isPrimitive()
                && !requireNonNull(argument.argument()).isOptional();
    }

    private static boolean hasPostedParts(BeanShape shape, @Nullable PostedField[] nodes) {
        for (int i = shape.argumentCount(); i < nodes.length; i++) {
            if (nodes[i] != null && !shape.propertyAt(i).shape().isLeaf()) {
                return true;
            }
        }
        return false;
    }

    private FieldChange convertMember(
            BeanShape shape, FieldChange bean, Property property, PostedField node, @Nullable Object owner) {
        try {
            FieldChange member = property.shape().isLeaf()
                    ? bean.leaf(property, node)
                    : bean.member(property, node, owner == null ? null : property.get(owner));
            if (IdentityConverter.covers(property)) {
                new IdentityConverter(converter, shape, bean).convert(property, member);
            } else {
                converter.convert(property.shape(), member);
            }
            return member;
        } catch (RefusedValue e) {
            FieldChange refused = bean.member(property, node, null);
            converter.errors.reject(refused, property.shape(), ErrorCode.REFUSED, e.getCause());
            return refused;
        }
    }
}
