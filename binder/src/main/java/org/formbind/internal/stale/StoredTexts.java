package org.formbind.internal.stale;

import org.formbind.internal.name.ExactText;
import org.formbind.internal.rules.PathRules;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.DisplayTexts;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.text.TextCodec;
import org.jspecify.annotations.Nullable;

/**
 * Writes stored values as a page would render them, so that they can be compared with its fingerprints.
 *
 * <p>A visitor can edit page state that is not signed, and a conflict would tell whether a guessed fingerprint is right. So such
 * state may have only those values read that the same post could write.
 */
public record StoredTexts(DisplayTexts display, boolean signed) {
    /** Whether the page state may have a property's getter called. */
    boolean mayRead(Property property, PathRules rules) {
        return signed
                || ((property.isState()
                                || property.mapping().id()
                                || property.mapping().version())
                        && rules.allows(property.shape()));
    }

    /** Whether it may have a value looked at. The binder's allowed fields can shut out a single row or key. */
    boolean mayRead(Shape shape, PathRules rules) {
        return signed || rules.allows(shape);
    }

    /** Whether it may have the properties of a property's value read. A shared entity is chosen on a form, and not edited. */
    boolean mayReadInside(Property property) {
        return signed || !property.mapping().shared();
    }

    /** Whether it may have a value written as one text. For most beans that would call {@code toString}. */
    boolean mayReadAsText(Shape shape, PathRules rules) {
        if (signed || shape.isLeaf()) {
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

    /** The text in a control of this format; null if such a control cannot hold the value. */
    @Nullable
    String of(ControlFormat format, Shape shape, @Nullable Object value, PathRules rules) {
        return display.as(format, shape, value, rules.editor(shape));
    }

    /** The text of the option that stands for an element. */
    String ofOption(ListShape shape, @Nullable Object element, PathRules rules) {
        return ExactText.inManyLines(
                element instanceof String text
                        ? text
                        : display.text(shape.single(), element, rules.editor(shape.single())));
    }

    long keyFingerprint(MapShape shape, @Nullable Object key) {
        return Fingerprints.of(ControlFormat.KEY, key == null ? "" : display.key(shape.key(), key));
    }

    /** The shape of an actual value, which may be of a subclass. */
    Shape refine(Shape declared, @Nullable Object value) {
        return display.shapes().refine(declared, value);
    }

    /** The text that {@link #ofOption} gives for the value which a posted option stands for. */
    String usualSpelling(ListShape shape, String posted, PathRules rules) {
        Object value = DisplayTexts.meaningOf(shape.single(), posted, rules.editor(shape.single()));
        return value == null ? posted : ofOption(shape, value, rules);
    }
}
