package org.formbind.internal.changeset;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.DeclaredMap;
import org.formbind.internal.shape.FieldDeclaration;
import org.formbind.internal.shape.FieldDeclaration.Rule;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.jspecify.annotations.Nullable;

/** Checks the fields that are declared at run time, once a changeset is applied. A broken rule is an error, as a constraint's would be. */
public record DeclaredRules(ErrorReporter errors, Shapes shapes) {

    /** Checks each such form that the post reaches, and each one in a new object. */
    public void check(Changeset changeset) {
        for (FieldChange field : changeset.objects()) {
            if (!(field.change() instanceof Change.Bean bean) || field.origin() == ValueOrigin.PAGE_ONLY) {
                continue;
            }
            Object bound = Shape.unwrap(field.applied());
            if (bound instanceof DeclaredMap form) {
                check(form, field.path(), bean.members()::get);
            }
            for (int i = 0;
                    bound != null && !field.isStored() && i < bean.shape().size();
                    i++) {
                Property property = bean.shape().propertyAt(i);
                if (property.shape() instanceof BeanShape part
                        && part.isDeclaredMap()
                        && bean.members().get(i) == null
                        && property.get(bound) instanceof DeclaredMap form) {
                    check(form, FieldNames.member(field.path(), property.name()), position -> null);
                }
            }
        }
    }

    private void check(DeclaredMap form, String path, IntFunction<@Nullable FieldChange> posted) {
        for (Property property : requireNonNull(shapes.beanOf(form)).properties()) {
            FieldChange change = posted.apply(property.position());
            Object value = property.get(form);
            if (change == null || !change.hasErrorsAtOrBelow()) {
                List<?> before = change == null
                        ? valuesIn(value)
                        : change.change() instanceof Change.Rows rows
                                ? rows.rows().storedValues()
                                : valuesIn(change.valueBefore());
                check(property, FieldNames.member(path, property.name()), value, before);
            }
        }
    }

    private void check(Property property, String path, @Nullable Object value, List<?> before) {
        FieldDeclaration field = requireNonNull(property.declaration());
        List<?> given = valuesIn(value).stream()
                .filter(one -> one != null && !"".equals(one))
                .toList();
        boolean blank = given.stream()
                .allMatch(one -> one instanceof String text
                        ? text.isBlank()
                        : !field.list() && field.get(Rule.OPTIONS) == null && one.equals(false));
        if (blank && field.get(Rule.REQUIRED) != null) {
            errors.rejectBound(path, field.type(), value, ErrorCode.REQUIRED, "");
            return;
        }
        for (Object one : given) {
            Map.Entry<ErrorCode, Object> broken = brokenRule(field, one, before);
            if (broken != null) {
                String limit = broken.getValue() instanceof BigDecimal number
                        ? number.toPlainString()
                        : broken.getValue().toString();
                errors.rejectBound(path, field.type(), value, broken.getKey(), limit);
                return;
            }
        }
    }

    /** The error for a value, with what its rule says; null if it keeps all rules. */
    private Map.@Nullable Entry<ErrorCode, Object> brokenRule(FieldDeclaration field, Object value, List<?> before) {
        Object options = field.get(Rule.OPTIONS);
        if (options != null
                && Stream.concat(valuesIn(options).stream(), before.stream())
                        .noneMatch(option -> shapes.areSame(option, value))) {
            return Map.entry(ErrorCode.NOT_AN_OPTION, "");
        }
        if (field.exceeds(value, Rule.MIN)) {
            return Map.entry(ErrorCode.BELOW_MIN, requireNonNull(field.get(Rule.MIN)));
        }
        if (field.exceeds(value, Rule.MAX)) {
            return Map.entry(ErrorCode.ABOVE_MAX, requireNonNull(field.get(Rule.MAX)));
        }
        if (field.get(Rule.MAX_LENGTH) instanceof Integer most
                && value.toString().length() > most) {
            return Map.entry(ErrorCode.TOO_LONG, most);
        }
        return field.get(Rule.PATTERN) instanceof Pattern pattern
                        && !pattern.matcher(value.toString()).matches()
                ? Map.entry(ErrorCode.NO_MATCH, pattern)
                : null;
    }

    private static List<?> valuesIn(@Nullable Object value) {
        return value instanceof Map<?, ?> labels
                ? List.copyOf(labels.keySet())
                : value instanceof List<?> list ? list : Collections.singletonList(value);
    }
}
