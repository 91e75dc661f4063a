package org.formbind.internal.shape;

import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.Objects;
import org.springframework.core.annotation.AnnotationUtils;

/**
 * What persistence annotations say of a property. They are read by name, so that no JPA is needed.
 *
 * @param mappedBy the property by which each element refers to the owner of this collection; empty if none
 * @param shared whether it refers to entities that others refer to as well
 */
public record Mapping(boolean id, boolean generated, boolean version, boolean shared, String mappedBy) {

    static Mapping of(Annotation[] annotations) {
        boolean id = false;
        boolean generated = false;
        String mappedBy = "";
        for (Annotation annotation : annotations) {
            Class<? extends Annotation> type = annotation.annotationType();
            id |= type.getSimpleName().equals("Id");
            // Spring Data leaves its ids to the store, and Hibernate marks its generators with a meta-annotation.
            generated |= type.getSimpleName().equals("GeneratedValue")
                    || type.getName().equals("org.springframework.data.annotation.Id")
                    || Arrays.stream(type.getAnnotations())
                            .anyMatch(meta ->
                                    meta.annotationType().getSimpleName().equals("IdGeneratorType"));
            if (type.getSimpleName().equals("OneToMany")) {
                mappedBy = Objects.toString(AnnotationUtils.getValue(annotation, "mappedBy"), "");
            }
        }
        boolean shared = has(annotations, "ManyToOne") || has(annotations, "ManyToMany");
        return new Mapping(id, id && generated, has(annotations, "Version"), shared, mappedBy);
    }

    public static boolean has(Annotation[] annotations, String simpleName) {
        return Arrays.stream(annotations)
                .anyMatch(annotation ->
                        annotation.annotationType().getSimpleName().equals(simpleName));
    }
}
