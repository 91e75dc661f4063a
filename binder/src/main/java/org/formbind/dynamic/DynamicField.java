package org.formbind.dynamic;

import java.util.Collection;
import java.util.Map;
import org.formbind.internal.shape.FieldDeclaration;
import org.formbind.internal.shape.FieldDeclaration.Rule;

/**
 * One field of a {@link DynamicForm}. It is immutable: each method returns a changed copy, or throws an {@code IllegalArgumentException}
 * if the field could not work so. The rules are checked on the server, and those of a list hold for each element.
 *
 * <pre>{@code DynamicField.of("min.amount", BigDecimal.class).label("Least amount").min(1).max(100)}</pre>
 */
public final class DynamicField {

    private final FieldDeclaration declaration;

    private DynamicField(FieldDeclaration declaration) {
        this.declaration = declaration;
    }

    /** Declares a field with one value, of any type that converts from text. The name may be any text. */
    public static DynamicField of(String name, Class<?> type) {
        return new DynamicField(new FieldDeclaration(name, type, false));
    }

    /** Declares a field with a list of values. Its options, or the constants of an enum, are rendered as checkboxes. */
    public static DynamicField listOf(String name, Class<?> elementType) {
        return new DynamicField(new FieldDeclaration(name, elementType, true));
    }

    /** Sets the label, which is plain text. Without one, the name is looked up and spelled out as a property's is. */
    public DynamicField label(String label) {
        return with(Rule.LABEL, label);
    }

    /** Sets the help text, which is plain text. */
    public DynamicField help(String help) {
        return with(Rule.HELP, help);
    }

    /** Refuses a blank value, an empty list or an unticked box. */
    public DynamicField required() {
        return with(Rule.REQUIRED, true);
    }

    /** Sets the lowest value: any number for a number, or a value of the field's own type for a date or time. */
    public DynamicField min(Object min) {
        return with(Rule.MIN, min);
    }

    /** Sets the highest value: any number for a number, or a value of the field's own type for a date or time. */
    public DynamicField max(Object max) {
        return with(Rule.MAX, max);
    }

    /** Sets the most characters of a text. */
    public DynamicField maxLength(int length) {
        return with(Rule.MAX_LENGTH, length);
    }

    /** Sets a regular expression that the whole of a text has to match, unless it is empty. */
    public DynamicField pattern(String regex) {
        return with(Rule.PATTERN, regex);
    }

    /** Sets the values to choose from. Any other is refused, unless the form held it before the post. */
    public DynamicField options(Collection<?> options) {
        return with(Rule.OPTIONS, options);
    }

    /** Sets the values to choose from, each with its label. */
    public DynamicField options(Map<?, String> labelsByOption) {
        return with(Rule.OPTIONS, labelsByOption);
    }

    /** Sets the value that a new form starts with. */
    public DynamicField initial(Object value) {
        return with(Rule.INITIAL, value);
    }

    FieldDeclaration declaration() {
        return declaration;
    }

    private DynamicField with(Rule rule, Object value) {
        return new DynamicField(declaration.with(rule, value));
    }
}
