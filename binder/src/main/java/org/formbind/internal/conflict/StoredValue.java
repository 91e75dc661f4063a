package org.formbind.internal.conflict;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.formbind.internal.initbinder.PathRules;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.DisplayTexts;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.text.TextCodec;
import org.jspecify.annotations.Nullable;

/**
 * A value of the stored object, which is to be compared with what a page rendered or posted.
 *
 * <p>A visitor could forge unsigned page state with a guess at a hidden value, and a conflict would tell whether the
 * guess is right. So without a signature, only the values that the post may write are read. The {@code isReadable}
 * methods decide that.
 *
 * @param shape the declared shape, without an {@code Optional} around it
 */
record StoredValue(Shape shape, @Nullable Object value, PathRules rules, Access access) {

    /** How values are written as text, and whether the page state is signed and so may have any of them read. */
    record Access(DisplayTexts display, boolean signed) {

        StoredValue to(Shape declared, @Nullable Object value, PathRules rules) {
            return new StoredValue(declared.unwrapped(), Shape.unwrap(value), rules, this);
        }

        private boolean matches(long fingerprint, Shape shape, @Nullable Object value, PathRules rules) {
            if (!Fingerprints.revealsValue(fingerprint)) {
                return true;
            }
            String text = display.as(Fingerprints.formatOf(fingerprint), shape, value, rules.editor(shape));
            return text != null && Fingerprints.matches(fingerprint, text);
        }
    }

    /** False for what the binder's allowed fields shut out, which may be a single row or key. */
    boolean isReadable() {
        return access.signed || rules.allows(shape);
    }

    /** Whether it may be written as one text. For most beans that would call {@code toString}. */
    boolean isReadableAsText() {
        if (access.signed || shape.isLeaf()) {
            return true;
        }
        Shape single = shape.single();
        TextCodec codec = single.codec();
        BeanShape bean = single.asBean();
        return rules.allowsReplacing(shape)
                && (single.isLeaf()
                        || single.isUntyped()
                        || rules.editor(single) != null
                        || (codec != null && (codec.isCustomBothWays() || (bean != null && bean.id() != null))));
    }

    /** Whether the properties of a property's value may be read. A shared entity is chosen on a form, and not edited. */
    boolean isReadableInside(Property property) {
        return access.signed || !property.mapping().shared();
    }

    /** The shape of the value itself, which may be of a subclass. */
    Shape actualShape() {
        return access.display.shapes().refine(shape, value);
    }

    /** Another value in the same place. */
    StoredValue with(Shape otherShape, @Nullable Object otherValue) {
        return access.to(otherShape, otherValue, rules);
    }

    /** The same value under {@link #actualShape}. */
    StoredValue withActualShape() {
        return with(actualShape(), value);
    }

    /** This bean, or a new one with its defaults if it is null, since that is what a page renders for a null. */
    StoredValue orNewBean(BeanShape bean) {
        return value == null ? with(bean, bean.defaults()) : this;
    }

    /** Whether the getter of a property of this bean may be called. */
    boolean isReadable(Property property) {
        return access.signed
                || ((property.isState()
                                || property.mapping().id()
                                || property.mapping().version())
                        && rules.member(property).allows(property.shape()));
    }

    /** A property of this bean. Ask {@link #isReadable(Property)} first. */
    StoredValue member(Property property) {
        return access.to(property.shape(), valueOf(property), rules.member(property));
    }

    private @Nullable Object valueOf(Property property) {
        return value == null ? property.shape().absent() : property.get(value);
    }

    /** The element that this list holds at a position, or the value that this map holds under a key. */
    StoredValue row(Object positionOrKey, @Nullable Object held) {
        return access.to(requireNonNull(shape.row()), held, rules.row(positionOrKey, positionOrKey));
    }

    Map<?, ?> asMap() {
        return value instanceof Map<?, ?> map ? map : Map.of();
    }

    /** The text in a control of this format; null if such a control cannot hold the value. */
    @Nullable
    String text(ControlFormat format) {
        return access.display.as(format, shape, value, rules.editor(shape));
    }

    /**
     * Whether the value's text matches a fingerprint. It is true as well if the text may not be read, or if the
     * fingerprint says nothing of a value.
     */
    boolean has(long fingerprint) {
        return !Fingerprints.revealsValue(fingerprint)
                || !isReadableAsText()
                || access.matches(fingerprint, shape, value, rules);
    }

    /** The same for a property of this bean that holds a single value. Every post asks this of each control. */
    boolean has(Property single, long fingerprint) {
        return access.matches(fingerprint, single.shape(), valueOf(single), rules.member(single));
    }

    /** The text of the option that stands for an element of this list. */
    String optionText(@Nullable Object element) {
        return ExactText.inManyLines(
                element instanceof String text
                        ? text
                        : access.display.text(shape.single(), element, rules.editor(shape.single())));
    }

    /** The fingerprint of a key of this map. */
    long keyFingerprint(@Nullable Object key) {
        return Fingerprints.of(ControlFormat.KEY, key == null ? "" : access.display.key(((MapShape) shape).key(), key));
    }
}
