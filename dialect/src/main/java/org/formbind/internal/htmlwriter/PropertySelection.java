package org.formbind.internal.htmlwriter;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.formbind.internal.formtree.Ancestors;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * The properties that an editor's attributes name, as paths without subscripts.
 *
 * @param base the path of the editor's own field
 */
public record PropertySelection(
        String base, List<String> properties, List<String> textareas, List<String> radios, List<String> optional) {
    /** Reads the attributes, whose paths start at the field. One with no value means the field itself. */
    public static PropertySelection of(FormNode field, Function<String, @Nullable String> attributes) {
        return new PropertySelection(
                field.propertyPath(),
                pathsIn(field, attributes.apply("properties")),
                pathsIn(field, attributes.apply("textarea")),
                pathsIn(field, attributes.apply("radios")),
                pathsIn(field, attributes.apply("optional")));
    }

    /** The properties of a bean that were asked for, in that order; null where none were. */
    @Nullable
    List<Property> chosenOf(String beanPath, BeanShape bean) {
        String lead = beanPath.isEmpty() ? "" : beanPath + '.';
        List<String> names = properties.isEmpty()
                ? properties
                : properties.stream()
                        .filter(path -> path.startsWith(lead))
                        .map(path -> path.substring(lead.length()).split("\\.", 2)[0])
                        .distinct()
                        .toList();
        return names.isEmpty()
                ? null
                : names.stream().map(bean::property).filter(Objects::nonNull).toList();
    }

    private static List<String> pathsIn(FormNode field, @Nullable String text) {
        if (text == null || text.isBlank()) {
            return text == null ? List.of() : List.of(field.propertyPath());
        }
        List<String> paths = List.of(StringUtils.tokenizeToStringArray(text, ", \t\n"));
        for (String path : paths) {
            if (!leadsAnywhere(field.shape(), List.of(path.split("\\.", -1)))) {
                throw new TemplateMistake(Ancestors.describe(field) + " has no property " + Quotes.of(path)
                        + ". Write paths from the editor's field, with no subscripts, as in lines.sku.");
            }
        }
        return paths.stream()
                .map(path -> FieldNames.member(field.propertyPath(), path))
                .toList();
    }

    private static boolean leadsAnywhere(Shape shape, List<String> names) {
        return names.isEmpty()
                || switch (shape.sort()) {
                    case SCALAR, FILE -> false;
                    case ANY -> true;
                    case BEAN -> {
                        Property property = ((BeanShape) shape).property(names.get(0));
                        yield property != null && leadsAnywhere(property.shape(), names.subList(1, names.size()));
                    }
                    case KINDS -> shape.kinds().stream().anyMatch(kind -> leadsAnywhere(kind.shape(), names));
                    case LIST, MAP -> leadsAnywhere(requireNonNull(shape.row()), names);
                    case ENTRY -> leadsAnywhere(((EntryShape) shape).value(), names);
                    case OPTIONAL -> leadsAnywhere(shape.unwrapped(), names);
                };
    }
}
